import type { RevertNote } from "../commit/revert-notes.js";
import { identityOf, type Change, type ChangeEntry } from "./change.js";
import type { CommitGraph } from "./graph.js";
import { byShortId } from "./short-ids.js";

export interface RevertContext {
  graph: CommitGraph;
  childrenFirst: readonly number[];
  releaseOf: Int32Array;
  /** By node. */
  changeAt: readonly (Change | null)[];
}

/** A revert of a commit that is not in the revert's own release. */
export interface ReleasedRevert {
  revert: Change;
  note: RevertNote;
}

/**
 * Removes the entries of commits that are reverted within their release. It goes from newest to
 * oldest, so a revert that was itself reverted is removed first, and its target stays.
 */
export function applyReverts(context: RevertContext): ReleasedRevert[] {
  const { graph, childrenFirst, releaseOf, changeAt } = context;
  if (!changeAt.some((change) => change?.reverts.length)) return [];
  const find = nodeFinder(graph);
  const ofEarlierReleases: ReleasedRevert[] = [];
  const reverted = new Set<number>();
  // A reverted entry is gone even if a cherry-pick or a merge had brought it in a second time.
  const revertedEntries = new Map<number | undefined, Set<string>>();

  for (const node of childrenFirst) {
    const change = changeAt[node];
    if (!change) continue;
    const release = releaseOf[node];
    if (reverted.has(node)) {
      Object.assign(change, { entries: [], diagnostics: [], reverts: [] });
      continue;
    }
    const gone = revertedEntries.get(release) ?? new Set();
    if (gone.size > 0) change.entries = change.entries.flatMap((entry) => whatStays(entry, gone));
    // A merge only repeats what its branch does, so it reverts nothing once that is undone.
    if (change.isMerge && reverted.has(graph.parent(node, 1) ?? -1)) continue;

    for (const note of change.reverts) {
      const target = find(note.target);
      if (target === undefined || releaseOf[target] !== release || !graph.isRead(target)) {
        ofEarlierReleases.push({ revert: change, note });
        continue;
      }
      const nodes = revertedNodes(
        graph,
        target,
        note.mainline === undefined ? undefined : find(note.mainline),
      );
      for (const other of nodes.filter((other) => releaseOf[other] === release)) {
        reverted.add(other);
        for (const entry of changeAt[other]?.entries ?? [])
          for (const key of keysOf(entry)) gone.add(key);
      }
      revertedEntries.set(release, gone);
      // A merge can bring in commits that an earlier release had already.
      const released = nodes.filter(
        (other) => releaseOf[other] !== release && changeAt[other]?.entries.length,
      );
      if (released.length > 0) ofEarlierReleases.push({ revert: change, note });
    }
  }
  return ofEarlierReleases.filter(({ revert }) => !revert.isMerge);
}

/** One key for each of the entry's projects: the same words in another project are another change. */
function keysOf(item: ChangeEntry): string[] {
  const identity = identityOf(item);
  return item.projects.length === 0
    ? [identity]
    : item.projects.map((name) => `${identity}\0${name}`);
}

/** The entry, for those of its projects in which it is not reverted. */
function whatStays(item: ChangeEntry, gone: ReadonlySet<string>): ChangeEntry[] {
  const stays = keysOf(item).map((key) => !gone.has(key));
  if (!stays.includes(true)) return [];
  return [{ ...item, projects: item.projects.filter((_, index) => stays[index]) }];
}

/** The commit itself, and for a merge all that it added to the parent that the revert kept. */
function revertedNodes(graph: CommitGraph, target: number, mainline: number | undefined): number[] {
  const [first, second] = graph.parentsOf(target);
  if (first === undefined || second === undefined) return [target];
  const [merged, kept] = [graph.reach([target]), graph.reach([mainline ?? first])];
  const nodes: number[] = [];
  for (let node = 0; node < graph.size; node++) if (merged[node] && !kept[node]) nodes.push(node);
  return nodes;
}

/** Finds a node by full or short id. */
function nodeFinder(graph: CommitGraph): (id: string) => number | undefined {
  let findShort: ((id: string) => number | undefined) | undefined;
  return (id) => {
    if (id.length === graph.shaOf(0).length) return graph.nodeOf(id);
    findShort ??= byShortId(Array(graph.size).keys(), (node) => graph.shaOf(node));
    return findShort(id);
  };
}
