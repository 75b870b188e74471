import type { Config } from "../core/config/config.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { identityOf, type Change } from "../core/entries/change.js";
import { toChange } from "../core/entries/read-change.js";
import { addTo } from "../core/model/groups.js";
import { listSome } from "../core/text/words.js";
import { readLog } from "../git/log.js";
import { changedPaths } from "../git/paths.js";
import type { Repo } from "../git/repo.js";
import { UNRELEASED } from "./assign.js";
import type { Collected } from "./collect.js";
import { CommitGraph } from "./graph.js";
import type { ReleaseBoundary } from "./release-boundaries.js";
import type { ReleaseTag } from "./tags.js";

type Part = Collected & { boundaries: readonly ReleaseBoundary[]; notes: string[] };

/** One old branch must not make `gen` read years of history. An older copy is listed twice. */
const MAX_COMMITS = 2000;

/** A change that was made on another branch than the release before its own. */
interface Parallel {
  part: Part;
  change: Change;
  previous: ReleaseTag;
}

/**
 * When a branch is rebased or squashed into another and released there, the release has copies of
 * its commits, and the originals still look unreleased. This removes their entries. A copy has the
 * same entry, is not older than the original, and changes all of its files.
 */
export async function dropReleasedCopies(
  repo: Repo,
  config: Config,
  parts: readonly Part[],
): Promise<void> {
  const parallel = config.history.keepDuplicates ? [] : parts.flatMap(findParallel);
  if (parallel.length === 0) return;
  const { graph, changes } = await readReleased(repo, config, parallel);
  const byTitle = new Map<string, Change[]>();
  for (const change of changes)
    for (const { entry } of change.entries) addTo(byTitle, entry.title, change);
  // There may be thousands of releases, so one is looked at after the other.
  let reached: { sha: string; nodes: Uint8Array } | undefined;
  const isIn = ({ sha }: ReleaseTag, { node }: Change) => {
    if (reached?.sha !== sha) reached = { sha, nodes: graph.reachFrom([sha]) };
    return reached.nodes[node] === 1;
  };
  parallel.sort((a, b) =>
    a.previous.sha < b.previous.sha ? -1 : Number(a.previous.sha > b.previous.sha),
  );

  const pairs = parallel.flatMap(({ part, change, previous }) =>
    change.entries.flatMap((item) =>
      (byTitle.get(item.entry.title) ?? [])
        .filter(
          (copy) => copy.sha !== change.sha && Date.parse(copy.date) >= Date.parse(change.date),
        )
        .filter((copy) => copy.entries.some((other) => identityOf(other) === identityOf(item)))
        .filter((copy) => isIn(previous, copy))
        .map((copy) => ({ part, change, item, copy })),
    ),
  );
  const shas = pairs.flatMap(({ change, copy }) => [change.sha, copy.sha]);
  const paths = await changedPaths(repo.root, shas);
  const dropped = new Map<Part, string[]>();
  for (const { part, change, item, copy } of pairs) {
    const [own, copied] = [paths.get(change.sha) ?? [], new Set(paths.get(copy.sha))];
    if (!own.every((path) => copied.has(path))) continue;
    change.entries = change.entries.filter((other) => other !== item);
    if (part.history.releaseOf[change.node] === UNRELEASED)
      addTo(dropped, part, shortSha(change.sha));
  }
  for (const [{ notes }, ids] of dropped) {
    const named = listSome([...new Set(ids)]);
    notes.push(`Not listed again, because a rebased or squashed copy is released: ${named}.`);
  }
}

function findParallel(part: Part): Parallel[] {
  const { graph, childrenFirst, selected, releaseOf } = part.history;
  const tags = new Map(part.boundaries.map(({ index, previous }) => [index, previous]));
  const nodes = new Map([...tags].map(([index, tag]) => [index, graph.nodeOf(tag?.sha ?? "")]));
  // By node: 1 if the commit descends from the release before its own.
  const follows = new Uint8Array(graph.size);
  for (let position = childrenFirst.length - 1; position >= 0; position--) {
    const node = childrenFirst[position] as number;
    if (!selected[node]) continue;
    const release = releaseOf[node] ?? UNRELEASED;
    for (let index = 0, parent; (parent = graph.parent(node, index)) !== undefined; index++)
      if (releaseOf[parent] === release ? follows[parent] : parent === nodes.get(release))
        follows[node] = 1;
  }
  return part.changes.flatMap((change) => {
    if (follows[change.node] || change.entries.length === 0) return [];
    const previous = tags.get(releaseOf[change.node] ?? UNRELEASED);
    return previous ? { part, change, previous } : [];
  });
}

/** The commits of the earlier releases that are new enough to be copies. */
async function readReleased(repo: Repo, config: Config, parallel: readonly Parallel[]) {
  const { selection, history, changes: known } = (parallel[0] as Parallel).part;
  if (selection.all && history.graph.isComplete) return { graph: history.graph, changes: known };
  const graph = new CommitGraph();
  const changes: Change[] = [];
  const oldest = parallel.reduce(
    (min, { change }) => Math.min(min, Date.parse(change.date)),
    Infinity,
  );
  const revisions = [...new Set(parallel.map(({ previous }) => previous.sha))];
  const after = [
    `--max-age=${oldest / 1000 || 0}`,
    `--max-count=${MAX_COMMITS * revisions.length}`,
  ];
  await readLog(repo, { revisions, after }, (commits) => {
    for (const commit of commits) {
      const change = toChange(commit, graph.add(commit.sha, commit.parents), config, "text");
      if (change) changes.push(change);
    }
    return undefined;
  });
  return { graph, changes };
}
