import type { Config, ProjectConfig } from "../core/config/config.js";
import type { Repo } from "../git/repo.js";
import { filterShas } from "../git/revisions.js";
import type { Change } from "../core/entries/change.js";
import { PullRequestIndex } from "./pull-requests.js";
import { applyReverts } from "./reverts.js";
import { toChange, type Detail } from "../core/entries/read-change.js";
import { handleReleasedReverts } from "./released-reverts.js";
import { addPullRequests } from "../forges/link-entries.js";
import { addProjectsToRepeats, keepProject, type UnassignedEntry } from "./projects.js";
import { resolvePullRequestReverts } from "./pull-request-reverts.js";
import type { History, Selection } from "./selection.js";
import { SubtreeFinder } from "./subtrees.js";
import { walk } from "./walk.js";

export interface ChangeQuery {
  /** The folder that `paths` start from. */
  cwd: string;
  logArgs: readonly string[];
  paths: readonly string[];
  project: ProjectConfig | null;
  detail: Detail;
  onProgress?: ((status: string) => void) | undefined;
}

interface Collected {
  history: History;
  changes: Change[];
  unassigned: UnassignedEntry[];
  /** Whether a commit is selected and passes the filters, even if it has no entry. */
  keeps: (node: number) => boolean;
}

/** Reads the selection, and returns the changes that are not reverted, newest first. */
export async function collectChanges(
  repo: Repo,
  config: Config,
  selection: Selection,
  query: ChangeQuery,
): Promise<Collected> {
  const changeAt: (Change | null)[] = [];
  const all: Change[] = [];
  const subtrees = new SubtreeFinder();
  const pullRequests = new PullRequestIndex();
  let read = 0;
  const history = await walk(repo, selection, (commit, node) => {
    const change = toChange(commit, node, config, query.detail);
    while (changeAt.length <= node) changeAt.push(null);
    changeAt[node] = change;
    if (change) all.push(change);
    subtrees.add(commit);
    pullRequests.add(commit, node, change?.pullRequest);
    if (++read % 1000 === 0) query.onProgress?.(`read ${read} commits`);
  });

  if (all.some(({ diagnostics }) => diagnostics.length > 0)) {
    const fromSubtrees = await subtrees.find(repo, history.graph);
    for (const change of all) if (fromSubtrees.has(change.sha)) change.diagnostics = [];
  }
  await resolvePullRequestReverts(repo, config, all, { graph: history.graph, pullRequests });
  await addProjectsToRepeats(repo, config, all);
  // Filters come last, so that they can hide neither a release's boundary nor a revert.
  const released = config.history.keepReverted ? [] : applyReverts({ ...history, changeAt });
  const cwd = config.history.gitPath === null ? query.cwd : repo.root;
  const picked = await applyFilters(selection, history, { ...query, cwd });
  const { paths, excludePaths, maxCommits } = config.history;
  const inPaths = await applyFilters(selection, history, {
    ...query,
    cwd: repo.root,
    logArgs: maxCommits === null ? [] : [`--max-count=${maxCommits}`],
    paths: [...paths, ...excludePaths.map((path) => `:(exclude)${path}`)],
  });
  const isKept = ({ node, sha }: Pick<Change, "node" | "sha">) =>
    history.selected[node] === 1 && (picked?.has(sha) ?? true) && (inPaths?.has(sha) ?? true);
  const changes = all.filter(isKept);
  const releasedKept = released.filter(({ revert }) => isKept(revert));
  await handleReleasedReverts(repo, config, releasedKept);
  const unassigned = query.project ? await keepProject(repo, config, query.project, changes) : [];
  if (query.detail === "full") addPullRequests(changes, changeAt, history.mergedBy);
  const keeps = (node: number) => isKept({ node, sha: history.graph.shaOf(node) });
  return { history, changes, unassigned, keeps };
}

/** The ids of the commits that pass the paths and `git log` arguments; null if there are none. */
async function applyFilters(
  { excluded }: Selection,
  { graph, selected, starts: tips }: History,
  { cwd, logArgs, paths }: ChangeQuery,
): Promise<Set<string> | null> {
  if (logArgs.length + paths.length === 0 || tips.length === 0) return null;
  // The same commits that were selected, so that `-n 5` or `--skip` count within them.
  const edge = [...selected.keys()]
    .flatMap((node) => (selected[node] ? graph.parentsOf(node) : []))
    .filter((node) => !selected[node]);
  return filterShas(
    cwd,
    { tips, excluded: [...excluded, ...edge.map((node) => graph.shaOf(node))] },
    logArgs,
    paths,
  );
}
