import { readLog } from "../git/log.js";
import { assertNotShallow, type Repo } from "../git/repo.js";
import { listNewest, revisionLines, type Revisions } from "../git/revisions.js";
import type { Commit } from "../core/model/commit.js";
import { assignReleases, UNRELEASED } from "./assign.js";
import { CommitGraph } from "./graph.js";
import type { History, Selection } from "./selection.js";
import { excludeTags } from "./excluded-tags.js";
import { assertBoundaryInHistory } from "./open.js";

type OnCommit = (commit: Commit, node: number) => void;

const RELEASE_AS = /^release-as:[ \t]*(\S+)[ \t]*\r?$/im;

/** Reads the selection, and works out which release each commit is in. */
export async function walk(repo: Repo, selection: Selection, visit: OnCommit): Promise<History> {
  const { only, tips, earlier, excluded, skipUpTo } = selection;
  const graph = new CommitGraph();
  const releaseAs = new Map<number, string>();
  function read(revisions: Revisions): Promise<void> {
    // Only a second log can print a commit again.
    const isSecondLog = graph.size > 0;
    return readLog(repo, { revisions: revisionLines(revisions) }, (commits) => {
      for (const commit of commits) {
        const known = isSecondLog ? graph.nodeOf(commit.sha) : undefined;
        if (known !== undefined && graph.isRead(known)) continue;
        const node = graph.add(commit.sha, commit.parents);
        const version = RELEASE_AS.exec(commit.message)?.[1];
        if (version !== undefined) releaseAs.set(node, version);
        visit(commit, node);
      }
      return undefined;
    });
  }

  const earlierShas = earlier.map(({ sha }) => sha);
  let starts = tips;
  let released: Uint8Array | null = null;
  if (only !== null) {
    const [inEarlier] = await Promise.all([
      listNewest(repo, earlierShas),
      excludeTags(repo, { tips, excluded }, earlier).then(read),
    ]);
    released = graph.reachFrom(inEarlier);
  }
  if (released === null || isInsideEarlierTag(selection, graph, released)) {
    // Tags on other branches, and tags after the end of a range, can contain the selected commits.
    starts = tips.length === 0 ? [] : [...tips, ...earlierShas];
    released = null;
    await read({ tips: starts, excluded });
  }

  const sorted = graph.sort(starts);
  const releaseOf = assignReleases(graph, sorted.childrenFirst, selection.tags);
  const selected = selectNodes(selection, graph, releaseOf);
  const roots: string[] = [];
  for (let node = 0; node < graph.size; node++) {
    if (!graph.isRead(node) || released?.[node]) selected[node] = 0;
    else if (selected[node] && graph.parent(node, 0) === undefined) roots.push(graph.shaOf(node));
  }

  await assertNotShallow(repo, roots);
  // skip-commits-up-to needs no check if the log reached it, or if the release ended above it.
  const endsAtTag = only !== null && earlier.length > 0;
  if (!endsAtTag && graph.nodeOf(skipUpTo ?? "") === undefined)
    await assertBoundaryInHistory(repo, skipUpTo);
  return { graph, ...sorted, releaseOf, selected, releaseAs, starts };
}

/** True when a lower version came later, as after a change of numbering. The graph decides then. */
function isInsideEarlierTag(
  { only, earlier }: Selection,
  graph: CommitGraph,
  released: Uint8Array,
): boolean {
  if (only === null || only === "unreleased") return false;
  if (earlier.length === 0 || earlier.some(({ sha }) => sha === only.sha)) return false;
  const node = graph.nodeOf(only.sha);
  return node === undefined || released[node] === 1;
}

function selectNodes(
  { only, tips, tags, all }: Selection,
  graph: CommitGraph,
  releaseOf: Int32Array,
): Uint8Array {
  const inTips = graph.reachFrom(tips);
  if (only !== null) {
    const wanted = only === "unreleased" ? UNRELEASED : tags.indexOf(only);
    return inTips.map((reached, node) => (releaseOf[node] === wanted ? reached : 0));
  }
  if (!all) return inTips;
  // A release that was tagged on a branch of its own is listed with the commits of that branch.
  const listed = new Set(releaseOf.filter((_, node) => inTips[node] && graph.isRead(node)));
  return inTips.map((_, node) => Number(listed.has(releaseOf[node] ?? UNRELEASED)));
}
