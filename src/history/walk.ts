import { readLog } from "../git/log.js";
import { assertNotShallow, type Repo } from "../git/repo.js";
import { listShas, revisionLines } from "../git/revisions.js";
import type { Commit } from "../model/commit.js";
import { assignReleases, isComplete, UNRELEASED } from "../releases/assign.js";
import { CommitGraph } from "../releases/graph.js";
import { compareVersions } from "../model/version.js";
import { assertBoundaryInHistory } from "./open.js";
import type { History, Selection } from "../releases/selection.js";

/** Reads the selection with one `git log`, and works out which release each commit is in. */
export async function walk(
  repo: Repo,
  selection: Selection,
  onCommit: (commit: Commit, node: number) => void,
): Promise<History> {
  const { tags, only, excluded } = selection;
  const [tip = ""] = selection.tips;
  // A range may end within a release, whose tag then lies between that end and HEAD.
  const endsInside =
    only === null &&
    repo.head !== null &&
    tags.length > 0 &&
    selection.tips.some((sha) => sha !== repo.head && !tags.some((tag) => tag.sha === sha));
  const tips = endsInside ? [...selection.tips, repo.head ?? ""] : selection.tips;

  const graph = new CommitGraph();
  // Each test reads the whole graph, so it is repeated only after the graph has grown by half.
  let nextCheck = 0;
  const state = { complete: false };
  const [notInLower] = await Promise.all([
    outsideLowerVersions(repo, selection),
    readLog(repo, { revisions: revisionLines({ tips, excluded }) }, (commits) => {
      for (const commit of commits) onCommit(commit, graph.add(commit.sha, commit.parents));
      if (only === null || graph.size < nextCheck) return undefined;
      nextCheck = graph.size * 1.5;
      state.complete = graph.size > 0 && isComplete(graph, tip, tags);
      return state.complete ? "stop" : undefined;
    }),
  ]);

  const sorted = graph.sort(tips);
  const releaseOf = assignReleases(graph, sorted.childrenFirst, tags);
  const wanted = only === "unreleased" ? UNRELEASED : only && tags.indexOf(only);
  const selected = endsInside
    ? graph.reach(selection.tips.flatMap((sha) => graph.nodeOf(sha) ?? []))
    : new Uint8Array(graph.size).fill(1);
  const roots: string[] = [];
  for (let node = 0; node < graph.size; node++) {
    const elsewhere = wanted !== null && releaseOf[node] !== wanted;
    if (!graph.isRead(node) || elsewhere || notInLower?.has(graph.shaOf(node)) === false)
      selected[node] = 0;
    else if (selected[node] && graph.parent(node, 0) === undefined) roots.push(graph.shaOf(node));
  }

  await assertNotShallow(repo, roots);
  // skip-commits-up-to needs no check if the log reached it, or if the release ended above it.
  if (!state.complete && graph.nodeOf(selection.skipUpTo ?? "") === undefined)
    await assertBoundaryInHistory(repo, selection.skipUpTo);
  return { graph, ...sorted, releaseOf, selected };
}

/** A single release holds nothing that a lower version has, even one on another branch. */
async function outsideLowerVersions(
  repo: Repo,
  { only, tags, tips, excluded }: Selection,
): Promise<Set<string> | null> {
  if (only === null || only === "unreleased") return null;
  const lower = tags.filter(({ version }) => compareVersions(version, only.version) < 0);
  if (lower.length === 0) return null;
  const shas = await listShas(repo, {
    tips,
    excluded: [...excluded, ...lower.map(({ sha }) => sha)],
  });
  // Empty when a lower version came later, as after a change of numbering; the graph decides then.
  return shas.size === 0 ? null : shas;
}
