import type { Tag } from "../core/model/commit.js";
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
