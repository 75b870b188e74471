import type { Config } from "../core/config/config.js";
import type { PullRequestRevert } from "../core/commit/revert-notes.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { describeRepository } from "../core/config/repository.js";
import { readLog } from "../git/log.js";
import { readSettings, type Repo } from "../git/repo.js";
import type { Change } from "../core/entries/change.js";
import { CommitGraph } from "./graph.js";
import { PullRequestIndex } from "./pull-requests.js";
import { warnAbout } from "../core/entries/read-change.js";

/** A part of the history, and its pull requests. */
interface IndexedHistory {
  graph: CommitGraph;
  pullRequests: PullRequestIndex;
}

/** Turns each revert of a pull request into a revert of its merge or squash commit. */
export async function resolvePullRequestReverts(
  repo: Repo,
  config: Config,
  changes: readonly Change[],
  known?: IndexedHistory,
): Promise<void> {
  const reverts = changes.filter(({ revertedPullRequests }) => revertedPullRequests.length > 0);
  if (reverts.length === 0) return;
  const paths = await repositoryPaths(repo, config);
  const isOurs = ({ path }: PullRequestRevert) =>
    path === null || paths.length === 0 || paths.includes(path.toLowerCase());
  const wanted = reverts.flatMap(({ sha, revertedPullRequests }) =>
    revertedPullRequests.filter(isOurs).map((note) => ({ sha, note })),
  );
  const targets = await findTargets(repo, wanted, known);

  for (const change of reverts) {
    const needsWarning =
      !change.isMerge && !change.overridden && change.entries.length + change.reverts.length === 0;
    for (const note of change.revertedPullRequests) {
      const target = targets.get(note);
      if (target !== undefined) {
        if (!change.reverts.some((known) => target.startsWith(known.target)))
          change.reverts = change.reverts.concat({ target, mainline: undefined });
      } else if (needsWarning) {
        const where = isOurs(note) ? "is not in this history" : "belongs to another repository";
        warnAbout(
          change,
          "released-revert",
          `this reverts ${note.text}, which ${where}, but has no entry`,
          `tell users with "mkchlog edit ${shortSha(change.sha)}", or add --skip to that`,
        );
      }
    }
  }
}

/** The names of this repository, such as `acme/app`. A fork has the original among its remotes. */
async function repositoryPaths(repo: Repo, config: Config): Promise<string[]> {
  const remotes = await readSettings(repo.root, String.raw`^remote\..*\.url$`);
  return [config.output.links?.repository, ...remotes.values()].flatMap(
    (url) => describeRepository({}, url)?.path?.toLowerCase() ?? [],
  );
}

/** The commit that each note reverts. Git reads on below what is `known` only until all are found. */
async function findTargets(
  repo: Repo,
  wanted: readonly { sha: string; note: PullRequestRevert }[],
  known: IndexedHistory | undefined,
): Promise<Map<PullRequestRevert, string>> {
  const targets = new Map<PullRequestRevert, string>();
  let missing = wanted;
  function search({ graph, pullRequests }: IndexedHistory): void {
    for (const { sha, note } of missing) {
      const target = pullRequests.find(graph, note.number, sha);
      if (target !== undefined) targets.set(note, target);
    }
    missing = missing.filter(({ note }) => !targets.has(note));
  }

  if (known) search(known);
  if (known?.graph.isComplete) return targets;
  const below = { graph: new CommitGraph(), pullRequests: new PullRequestIndex() };
  await readLog(repo, { revisions: missing.map(({ sha }) => sha) }, (commits) => {
    for (const commit of commits)
      below.pullRequests.add(commit, below.graph.add(commit.sha, commit.parents));
    search(below);
    return missing.length === 0 ? "stop" : undefined;
  });
  return targets;
}
