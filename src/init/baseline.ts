import type { Config } from "../core/config/config.js";
import { findSection } from "../core/config/sections.js";
import { readCommit } from "../core/commit/overrides.js";
import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { findCommit } from "../git/revisions.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { count } from "../core/text/words.js";
import { gitOrNull, git } from "../git/run.js";
import { hasErrors, lint } from "../core/rules/lint.js";
import { CommitGraph } from "../history/graph.js";

/** The settings under which a history from before mkchlog passes `check` and loses no entry. */
export interface Baseline {
  skipUpTo: string | null;
  /** Commits without a usable entry that `skipUpTo` does not cover. */
  skipList: string[];
  /** Commits whose entry is incomplete, but can be printed. */
  accepted: string[];
  /** What the user should know about `skipUpTo`. */
  notes: string[];
}

export const EMPTY_BASELINE: Baseline = { skipUpTo: null, skipList: [], accepted: [], notes: [] };

/** The commits before these are not read, so that a long history takes no longer than a short one. */
export const MAX_READ_COMMITS = 3000;
/** Above this number, only the commits that will still be checked are listed, to keep the file short. */
const MAX_LISTED_COMMITS = 50;
/** The list may grow to this number if that keeps entries for the next release. */
const MAX_UNRELEASED_COMMITS = 250;
/** No entry is given up to shorten the list by only this many. */
const MIN_SAVED_COMMITS = 10;
const LIMIT = `--max-count=${MAX_READ_COMMITS}`;

interface ReadHistory {
  graph: CommitGraph;
  /** The commits that have a usable entry, and those that `check` rejects. */
  listed: Set<number>;
  failing: number[];
}

export async function findBaseline(repo: Repo, config: Config): Promise<Baseline> {
  if (repo.head === null) return EMPTY_BASELINE;
  const { graph, listed, failing } = await readHistory(repo, repo.head, config);
  if (failing.length === 0) return EMPTY_BASELINE;

  // A boundary is a place on the line of first parents. It covers each commit that came in there or before.
  const line: number[] = [];
  for (let node = graph.nodeOf(repo.head); node !== undefined; node = graph.parent(node, 0))
    line.push(node);
  const places = placesOn(line.reverse(), graph);
  const placeOf = (node: number | undefined) => places.get(node ?? -1) ?? Infinity;
  const entryPlaces = [...listed].map(placeOf).sort((a, b) => a - b);
  /** The newest place that covers no more entries than this one. */
  const beforeNextEntry = (place: number) =>
    Math.min(entryPlaces.find((other) => other > place) ?? Infinity, line.length) - 1;

  let boundary = beforeNextEntry(-1);
  let rest = failing.filter((node) => placeOf(node) > boundary);
  const endsUnread = boundary === 0 && !graph.isRead(line[0] ?? 0);
  if (rest.length > MAX_LISTED_COMMITS || endsUnread) {
    const { checked, release } = await commitsStillChecked(repo, config);
    // The commits that were not read may have entries, so they are only covered if they must be.
    if (endsUnread && !checked.has(graph.shaOf(line[0] ?? 0))) boundary = -1;
    rest = rest.filter((node) => checked.has(graph.shaOf(node)));
    const own = rest.map(placeOf).filter(Number.isFinite);
    const leaving = (amount: number) => own.sort((a, b) => b - a)[amount] ?? -1;
    const released = release === null ? undefined : places.get(graph.nodeOf(release) ?? -1);
    const wanted = Math.max(
      Math.min(leaving(MAX_LISTED_COMMITS), released ?? -1),
      leaving(MAX_UNRELEASED_COMMITS),
    );
    const saved = own.filter((place) => place <= wanted).length;
    if (saved > MIN_SAVED_COMMITS) boundary = beforeNextEntry(wanted);
    rest = rest.filter((node) => placeOf(node) > boundary);
  }

  const skipUpTo = boundary < 0 ? null : graph.shaOf(line[boundary] ?? 0);
  const shasOf = (usable: boolean) =>
    rest.filter((node) => listed.has(node) === usable).map((node) => graph.shaOf(node));
  const lost = entryPlaces.filter((place) => place <= boundary).length;
  const notes: string[] = [];
  if (skipUpTo !== null && (lost > 0 || endsUnread)) {
    notes.push(
      `The history up to ${shortSha(skipUpTo)} is skipped as a whole, to keep the settings short. ` +
        `That includes ${lost > 0 && !endsUnread ? count(lost, "commit") : "any commits"} with an entry. To have those printed, remove "skip-commits-up-to".`,
    );
  }
  return { skipUpTo, skipList: shasOf(false), accepted: shasOf(true), notes };
}

async function readHistory(repo: Repo, head: string, config: Config): Promise<ReadHistory> {
  const history: ReadHistory = { graph: new CommitGraph(), listed: new Set(), failing: [] };
  const read = (range: string[]) =>
    eachCommit(repo, [LIMIT, ...range], (commit) => {
      const node = history.graph.add(commit.sha, commit.parents);
      const reading = readCommit(commit, undefined, config);
      const { entries } = reading;
      if (entries.length > 0 && entries.every(({ section }) => findSection(config, section ?? "")))
        history.listed.add(node);
      if (hasErrors(lint(reading, config, { author: commit.author }))) history.failing.push(node);
    });
  // HEAD is read by itself, because other branches may have more and newer commits.
  await read([]);
  // To leave out what HEAD contains from an old tag, git would have to walk the whole history.
  await read(["--branches", ...(history.graph.isComplete ? ["--tags"] : []), "--not", head]);
  return history;
}

/** For each commit, the index of the first one in `line` that contains it. */
function placesOn(line: readonly number[], graph: CommitGraph): Map<number, number> {
  const places = new Map<number, number>();
  line.forEach((start, place) => {
    const stack = [start];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (places.has(node)) continue;
      places.set(node, place);
      stack.push(...graph.parentsOf(node));
    }
  });
  return places;
}

/** The commits that the baseline skips and that are in no release yet, the newest first. */
export async function findUnreleasedSkips(repo: Repo, baseline: Baseline): Promise<string[]> {
  if (baseline.skipUpTo === null && baseline.skipList.length === 0) return [];
  const unreleased = async (tip: string | null) =>
    tip === null
      ? []
      : (await git(repo.root, ["rev-list", tip, "--not", "--tags", "--"])).split("\n");
  const skipped = new Set([...baseline.skipList, ...(await unreleased(baseline.skipUpTo))]);
  return (await unreleased(repo.head)).filter((sha) => sha !== "" && skipped.has(sha));
}

/** The commits that are unreleased or not pushed, which `check` or pre-push will therefore read. */
async function commitsStillChecked(
  repo: Repo,
  config: Config,
): Promise<{ checked: Set<string>; release: string | null }> {
  // The tag of one project does not end the range that `check` reads.
  const patterns =
    config.projects.list.length > 0 ? ["v[0-9]*.[0-9]*", "[0-9]*.[0-9]*"] : ["*[0-9].[0-9]*"];
  const lastRelease =
    (await gitOrNull(repo.root, [
      "describe",
      "--tags",
      "--abbrev=0",
      ...patterns.map((pattern) => `--match=${pattern}`),
      "--exclude=*[0-9]-*",
      "HEAD^",
    ])) ?? undefined;
  const outside = (...refs: string[]) =>
    git(repo.root, [
      "rev-list",
      `--max-count=${3 * MAX_READ_COMMITS}`,
      "HEAD",
      "--branches",
      "--not",
      ...refs,
      "--",
    ]);
  const lists = await Promise.all([
    outside("--remotes"),
    lastRelease === undefined ? outside() : outside(`refs/tags/${lastRelease}`),
  ]);
  const release =
    lastRelease === undefined ? null : await findCommit(repo, `refs/tags/${lastRelease}`);
  return { checked: new Set(lists.join("\n").split("\n")), release };
}
