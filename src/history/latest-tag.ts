import type { Repo } from "../git/repo.js";
import { listNewest } from "../git/revisions.js";
import { assignReleases, UNRELEASED } from "./assign.js";
import { readGraph, type CommitGraph } from "./graph.js";
import type { ReleaseTag } from "./tags.js";
import { excludeTags } from "./excluded-tags.js";

/** How many of the latest tags to try at a time. The first try nearly always has the answer. */
const TRIES = [8, 128, Infinity];

/**
 * The latest of `tags` that counts for `tip`. A tag counts if `tip` contains it, or if it contains a
 * commit of `tip` that no earlier tag does. `known` is the part of the history that was read already.
 */
export async function findLatestTag(
  repo: Repo,
  tip: string,
  tags: readonly ReleaseTag[],
  known: CommitGraph,
): Promise<ReleaseTag | undefined> {
  const contained = tags.findLastIndex(containedIn(known, tip));
  for (const size of contained === tags.length - 1 ? [] : TRIES) {
    const start = Math.max(contained + 1, tags.length - size);
    const found = await latestAmong(repo, tip, tags.slice(start), tags.slice(0, start), known);
    if (found) return found;
    if (start === contained + 1) break;
  }
  return tags[contained];
}

/** A test for the tags that `graph` shows to be in `tip`. */
export function containedIn(graph: CommitGraph, tip: string): (tag: ReleaseTag) => boolean {
  const reached = graph.reachFrom([tip]);
  return ({ sha }) => sha === tip || reached[graph.nodeOf(sha) ?? -1] === 1;
}

async function latestAmong(
  repo: Repo,
  tip: string,
  tags: readonly ReleaseTag[],
  earlier: readonly ReleaseTag[],
  known: CommitGraph,
): Promise<ReleaseTag | undefined> {
  const tips = [tip, ...tags.map(({ sha }) => sha)];
  const excluded = earlier.map(({ sha }) => sha);
  const [inEarlier, graph] = known.knows([...tips, ...excluded])
    ? [excluded, known]
    : await Promise.all([
        listNewest(repo, excluded),
        excludeTags(repo, { tips, excluded: [] }, earlier).then((range) => readGraph(repo, range)),
      ]);
  const releaseOf = assignReleases(graph, graph.sort(tips).childrenFirst, tags);
  const [inTip, released] = [graph.reachFrom([tip]), graph.reachFrom(inEarlier)];
  const latest = releaseOf.reduce(
    (max, release, node) =>
      inTip[node] && graph.isRead(node) && !released[node] ? Math.max(max, release) : max,
    UNRELEASED,
  );
  return tags.findLast(({ sha }) => sha === tags[latest]?.sha);
}
