import { posix } from "node:path";
import { isReleaseCommit } from "../core/commit/release-subject.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import { PLAIN_LOG } from "../git/log.js";
import { readPatches, type Patch } from "../git/patches.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import type { ProjectHistory } from "../history/read.js";
import { selectedRange } from "../history/walk.js";
import { ECOSYSTEMS } from "../packages/workspace.js";
import { optional, type ProjectFacts, type UntaggedRelease, type VersionFacts } from "./facts.js";
import { textOf } from "../changelog-file/read.js";
import type { Config } from "../core/config/config.js";
import type { CommitGraph } from "../history/graph.js";
import { compareNotes } from "./compare-notes.js";
import { basesIn, visible } from "./merged.js";

/** Files that may tell of a release, and how to find its version in a change to one. */
interface Search {
  paths: string[];
  isChangelog: boolean;
  versionIn: (patch: Patch) => Version | null;
}

const VERSION_CHANGE = /^-\s*"?version"?\s*[:=].*\n\+\s*"?version"?\s*[:=]\s*["']([^"']+)/m;

/**
 * Only a tag ends a release. So after `--no-tag`, or in a package that was never tagged, the same
 * entries would be released again. For each project, this finds a release that was committed after
 * some of them. `base` is the folder that the projects' folders start from.
 */
export async function findUntagged(
  repo: Repo,
  config: Config,
  base: string,
  projects: readonly VersionFacts[],
  histories: readonly ProjectHistory[],
): Promise<(UntaggedRelease | null)[]> {
  const searches = projects.map((facts) =>
    facts.entries.length > 0 ? searchFor(facts, base) : null,
  );
  const paths = searches.flatMap((search) => search?.paths ?? []);
  if (paths.length === 0) return [];
  const patches = await readPatches(
    repo,
    selectedRange(histories.map((one) => one.history)),
    paths,
  );

  const messages = new Map<string, Promise<string>>();
  function basesOf(sha: string): Promise<string[]> {
    const message =
      messages.get(sha) ?? git(repo.root, [...PLAIN_LOG, "-1", "--format=%B", sha, "--"]);
    messages.set(sha, message);
    return message.then(basesIn);
  }

  const found = searches.map(async (search, at) => {
    const { graph } = (histories[at] as ProjectHistory).history;
    for (const patch of patches.filter(({ path }) => search?.paths.includes(path))) {
      const version = search?.versionIn(patch);
      if (!search || !version) continue;
      const own = projects[at] as VersionFacts;
      const reached = graph.reachFrom([patch.sha]);
      const isEarlier = (sha?: string | null) => reached[graph.nodeOf(sha ?? "") ?? -1] === 1;
      // `tag` never looks at such a project, so entries that its notes lack wait for the next release.
      const bases = own.withoutTag ? (await basesOf(patch.sha)).filter(isEarlier) : [];
      const late = own.withoutTag ? lateCommits(config, own, version, bases, graph) : null;
      const contains = (sha?: string | null) =>
        sha === patch.sha || (isEarlier(sha) && !late?.has(sha));
      const hasEntries = own.entries.some(({ entry }) => contains(entry.commit.sha));
      const { isChangelog } = search;
      return hasEntries
        ? { version, sha: patch.sha, file: patch.path, isChangelog, contains }
        : null;
    }
    return null;
  });
  return Promise.all(found);
}

/** The commits whose entries the notes of a release lack. None if the notes were not made from entries. */
function lateCommits(
  config: Config,
  { changelog, entries }: VersionFacts,
  version: Version,
  bases: readonly string[],
  graph: CommitGraph,
): Set<string | null | undefined> {
  const { file } = optional(changelog) ?? {};
  const release = file?.releases.find((one) => one.version?.text === version.text);
  const text = file && release ? textOf(file, release.body) : "";
  const compared = bases.length > 0 ? entries : visible(config, entries);
  const { missing, listsAny } = compareNotes(text, compared, bases, graph);
  return new Set(listsAny || bases.length > 0 ? missing.map(({ entry }) => entry.commit.sha) : []);
}

/** For a project that gets no tags, the commit of its last release ends the unreleased entries. */
export function withoutReleased(own: ProjectFacts): ProjectFacts {
  if (!own.withoutTag || !own.untagged) return own;
  const { contains } = own.untagged;
  return {
    ...own,
    entries: own.entries.filter(({ entry }) => !contains(entry.commit.sha)),
    diagnostics: own.diagnostics.filter(({ commit }) => !contains(commit)),
    untagged: null,
  };
}

function searchFor(
  { changelog, previous, tags, project }: VersionFacts,
  base: string,
): Search | null {
  const { file, name = "" } = optional(changelog) ?? {};
  const [newest] = (file?.releases ?? [])
    .flatMap(({ version, heading }) =>
      version ? { version, line: file?.lines[heading.start] } : [],
    )
    .sort((a, b) => compareVersions(b.version, a.version));
  if (newest) {
    const { version, line } = newest;
    const isTagged = tags.some((tag) => compareVersions(tag.version, version) === 0);
    if (isTagged || (previous && compareVersions(version, previous.version) <= 0)) return null;
    const versionIn = ({ lines }: Patch) =>
      lines.some((other) => other.trimEnd() === `+${line ?? ""}`) ? version : null;
    return { paths: [name], isChangelog: true, versionIn };
  }
  if (previous) return null;
  return {
    paths: ECOSYSTEMS.map(({ manifestName }) =>
      posix.join(base, project?.dirs[0] ?? "", manifestName),
    ),
    isChangelog: false,
    versionIn: ({ subject, lines }) =>
      isReleaseCommit(subject, "")
        ? parseVersion(VERSION_CHANGE.exec(lines.join("\n"))?.[1] ?? "")
        : null,
  };
}
