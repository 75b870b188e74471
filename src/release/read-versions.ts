import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { loadChangelog } from "../changelog-file/load.js";
import { changelogPath } from "../changelog-file/path.js";
import { titleKey } from "../changelog-file/read.js";
import type { Config } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Entry } from "../core/model/changelog.js";
import { compareVersions } from "../core/model/version.js";
import { UNRELEASED } from "../history/assign.js";
import { findBaseTags } from "../history/base-version.js";
import type { HistorySource, ProjectHistory } from "../history/read.js";
import { listReleaseAs } from "../history/release-as.js";
import { releasesUpTo } from "../packages/version-lines.js";
import { readGoModule, type GoModule } from "../packages/go.js";
import { baseFolder, currentVersion, locateVersions } from "../packages/locate.js";
import type { WorkTree } from "../packages/source-file.js";
import { optional, required, type VersionFacts } from "./facts.js";
import { withPendingSections } from "./read-pending.js";
import { prefixLike, prefixLikeSiblings } from "./plan/next-tag.js";

type Changelogs = ReadonlyMap<VersionFacts["project"], VersionFacts["changelog"]>;

/** The changelogs of these projects. Between them, it lets the git processes that run meanwhile go on. */
export async function readChangelogs(
  files: WorkTree,
  config: Config,
  wanted: readonly VersionFacts["project"][],
): Promise<Changelogs> {
  const paths = new Map<VersionFacts["project"], string | MkchlogError>();
  for (const project of new Set([...config.projects.list, ...wanted])) {
    paths.set(
      project,
      attempt(() => files.real(changelogPath(files.root, config, project))),
    );
    await setImmediate();
  }
  const taken = config.projects.list.map((project) => paths.get(project));
  const changelogs = new Map<VersionFacts["project"], VersionFacts["changelog"]>();
  for (const project of wanted) {
    const changelog = attempt(() => {
      const path = required(paths.get(project) ?? "");
      const isShared = project !== null && taken.indexOf(path) !== taken.lastIndexOf(path);
      return { path, name: files.name(path), file: loadChangelog(path), isShared };
    });
    changelogs.set(project, changelog);
    await setImmediate();
  }
  return changelogs;
}

/** Adds to each history what the files say about the next version. */
export async function readVersionFacts(
  { repo, tags, renamed }: HistorySource,
  config: Config,
  histories: readonly ProjectHistory[],
  files: WorkTree,
  changelogs: Changelogs,
  date: string,
): Promise<VersionFacts[]> {
  const prefixOf = prefixLikeSiblings(tags.byProject);
  const folder = baseFolder(config, files);
  const hasPublished = config.projects.list.some(({ found }) => !found?.isPrivate);

  async function read(part: ProjectHistory): Promise<VersionFacts> {
    const { selection, history, boundaries, entries } = part;
    const { project } = selection;
    const goModule = readGoModule(files, join(folder, project?.dirs[0] ?? ""));
    const hasTags = project ? tags.byProject.has(project) : selection.allTags.length > 0;
    const goPrefix = hasTags
      ? null
      : firstGoPrefix(goModule, project?.tagPattern ?? config.history.tagPattern);
    const tagPrefix = goPrefix ?? (project && prefixOf(project));
    const previous = boundaries[0]?.previous;
    const baseNotes: string[] = [];
    const base = await findBaseTags(repo, config, selection, { history, previous }, baseNotes);
    const last = tagPrefix === null ? (base.preReleases.at(-1) ?? base.final) : undefined;
    const releases = releasesUpTo(selection.allTags, last);
    const released = releases.map(({ version }) => version);
    const versions = attempt(() => locateVersions(config, project, files, released));
    // The repository's tags say less about a new project than its own manifest does.
    const located = optional(versions);
    const isNew =
      goPrefix !== null ||
      (tagPrefix !== null && located !== null && currentVersion(located) !== null);
    const [former, newest] = [project && renamed.get(project), selection.allTags.at(-1)];
    return withSquashedRelease({
      ...(isNew ? { final: undefined, preReleases: [], baseNotes: [] } : { ...base, baseNotes }),
      project,
      releases,
      tags: tagPrefix === null ? selection.allTags : [],
      hasOwnTag:
        project !== null && (tagPrefix !== null || tags.byProject.has(project) || !previous),
      withoutTag:
        hasPublished && project?.found?.isPrivate === true && !tags.byProject.has(project),
      tagPrefix:
        tagPrefix ?? (project && former && newest ? prefixLike(former, newest, project) : null),
      date,
      goModule,
      previous,
      entries: entries.get(UNRELEASED) ?? [],
      releaseAs: listReleaseAs(part),
      versions,
      changelog: changelogs.get(project) as VersionFacts["changelog"],
    });
  }
  return withPendingSections(repo, await Promise.all(histories.map(read)));
}

/** Go only finds a module in a folder under tags like `sub/v0.1.0`. A `tag-pattern` may ask for others. */
function firstGoPrefix(module: GoModule | null, pattern: RegExp | null): string | null {
  if (!module?.tagPrefix.includes("/")) return null;
  return pattern?.test(`${module.tagPrefix}0.1.0`) === false ? null : module.tagPrefix;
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
      return release ? { tag, lines: file.lines.slice(release.body.start, release.body.end) } : [];
    });
  const tag = squashed.at(-1)?.tag;
  if (!tag) return facts;
  // A line may end in links to a commit or a pull request.
  const keyOf = (text: string) => titleKey({ title: text.replace(/ \([[#!].*/, "") });
  const listed = new Set(squashed.flatMap(({ lines }) => lines.map(keyOf)));
  const isListed = ({ scope, title }: Entry) =>
    listed.has(keyOf(title)) || listed.has(keyOf(`${scope ?? ""}${title}`));
  return {
    ...facts,
    final: tag,
    previous: tag,
    preReleases: facts.preReleases.filter((one) => compareVersions(one.version, tag.version) > 0),
    entries: entries.filter(({ entry }) => !isListed(entry)),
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
