import type { Config, ProjectConfig } from "../config/config.js";
import type { Repo } from "../git/repo.js";
import { filterShas } from "../git/revisions.js";
import type { Change } from "../releases/change.js";
import { applyReverts } from "../releases/reverts.js";
import { toChange } from "../releases/read-change.js";
import { settleLateReverts } from "./late-reverts.js";
import { addPullRequests } from "../forges/link-entries.js";
import { keepProject } from "./projects.js";
import type { Selection } from "./select.js";
import { walk, type Walk } from "./walk.js";

export interface Filters {
  /** Where the user stands; their paths start there. */
  cwd: string;
  logArgs: readonly string[];
  paths: readonly string[];
  project: ProjectConfig | null;
  /** Whether entries can do without their commit's body, trailers, people and references. */
  textOnly: boolean;
}

/** Reads the selection, and returns the changes that are in force, newest first. */
export async function collectChanges(
  repo: Repo,
  config: Config,
  selection: Selection,
  filters: Filters,
  onProgress?: (status: string) => void,
): Promise<{ walked: Walk; changes: Change[] }> {
  const changeAt: (Change | null)[] = [];
  const all: Change[] = [];
  let read = 0;
  const walked = await walk(repo, selection, (commit, node) => {
    const change = toChange(commit, node, config, filters.textOnly);
    while (changeAt.length <= node) changeAt.push(null);
    changeAt[node] = change;
    if (change) all.push(change);
    if (++read % 1000 === 0) onProgress?.(`read ${read} commits`);
  });

  // Filters come last, so that they can hide neither a release's boundary nor a revert.
  const late = applyReverts({ ...walked, changeAt });
  const picked = await pick(selection, walked, filters);
  const isKept = ({ node, sha }: Change) =>
    walked.selected[node] === 1 && (picked?.has(sha) ?? true);
  const changes = all.filter(isKept);
  const lateKept = late.filter(({ revert }) => isKept(revert));
  await settleLateReverts(repo, config, lateKept);
  if (filters.project) await keepProject(repo, config, filters.project, changes);
  if (!filters.textOnly) addPullRequests(changes, changeAt, walked.mergedBy);
  return { walked, changes };
}

async function pick(
  { tips, excluded }: Selection,
  { graph, selected }: Walk,
  { cwd, logArgs, paths }: Filters,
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
