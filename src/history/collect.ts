import type { Config } from "../core/config/config.js";
import type { Change } from "../core/entries/change.js";
import { toChange, type Detail } from "../core/entries/read-change.js";
import type { Commit } from "../core/model/commit.js";
import { addPullRequests } from "../forges/link-entries.js";
import type { Repo } from "../git/repo.js";
import { filterShas, type Revisions } from "../git/revisions.js";
import {
  addProjectsToRepeats,
  keepProject,
  needsPaths,
  projectsByFiles,
  shareOut,
  type ProjectsByCommit,
  type UnassignedEntry,
} from "./projects.js";
import { resolvePullRequestReverts } from "./pull-request-reverts.js";
import { PullRequestIndex } from "./pull-requests.js";
import { handleReleasedReverts } from "./released-reverts.js";
import { applyReverts } from "./reverts.js";
import type { History, Selection } from "./selection.js";
import { SubtreeFinder } from "./subtrees.js";
import { selectedRange, walk, walkProjects } from "./walk.js";

export interface ChangeQuery {
  /** The folder that `paths` start from. */
  cwd: string;
  logArgs?: readonly string[] | undefined;
  paths?: readonly string[] | undefined;
  detail: Detail;
  onProgress?: ((status: string) => void) | undefined;
}

export interface Collected {
  selection: Selection;
  history: History;
  /** Those that are not reverted, newest first. */
  changes: Change[];
  unassigned: UnassignedEntry[];
  byFiles: ProjectsByCommit;
  /** Whether a commit is selected and passes the filters, even if it has no entry. */
  keeps: (node: number) => boolean;
}

/** Reads one selection, or the unreleased commits of several projects with as few git processes. */
export async function collectChanges(
  repo: Repo,
  config: Config,
  selections: readonly [Selection, ...Selection[]],
  query: ChangeQuery,
): Promise<Collected[]> {
  const changeAt: (Change | null)[] = [];
  const all: Change[] = [];
  const subtrees = new SubtreeFinder();
  const pullRequests = new PullRequestIndex();
  let read = 0;
  function visit(commit: Commit, node: number): void {
    const change = toChange(commit, node, config, query.detail);
    while (changeAt.length <= node) changeAt.push(null);
    changeAt[node] = change;
    if (change) all.push(change);
    subtrees.add(commit);
    pullRequests.add(commit, node, change?.pullRequest);
    if (++read % 1000 === 0) query.onProgress?.(`read ${read} commits`);
  }
  const [first] = selections;
  const isOne = selections.length === 1;
  const histories = isOne
    ? [await walk(repo, first, visit)]
    : await walkProjects(repo, selections, visit);
  const { graph, releaseAs, mergedBy } = histories[0] as History;

  if (all.some(({ diagnostics }) => diagnostics.length > 0)) {
    const fromSubtrees = await subtrees.find(repo, isOne ? graph : undefined);
    for (const change of all) if (fromSubtrees.has(change.sha)) change.diagnostics = [];
  }
  await resolvePullRequestReverts(repo, config, all, isOne ? { graph, pullRequests } : undefined);
  await addProjectsToRepeats(repo, config, all);
  const range = () => {
    const { tips, excluded } = selectedRange(histories);
    return { tips, excluded: excluded.concat(first.excluded) };
  };
  const passes = await readFilters(repo, config, query, range);
  let byFiles: ProjectsByCommit = new Map();
  if (first.project) {
    const isSelected = ({ node }: Change) => histories.some(({ selected }) => selected[node]);
    const shas = all.filter((one) => needsPaths(one) && isSelected(one)).map(({ sha }) => sha);
    const withTrailer = [...releaseAs.keys()].map((node) => graph.shaOf(node));
    byFiles = await projectsByFiles(repo, config, shas.concat(withTrailer), range());
  }
  const names = selections.flatMap(({ project }) => project?.name ?? []);
  const shares = isOne ? null : shareOut(all, names, byFiles);

  const parts = selections.map((selection, index) => {
    const history = histories[index] as History;
    const own = shares ? (shares.get(selection.project?.name ?? "") ?? []) : all;
    const hasReverts = !config.history.keepReverted && own.some(({ reverts }) => reverts.length);
    const byNode = () => new Map(own.map((change) => [change.node, change]));
    // Filters come last, so that they can hide neither a release's boundary nor a revert.
    const reverts = hasReverts ? applyReverts({ ...history, changeAt: byNode() }) : [];
    const isKept = ({ node, sha }: Pick<Change, "node" | "sha">) =>
      history.selected[node] === 1 && passes(sha);
    const keeps = (node: number) => isKept({ node, sha: graph.shaOf(node) });
    const released = reverts.filter(({ revert }) => isKept(revert));
    return { selection, history, changes: own.filter(isKept), released, byFiles, keeps };
  });
  const released = parts.flatMap((part) => part.released);
  await handleReleasedReverts(repo, config, released);
  return parts.map((part) => {
    const { project } = part.selection;
    const unassigned = project ? keepProject(config, project, part.changes, byFiles) : [];
    if (query.detail === "full") addPullRequests(part.changes, changeAt, mergedBy);
    return { ...part, unassigned };
  });
}

/** Returns a test for the commits that pass the paths and `git log` arguments, given or configured. */
async function readFilters(
  repo: Repo,
  { history: { gitPath, paths, excludePaths, maxCommits } }: Config,
  query: ChangeQuery,
  range: () => Revisions,
): Promise<(sha: string) => boolean> {
  async function pick(cwd: string, args: readonly string[] = [], specs: readonly string[] = []) {
    // The same commits that were selected, so that `-n 5` or `--skip` count within them.
    const revisions = args.length + specs.length > 0 && range();
    return revisions && revisions.tips.length > 0 ? filterShas(cwd, revisions, args, specs) : null;
  }
  const given = await pick(gitPath === null ? query.cwd : repo.root, query.logArgs, query.paths);
  const configured = await pick(
    repo.root,
    maxCommits === null ? [] : [`--max-count=${maxCommits}`],
    [...paths, ...excludePaths.map((path) => `:(exclude)${path}`)],
  );
  return (sha) => (given?.has(sha) ?? true) && (configured?.has(sha) ?? true);
}
