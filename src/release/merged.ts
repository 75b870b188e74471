import { type ChangelogFile, type FileRelease } from "../changelog-file/read.js";
import type { Config } from "../core/config/config.js";
import type { ChangeEntry } from "../core/entries/change.js";
import { buildSections } from "../core/entries/sections.js";
import { compareVersions, type Version } from "../core/model/version.js";
import { readBlobs } from "../git/blobs.js";
import { listFirstParentChanges, type FileCommit } from "../git/first-parent.js";
import type { Repo } from "../git/repo.js";
import { UNRELEASED } from "../history/assign.js";
import type { ProjectHistory } from "../history/read.js";
import { selectedRange } from "../history/walk.js";
import { ChangelogCommits } from "./changelog-commits.js";
import { compareNotes, entriesIn } from "./compare-notes.js";

/** Names the commit that a release without a tag was made from. */
export const BASE_TRAILER = "Release-Base";
const BASE = new RegExp(String.raw`^\s*${BASE_TRAILER}: ([\da-f]{40,64})\s*$`, "gm");

/** The commits that these messages name in that trailer. */
export function basesIn(messages: string): string[] {
  return [...messages.matchAll(BASE)].map(([, sha = ""]) => sha);
}

/** Only this many changes of a changelog are read. `release` still names an older release without a tag. */
const MAX_EDITS = 50;

type HasFile = (revision: string, path: string) => boolean;

/** A release that the changelog has, that is above the last tag, and that has no tag itself. */
export interface MergedRelease {
  version: Version;
  /** Where it is in the changelog now. */
  section: FileRelease;
  /** The commit of this branch that brought it in. */
  sha: string;
  /** It is from before mkchlog was set up, so it may have been published in another way. */
  isOld: boolean;
  /** Whether its notes were written from entries. */
  isGenerated: boolean;
  /** The unreleased entries that this commit contains. */
  entries: ChangeEntry[];
  /** The entries that its tag would release, and that no notes have. */
  missing: ChangeEntry[];
}

export interface MergedQuery {
  history: ProjectHistory;
  /** Its path from the top of the repository, and its content at HEAD. */
  changelog: { name: string; file: ChangelogFile; isShared: boolean } | null;
  /** The entries of a branch that HEAD is about to be merged into. */
  incoming?: readonly ChangeEntry[];
}

/** For each project, the releases of its changelog that lack a tag, oldest first. `settingsFile` is a path in the repository. */
export async function findMerged(
  repo: Repo,
  config: Config,
  queries: readonly MergedQuery[],
  settingsFile: string | undefined,
): Promise<MergedRelease[][]> {
  const sections = queries.map(untaggedSections);
  const paths = queries.flatMap(({ changelog }, at) =>
    sections[at]?.length ? (changelog?.name ?? []) : [],
  );
  if (paths.length === 0) return queries.map(() => []);
  const range = selectedRange(queries.map(({ history }) => history.history));
  const commits = await listFirstParentChanges(repo, range, paths, MAX_EDITS);
  const entries = queries.flatMap((query) => unreleasedEntries(config, query));
  const others = new Set([settingsFile ?? [], entries.flatMap(({ file }) => file ?? [])].flat());
  const names = commits.flatMap(({ sha, paths: changed }) =>
    [...changed, ...others].flatMap((path) => [`${sha}:${path}`, `${sha}^:${path}`]),
  );
  const blobs = await readBlobs(repo.root, names);
  const contents = new Map(names.map((name, at) => [name, blobs[at] ?? null]));
  const hasFile: HasFile = (revision, path) => Boolean(contents.get(`${revision}:${path}`));
  const isSetUp = (revision: string) =>
    settingsFile === undefined || hasFile(revision, settingsFile);

  const files = queries.map(({ changelog }) => {
    const name = changelog?.name ?? "";
    const own = commits.filter((commit) => commit.paths.includes(name));
    return new ChangelogCommits(own, (revision) => contents.get(`${revision}:${name}`) ?? null);
  });

  async function read(
    query: MergedQuery,
    at: number,
    replacements: ReadonlyMap<string, FileCommit>,
  ) {
    const file = files[at] as ChangelogCommits;
    const releases: MergedRelease[] = [];
    for (const section of sections[at] ?? []) {
      const version = section.version as Version;
      const writers = file.writersOf(version);
      const [first] = writers;
      if (!first) continue;
      const moved = writers.flatMap(({ sha }) => replacements.get(sha) ?? []);
      const written = [...new Set([...writers, ...moved])]
        .sort((a, b) => b.position - a.position)
        .map((commit) => ({
          commit,
          text: file.textAt(commit, version),
          isReplaced: replacements.has(commit.sha),
        }));
      const release = await choose(config, query, written, releases.at(-1), hasFile);
      if (query.changelog?.isShared && !release.isGenerated) continue;
      const isOld =
        !isSetUp(first.sha) ||
        (release.entries.length === 0 && (first.isRoot || !isSetUp(`${first.sha}^`)));
      releases.push({ ...release, version, section, isOld });
    }
    // Several releases in one commit are a history that was imported.
    return releases.map((one) => ({
      ...one,
      isOld: one.isOld || releases.some((other) => other !== one && other.sha === one.sha),
    }));
  }

  const readAll = (replacements = new Map<string, FileCommit>()) =>
    Promise.all(queries.map((query, at) => read(query, at, replacements)));
  let found = await readAll();
  // The releases of one commit belong together. If one was replaced, the others follow it.
  const toTag = new Set(found.flat().map(({ sha }) => sha));
  const chosen = commits.filter(({ sha }) => toTag.has(sha));
  const replacements = chosen.flatMap(({ sha, position }) =>
    queries.flatMap((query, at): [string, FileCommit][] => {
      const own = chosen.filter((one) => found[at]?.some((release) => release.sha === one.sha));
      const later = own.findLast((one) => one.position <= position);
      const wasReplaced =
        later && later.sha !== sha && files[at]?.writtenIn(sha).some(isUntagged(query));
      return wasReplaced ? [[sha, later]] : [];
    }),
  );
  if (replacements.length > 0) found = await readAll(new Map(replacements));
  addSharingProjects(config, queries, found);
  return found;
}

function isUntagged({ history: { selection, boundaries } }: MergedQuery) {
  const previous = boundaries[0]?.previous?.version;
  return (version: Version | null) =>
    version !== null &&
    !(previous && compareVersions(version, previous) <= 0) &&
    !selection.allTags.some((tag) => compareVersions(tag.version, version) === 0);
}

function untaggedSections(query: MergedQuery): FileRelease[] {
  const test = isUntagged(query);
  return (query.changelog?.file.releases ?? [])
    .filter(({ version }) => test(version))
    .sort((a, b) => compareVersions(a.version as Version, b.version as Version));
}

/** A commit that may get the tag, and the notes in it. */
interface CommitToTag {
  commit: FileCommit;
  text: string;
  isReplaced: boolean;
}

/** The first commit whose notes lack nothing, because a release that was out of date may be rewritten. */
async function choose(
  config: Config,
  query: MergedQuery,
  written: readonly CommitToTag[],
  earlier: MergedRelease | undefined,
  hasFile: HasFile,
) {
  const { history, incoming = [] } = query;
  const { graph } = history.history;
  const preReleases = history.selection.allTags.filter(({ version }) => version.pre !== null);
  const isReleased = entriesIn(
    graph,
    [...preReleases, ...(earlier ? [earlier] : [])].map(({ sha }) => sha),
  );
  const all = unreleasedEntries(config, query).filter((one) => !isReleased(one));
  const bases: string[] = [];
  for (const [at, { commit, text, isReplaced }] of written.entries()) {
    const messages = await commit.messages();
    bases.push(...basesIn(messages));
    const contains = entriesIn(graph, [commit.sha]);
    const entries = all.filter((one) => (one.file ? hasFile(commit.sha, one.file) : contains(one)));
    const more = visible(config, incoming).filter(
      (one) => !isReleased(one) && !entries.some(isSameAs(one)),
    );
    const { missing, listsAny } = compareNotes(text, [...more, ...entries], bases, graph);
    const isGenerated = listsAny || bases.length > 0;
    if ((missing.length === 0 && !isReplaced) || at === written.length - 1)
      return { sha: commit.sha, entries, missing, isGenerated };
  }
  throw new Error("a release needs a commit");
}

/** A tag that projects share also releases the entries of those that wrote no notes. */
function addSharingProjects(
  config: Config,
  queries: readonly MergedQuery[],
  found: readonly MergedRelease[][],
): void {
  const tagOf = ({ history }: MergedQuery) => history.boundaries[0]?.previous?.name;
  queries.forEach((query, at) => {
    const tag = found[at]?.length === 0 ? tagOf(query) : undefined;
    const other =
      tag && queries.findIndex((one, index) => tagOf(one) === tag && found[index]?.length);
    const release = typeof other === "number" ? found[other]?.[0] : undefined;
    release?.missing.push(
      ...unreleasedEntries(config, query).filter(
        entriesIn(query.history.history.graph, [release.sha]),
      ),
      ...visible(config, query.incoming ?? []),
    );
  });
}

function unreleasedEntries(config: Config, { history }: MergedQuery): ChangeEntry[] {
  return visible(config, history.entries.get(UNRELEASED) ?? []);
}

export function visible(config: Config, entries: readonly ChangeEntry[]): ChangeEntry[] {
  return entries.filter((one) => buildSections([one], config).length > 0);
}

function isSameAs({ entry }: ChangeEntry): (other: ChangeEntry) => boolean {
  return (other) =>
    other.entry.commit.sha === entry.commit.sha && other.entry.title === entry.title;
}

/** The releases that the next one takes the place of: all of a commit whose notes are out of date. */
export function findReplaced(projects: readonly (readonly MergedRelease[])[]): Set<MergedRelease> {
  const newest = projects.flatMap((own) => own.filter(({ isOld }) => !isOld).at(-1) ?? []);
  const outdated = newest.filter(({ missing, isGenerated }) => isGenerated && missing.length > 0);
  const commits = new Set(outdated.map(({ sha }) => sha));
  return new Set(newest.filter(({ sha }) => commits.has(sha)));
}
