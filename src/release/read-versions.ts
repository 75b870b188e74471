import { loadChangelog } from "../changelog-file/load.js";
import { changelogPath } from "../changelog-file/path.js";
import { listsEntry } from "../changelog-file/insert.js";
import { textOf } from "../changelog-file/read.js";
import type { Config } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { compareVersions } from "../core/model/version.js";
import { realPath } from "../files/paths.js";
import { UNRELEASED } from "../history/assign.js";
import { findBaseTags } from "../history/base-version.js";
import type { HistorySource, ProjectHistory } from "../history/read.js";
import { listReleaseAs } from "../history/release-as.js";
import { currentVersion, locateVersions } from "../packages/locate.js";
import { WorkTree } from "../packages/source-file.js";
import { optional, type VersionFacts } from "./facts.js";
import { prefixLikeSiblings } from "./plan/next-tag.js";

/** Adds to each history what the files say about the next version. */
export function readVersionFacts(
  { repo, tags }: HistorySource,
  config: Config,
  histories: readonly ProjectHistory[],
  files = new WorkTree(repo.root),
): Promise<VersionFacts[]> {
  const prefixOf = prefixLikeSiblings(tags.byProject);
  const projects = config.projects.list.length > 0 ? config.projects.list : [null];
  const pathOf = (project: VersionFacts["project"]) =>
    attempt(() => realPath(changelogPath(repo.root, config, project)));
  const paths = new Map(projects.map((project) => [project, pathOf(project)]));
  const allPaths = [...paths.values()];

  async function read(part: ProjectHistory): Promise<VersionFacts> {
    const { selection, history, boundaries, entries } = part;
    const { project } = selection;
    const tagPrefix = project && prefixOf(project);
    const previous = boundaries[0]?.previous;
    const baseNotes: string[] = [];
    const base = await findBaseTags(repo, config, selection, { history, previous }, baseNotes);
    const last = tagPrefix === null ? (base.preReleases.at(-1) ?? base.final) : undefined;
    const versions = attempt(() => locateVersions(config, project, files, last?.version.text));
    // The repository's tags say less about a new project than its own manifest does.
    const located = optional(versions);
    const isNew = tagPrefix !== null && located !== null && currentVersion(located) !== null;
    const path = paths.get(project) ?? pathOf(project);
    const changelog =
      typeof path === "string"
        ? attempt(() => {
            const isShared =
              project !== null && allPaths.indexOf(path) !== allPaths.lastIndexOf(path);
            return { path, name: files.name(path), file: loadChangelog(path), isShared };
          })
        : path;
    return withSquashedRelease({
      ...(isNew ? { final: undefined, preReleases: [], baseNotes: [] } : { ...base, baseNotes }),
      project,
      tags: tagPrefix === null ? selection.allTags : [],
      hasOwnTag:
        project !== null && (tagPrefix !== null || tags.byProject.has(project) || !previous),
      tagPrefix,
      previous,
      entries: entries.get(UNRELEASED) ?? [],
      releaseAs: listReleaseAs(part),
      versions,
      changelog,
    });
  }
  return Promise.all(histories.map(read));
}

/**
 * If a release was made on another branch and squashed into this one, its tag is not in the history.
 * Only the changelog shows that it came in, and which entries it has.
 */
function withSquashedRelease(facts: VersionFacts): VersionFacts {
  const { final, tags, entries } = facts;
  const { file, name, isShared } = optional(facts.changelog) ?? {};
  if (!final || !file || isShared) return facts;
  const squashed = tags
    .filter(({ version }) => version.pre === null && compareVersions(version, final.version) > 0)
    .flatMap((tag) => {
      const release = file.releases.find(({ version }) => version?.text === tag.version.text);
      return release ? { tag, isListed: listsEntry(textOf(file, release.body)) } : [];
    });
  const tag = squashed.at(-1)?.tag;
  if (!tag) return facts;
  return {
    ...facts,
    final: tag,
    previous: tag,
    preReleases: facts.preReleases.filter((one) => compareVersions(one.version, tag.version) > 0),
    entries: entries.filter(({ entry }) => !squashed.some(({ isListed }) => isListed(entry))),
    baseNotes: [`Counting from ${tag.name}: it is not on this branch, but ${name ?? ""} has it.`],
  };
}

function attempt<Value>(read: () => Value): Value | MkchlogError {
  try {
    return read();
  } catch (error) {
    if (error instanceof MkchlogError) return error;
    throw error;
  }
}
