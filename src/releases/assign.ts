import type { Tag } from "../model/commit.js";
import type { CommitGraph } from "./graph.js";

export const UNRELEASED = -1;

/** From node to the index of the earliest tag on it. */
export function tagsByNode(graph: CommitGraph, tags: readonly Tag[]): Map<number, number> {
  const byNode = new Map<number, number>();
  tags.forEach(({ sha }, index) => {
    const node = graph.nodeOf(sha);
    if (node !== undefined && !byNode.has(node)) byNode.set(node, index);
  });
  return byNode;
}

/**
 * By node, the index of the earliest tag that contains it. `tags` come earliest first, but the graph
 * wins: a tag counts as earlier than any tag that contains it, whenever it was made.
 */
export function assignReleases(
  graph: CommitGraph,
  childrenFirst: readonly number[],
  tags: readonly Tag[],
): Int32Array {
  const tagAt = tagsByNode(graph, tags);
  const releaseOf = new Int32Array(graph.size).fill(UNRELEASED);
  // Lower is earlier. A tag below an earlier one gets a rank just under that one's.
  const ranks = tags.map((_, index) => index * tags.length);
  const rankOf = (release = UNRELEASED) => ranks[release] ?? Infinity;

  for (const node of childrenFirst) {
    const own = tagAt.get(node);
    if (own !== undefined) {
      ranks[own] = Math.min(rankOf(own), rankOf(releaseOf[node]) - 1);
      releaseOf[node] = own;
    }
    const release = releaseOf[node] ?? UNRELEASED;
    if (release === UNRELEASED) continue;
    for (let index = 0, parent; (parent = graph.parent(node, index)) !== undefined; index++) {
      if (releaseOf[parent] === UNRELEASED || rankOf(release) < rankOf(releaseOf[parent]))
        releaseOf[parent] = release;
    }
  }
  return releaseOf;
}

/**
 * Whether a partly read graph already shows all of the release at `tip`, so that reading can stop.
 * That is the case when every unread commit is an ancestor of every commit of the release: then none
 * is part of it, and none leads to an earlier tag that contains a part of it. Commit dates would
 * allow stopping sooner, but can be wrong.
 */
export function isComplete(graph: CommitGraph, tip: string, tags: readonly Tag[]): boolean {
  const tagged = [...tagsByNode(graph, tags).keys()].filter((node) => node !== graph.nodeOf(tip));
  if (tagged.length === 0) return false;
  const earlier = graph.reach(tagged);
  const { childrenFirst } = graph.sort([tip]);

  // Each of the release's lowest commits gets a bit, which it hands down to its ancestors.
  const below = new Array<bigint>(graph.size).fill(0n);
  let all = 0n;
  for (const node of childrenFirst) {
    const parents = graph.parentsOf(node);
    let bits = below[node] ?? 0n;
    if (!earlier[node]) {
      if (!graph.isRead(node)) return false;
      if (parents.every((parent) => earlier[parent])) {
        bits |= all + 1n;
        all = all * 2n + 1n;
      }
    }
    for (const parent of parents) below[parent] = (below[parent] ?? 0n) | bits;
  }
  return childrenFirst.every((node) => graph.isRead(node) || below[node] === all);
}
