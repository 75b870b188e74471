import type { RevertNote } from "../commit/kind.js";
import { identityOf, type Change } from "./change.js";
import type { CommitGraph } from "./graph.js";
import { byShortId } from "./short-ids.js";

export interface RevertContext {
  graph: CommitGraph;
  childrenFirst: readonly number[];
  releaseOf: Int32Array;
  /** By node. */
  changeAt: readonly (Change | null)[];
}

/** A revert that is in force, of a commit that its own release does not have. */
export interface LateRevert {
  revert: Change;
  note: RevertNote;
}

/**
 * Empties the changes that are reverted within their release. Going from the newest, a revert that
 * was itself reverted is emptied before its turn, which leaves its target in place.
 */
export function applyReverts(context: RevertContext): LateRevert[] {
  const { graph, childrenFirst, releaseOf, changeAt } = context;
  if (!changeAt.some((change) => change?.reverts.length)) return [];
  const find = finder(graph);
  const late: LateRevert[] = [];
  const undone = new Set<number>();
  // A reverted entry is gone even if a cherry-pick or a merge had brought it in a second time.
  const undoneEntries = new Map<number | undefined, Set<string>>();

  for (const node of childrenFirst) {
    const change = changeAt[node];
    if (!change) continue;
    const release = releaseOf[node];
    if (undone.has(node)) {
      Object.assign(change, { entries: [], diagnostics: [], reverts: [] });
      continue;
    }
    const gone = undoneEntries.get(release) ?? new Set();
    if (gone.size > 0)
      change.entries = change.entries.filter((entry) => !gone.has(identityOf(entry)));

    for (const note of change.reverts) {
      const target = find(note.target);
      if (target === undefined || releaseOf[target] !== release || !graph.isRead(target)) {
        late.push({ revert: change, note });
        continue;
      }
      const nodes = undoneBy(
        graph,
        target,
        note.mainline === undefined ? undefined : find(note.mainline),
      );
      for (const other of nodes.filter((other) => releaseOf[other] === release)) {
        undone.add(other);
        for (const entry of changeAt[other]?.entries ?? []) gone.add(identityOf(entry));
      }
      undoneEntries.set(release, gone);
      // A merge can bring in commits that an earlier release had already.
      const released = nodes.filter(
        (other) => releaseOf[other] !== release && changeAt[other]?.entries.length,
      );
      if (released.length > 0) late.push({ revert: change, note });
    }
  }
  return late;
}

/** The commit itself, and for a merge all that it added to the parent that the revert kept. */
function undoneBy(graph: CommitGraph, target: number, mainline: number | undefined): number[] {
  const [first, second] = graph.parentsOf(target);
  if (first === undefined || second === undefined) return [target];
  const [merged, kept] = [graph.reach([target]), graph.reach([mainline ?? first])];
  return [...merged.keys()].filter((node) => merged[node] && !kept[node]);
}

/** Finds a node by full or short id. */
function finder(graph: CommitGraph): (id: string) => number | undefined {
  let findShort: ((id: string) => number | undefined) | undefined;
  return (id) => {
    if (id.length === graph.shaOf(0).length) return graph.nodeOf(id);
    findShort ??= byShortId(Array(graph.size).keys(), (node) => graph.shaOf(node));
    return findShort(id);
  };
}
