import { posix } from "node:path";
import { parentOf } from "../core/config/projects.js";
import { addTo } from "../core/model/groups.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import type { VersionField } from "../packages/manifest.js";
import { readVersion } from "../packages/spelling.js";
import { yamlText } from "../packages/version-files.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { listSome } from "../core/text/words.js";
import { readIndex } from "../git/index.js";
import type { Repo } from "../git/repo.js";
import { listTags } from "../git/tags.js";
import { CommitGraph } from "../history/graph.js";
import { findLatestTag } from "../history/latest-tag.js";
import { TagIndex, type ReleaseTag } from "../history/tags.js";
import { locateVersions } from "../packages/locate.js";
import { readPackages } from "../packages/read.js";
import { WorkTree } from "../packages/source-file.js";
import { describeLostLine, printVersionLine, staleLineFinder } from "../packages/stale-lines.js";
import { learnVersionLines, releasesUpTo, type VersionLine } from "../packages/version-lines.js";
import { parseNewConfig } from "./new-config.js";

const MANY_FILES = 10;

/** Adds to a new configuration the lines that earlier releases set, and that no manifest covers. */
export async function addVersionLines(repo: Repo, text: string, notes: string[]): Promise<string> {
  let [lines, kept]: [VersionLine[], string[]] = [[], []];
  try {
    ({ lines, kept } = await findLines(repo, text, notes));
  } catch (error) {
    if (!(error instanceof MkchlogError)) throw error;
    notes.push(`Could not look for the files that hold the version: ${error.message}`);
  }
  if (lines.length + kept.length === 0) return text;
  const paths = [...new Set(lines.map(({ path }) => path))];
  if (kept.length > 0)
    notes.push(
      `The version in ${listSome(kept)} has not followed the tags, so it will stay. Review version-files.`,
    );
  if (paths.length > 0)
    notes.push(`Earlier releases set the version in ${listSome(paths)}. Review version-files.`);
  return [
    text,
    "# Earlier releases set the version in these lines, and so will mkchlog, beside the manifests.",
    "# To leave a file as it is, replace its lines with: - '!PATH'",
    "version-files:",
    ...lines.map((line) => `  ${printVersionLine(line)}`),
    ...kept.map((path) => `  - ${yamlText(`!${path}`)}`),
    "",
  ].join("\n");
}

async function findLines(repo: Repo, text: string, notes: string[]) {
  const config = parseNewConfig(repo, text);
  const [tags, files] = [new TagIndex(await listTags(repo.root), config), new WorkTree(repo.root)];
  const { head } = repo;
  if (head === null || config.versionFiles.length > 0) return { lines: [], kept: [] };
  const onBranch = async (all: ReleaseTag[]) =>
    releasesUpTo(all, await findLatestTag(repo, head, all, new CommitGraph()));
  const projects =
    config.projects.list.length > 0
      ? config.projects.list.map((project) => ({ project, releases: tags.releases(project) }))
      : [{ project: null, releases: await onBranch(tags.releases(null)) }];
  const learned = await learnVersionLines(config, files, projects);
  const located = projects.map(({ project, releases }) => {
    const released = releases.map(({ version }) => version);
    return { released, fields: locateVersions(config, project, files, released).fields };
  });
  const kept = located.flatMap(({ released, fields }) =>
    config.projects.list.length > 0 ? [] : fields.filter((field) => isLeftBehind(field, released)),
  );
  const fields = located.flatMap((one) => one.fields);
  const { tracked } = await readIndex(repo);
  const packages = readPackages(files, fields, tracked);
  const findStale = staleLineFinder(config, files, fields, packages, tracked);
  const stale = projects.map((one, at) => findStale(learned[at] ?? [], one));
  const lines = stale.flatMap((own) => withGlobs(own.filter(({ places }) => places.length > 0)));
  for (const one of stale.flat().filter(({ places }) => places.length === 0))
    notes.push(`A release will stop, because ${describeLostLine(one)}.`);
  return { lines, kept: [...new Set(kept.map(({ file }) => file.name))] };
}

/** Whether the last three releases have passed this version by. */
function isLeftBehind(field: VersionField, released: readonly Version[]): boolean {
  const own = field.part || field.mayLag ? null : parseVersion(readVersion(field));
  const third = released.filter(({ pre }) => pre === null).at(-3);
  return own !== null && third !== undefined && compareVersions(own, third) < 0;
}

/** A line that many files of one folder have, such as generated pages, is listed once. */
function withGlobs(lines: readonly VersionLine[]): VersionLine[] {
  const groups = new Map<string, VersionLine[]>();
  for (const one of lines) {
    const [top, ...rest] = one.path.split("/");
    addTo(
      groups,
      [rest.length > 0 && top, posix.extname(one.path), one.count, one.line].join("\n"),
      one,
    );
  }
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    const extension = posix.extname(first?.path ?? "");
    let dir = parentOf(first?.path ?? "");
    while (dir !== "" && !group.every(({ path }) => path.startsWith(`${dir}/`)))
      dir = parentOf(dir);
    // In a manifest, the same line may be another package's version.
    const isPage = /^\.(?:html?|mdx?|rst|adoc|txt|\d)$/.test(extension);
    if (!first || group.length < MANY_FILES || !/^[\w./-]+$/.test(dir) || !isPage) return group;
    return { ...first, path: `${dir}/**/*${extension}` };
  });
}
