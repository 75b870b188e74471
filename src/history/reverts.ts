import type { RevertNote } from "../core/commit/revert-notes.js";
import { identityOf, type Change, type ChangeEntry } from "../core/entries/change.js";
import type { CommitGraph } from "./graph.js";

export interface RevertContext {
  graph: CommitGraph;
  childrenFirst: readonly number[];
  releaseOf: Int32Array;
  /** By node. */
  changeAt: ReadonlyMap<number, Change>;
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
  const ofEarlierReleases: ReleasedRevert[] = [];
  const reverted = new Set<number>();
  // A reverted entry is gone even if a cherry-pick or a merge had brought it in a second time.
  const revertedEntries = new Map<number | undefined, Set<string>>();

  for (const node of childrenFirst) {
    const change = changeAt.get(node);
    if (!change) continue;
    const release = releaseOf[node];
    if (reverted.has(node)) {
      Object.assign(change, { entries: [], diagnostics: [], reverts: [] });
      continue;
    }
    let gone = revertedEntries.get(release);
    if (gone) change.entries = whatStaysOf(change.entries, gone);
    // A merge only repeats what its branch does, so it reverts nothing once that is undone.
    if (change.isMerge && reverted.has(graph.parent(node, 1) ?? -1)) continue;

    for (const note of change.reverts) {
      const target = graph.nodeOfShort(note.target);
      if (target === undefined || releaseOf[target] !== release || !graph.isRead(target)) {
        ofEarlierReleases.push({ revert: change, note });
        continue;
      }
      const nodes = revertedNodes(
        context,
        target,
        note.mainline === undefined ? undefined : graph.nodeOfShort(note.mainline),
      );
      gone ??= new Set();
      for (const other of nodes.filter((other) => releaseOf[other] === release)) {
        reverted.add(other);
        for (const entry of changeAt.get(other)?.entries ?? [])
          for (const key of keysOf(entry)) gone.add(key);
      }
      revertedEntries.set(release, gone);
      // A merge can bring in commits that an earlier release had already.
      const released = nodes.filter(
        (other) => releaseOf[other] !== release && changeAt.get(other)?.entries.length,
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

/** The entries, each for those of its projects in which it is not reverted. */
function whatStaysOf(items: readonly ChangeEntry[], gone: ReadonlySet<string>): ChangeEntry[] {
  const staying: ChangeEntry[] = [];
  for (const item of items) {
    const stays = keysOf(item).map((key) => !gone.has(key));
    if (!stays.includes(false)) staying.push(item);
    else if (stays.includes(true))
      staying.push({ ...item, projects: item.projects.filter((_, index) => stays[index]) });
  }
  return staying;
}

/** The commit itself, and for a merge all that it added to the parent that the revert kept. */
function revertedNodes(
  { graph, childrenFirst }: RevertContext,
  target: number,
  mainline: number | undefined,
): number[] {
  const [first, second] = graph.parentsOf(target);
  if (first === undefined || second === undefined) return [target];
  const nodes: number[] = [];
  const [merged, kept] = [new Set([target]), new Set([mainline ?? first])];
  // The walk ends where the merged branch started.
  for (
    let index = childrenFirst.indexOf(target);
    merged.size > 0 && index < childrenFirst.length;
    index++
  ) {
    const node = childrenFirst[index] as number;
    const isAdded = merged.delete(node) && !kept.has(node);
    if (isAdded) nodes.push(node);
    if (isAdded || kept.has(node))
      for (const parent of graph.parentsOf(node)) (isAdded ? merged : kept).add(parent);
  }
  return nodes;
}
