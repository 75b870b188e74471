import type { Config } from "../core/config/config.js";
import { findSection } from "../core/config/sections.js";
import { readCommit } from "../core/commit/overrides.js";
import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";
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
}

export const EMPTY_BASELINE: Baseline = { skipUpTo: null, skipList: [], accepted: [] };

/** Above this number, only the commits that will still be checked are listed, to keep the file short. */
const MAX_LISTED_COMMITS = 50;

export async function findBaseline(repo: Repo, config: Config): Promise<Baseline> {
  const graph = new CommitGraph();
  const [listed, failing] = [new Set<number>(), [] as number[]];
  await eachCommit(repo, ["--branches", "--tags"], (commit) => {
    const node = graph.add(commit.sha, commit.parents);
    const reading = readCommit(commit, undefined, config);
    const { entries } = reading;
    if (entries.length > 0 && entries.every(({ section }) => findSection(config, section ?? "")))
      listed.add(node);
    if (hasErrors(lint(reading, config, { author: commit.author }))) failing.push(node);
  });
  if (failing.length === 0 || repo.head === null) return EMPTY_BASELINE;

  // The boundary is the newest first-parent commit such that neither it nor any ancestor has an entry.
  const hasEntries = new Set(listed);
  for (const node of graph.sort([repo.head]).childrenFirst.reverse()) {
    if (graph.parentsOf(node).some((parent) => hasEntries.has(parent))) hasEntries.add(node);
  }
  let boundary = graph.nodeOf(repo.head);
  while (boundary !== undefined && hasEntries.has(boundary)) boundary = graph.parent(boundary, 0);

  const covered = graph.reach(boundary === undefined ? [] : [boundary]);
  const uncovered = failing.filter((node) => !covered[node]);
  const checked =
    uncovered.length > MAX_LISTED_COMMITS ? await commitsStillChecked(repo, config) : null;
  const shasOf = (usable: boolean) =>
    uncovered
      .filter((node) => listed.has(node) === usable)
      .map((node) => graph.shaOf(node))
      .filter((sha) => checked?.has(sha) ?? true);
  return {
    skipUpTo: boundary === undefined ? null : graph.shaOf(boundary),
    skipList: shasOf(false),
    accepted: shasOf(true),
  };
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
async function commitsStillChecked(repo: Repo, config: Config): Promise<Set<string>> {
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
    git(repo.root, ["rev-list", "HEAD", "--branches", "--not", ...refs, "--"]);
  const lists = await Promise.all([
    outside("--remotes"),
    lastRelease === undefined ? outside() : outside(`refs/tags/${lastRelease}`),
  ]);
  return new Set(lists.join("\n").split("\n"));
}
