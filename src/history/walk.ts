import { readLog } from "../git/log.js";
import { assertNotShallow, type Repo } from "../git/repo.js";
import { listNewest, revisionLines, type Revisions } from "../git/revisions.js";
import type { Commit } from "../core/model/commit.js";
import { assignReleases, UNRELEASED } from "./assign.js";
import { CommitGraph, readGraph } from "./graph.js";
import type { History, Selection } from "./selection.js";
import { excludeTags } from "./excluded-tags.js";
import { assertBoundaryInHistory } from "./open.js";
import type { ReleaseTag } from "./tags.js";

type OnCommit = (commit: Commit, node: number) => void;

const RELEASE_AS = /^release-as:[ \t]*(\S+)[ \t]*\r?$/im;

/** Reads the selection, and works out which release each commit is in. */
export async function walk(repo: Repo, selection: Selection, visit: OnCommit): Promise<History> {
  const { only, tips, earlier, excluded, skipUpTo } = selection;
  const graph = new CommitGraph();
  const { read, releaseAs } = logReader(repo, graph, visit);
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

/**
 * As `walk`, for the unreleased commits of several projects. Each has other tags, so git prints the
 * whole graph once, and then the messages that any of them needs.
 */
export async function walkProjects(
  repo: Repo,
  selections: readonly [Selection, ...Selection[]],
  visit: OnCommit,
): Promise<History[]> {
  const [{ tips, excluded, skipUpTo }] = selections;
  const tagged = new Set(selections.flatMap(({ allTags }) => allTags.map(({ sha }) => sha)));
  const graph = await readGraph(repo, { tips: [...tips, ...tagged], excluded: [] });
  const sorted = graph.sort([...tips, ...tagged]);
  const [inTips, skipped] = [graph.reachFrom(tips), graph.reachFrom(excluded)];
  const { read, releaseAs } = logReader(repo, graph, visit);
  const histories = selections.map(({ tags, earlier }): History => {
    // A later release on another branch may contain these commits, and does not release them here.
    const counted = new Set(earlier);
    const counts = (tag: ReleaseTag) => counted.has(tag) || inTips[graph.nodeOf(tag.sha) ?? -1];
    const placed = tags.map((tag) => (counts(tag) ? tag : { ...tag, sha: "" }));
    const releaseOf = assignReleases(graph, sorted.childrenFirst, placed);
    const selected = inTips.map((reached, node) =>
      releaseOf[node] === UNRELEASED && !skipped[node] ? reached : 0,
    );
    return { graph, ...sorted, releaseOf, selected, releaseAs, starts: tips };
  });
  await read(selectedRange(histories));
  if (graph.nodeOf(skipUpTo ?? "") === undefined) await assertBoundaryInHistory(repo, skipUpTo);
  return histories;
}

/** The range of the commits that any of these histories of one graph selects. */
export function selectedRange(histories: readonly History[]): Revisions {
  const [first] = histories;
  if (!first) return { tips: [], excluded: [] };
  const { graph, starts } = first;
  const selected = first.selected.map((_, node) => +histories.some((one) => one.selected[node]));
  const below = [...selected.keys()].flatMap((node) =>
    selected[node] ? graph.parentsOf(node) : [],
  );
  const excluded = below.filter((node) => !selected[node]).map((node) => graph.shaOf(node));
  return { tips: selected.includes(1) ? starts : [], excluded };
}

/** `read` adds the commits of a range to the graph, and visits each commit once. */
function logReader(repo: Repo, graph: CommitGraph, visit: OnCommit) {
  const releaseAs = new Map<number, string>();
  let logs = 0;
  function read(revisions: Revisions): Promise<void> {
    // Only a second log can print a commit again.
    const isSecondLog = logs++ > 0;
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
  return { read, releaseAs };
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
