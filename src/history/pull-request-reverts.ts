import type { Config } from "../config/config.js";
import { pullRequestIn } from "../commit/references.js";
import type { PullRequestRevert } from "../commit/revert-notes.js";
import { shortSha } from "../diagnostics/diagnostic.js";
import { describeRepository } from "../forges/forges.js";
import { readLog } from "../git/log.js";
import { readSettings, type Repo } from "../git/repo.js";
import { addTo } from "../model/groups.js";
import type { Change } from "../releases/change.js";
import { warnAbout } from "../releases/read-change.js";

/** Turns each revert of a pull request into a revert of its merge or squash commit. */
export async function resolvePullRequestReverts(
  repo: Repo,
  config: Config,
  changes: readonly Change[],
): Promise<void> {
  const reverts = changes.filter(({ revertedPullRequests }) => revertedPullRequests.length > 0);
  if (reverts.length === 0) return;
  const paths = await repositoryPaths(repo, config);
  const isOurs = ({ path }: PullRequestRevert) =>
    path === null || paths.length === 0 || paths.includes(path.toLowerCase());
  const targets = await findTargets(
    repo,
    new Map(
      reverts.map(({ sha, revertedPullRequests }) => [
        sha,
        revertedPullRequests.filter(isOurs).map(({ number }) => number),
      ]),
    ),
  );

  for (const change of reverts) {
    const needsWarning =
      !change.isMerge && !change.overridden && change.entries.length + change.reverts.length === 0;
    for (const note of change.revertedPullRequests) {
      const target = isOurs(note) ? targets.get(`${change.sha} ${note.number}`) : undefined;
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

/** By "REVERT NUMBER", the newest commit before that revert that brought in that pull request. */
async function findTargets(
  repo: Repo,
  numbersByRevert: ReadonlyMap<string, number[]>,
): Promise<Map<string, string>> {
  const targets = new Map<string, string>();
  const numbers = new Set([...numbersByRevert.values()].flat());
  if (numbers.size === 0) return targets;
  const waiting = new Map<number, string[]>();
  // The reverts name these numbers too, so the log has them, each above its target.
  const after = ["--date-order", "-E", `--grep=[^0-9](${[...numbers].join("|")})([^0-9]|$)`];
  await readLog(repo, { revisions: [...numbersByRevert.keys()], after }, (commits) => {
    for (const { sha, message, parents } of commits) {
      const [subject = ""] = message.split("\n", 1);
      const own = pullRequestIn(subject.trim(), message, parents.length > 1) ?? -1;
      for (const revert of waiting.get(own) ?? []) targets.set(`${revert} ${own}`, sha);
      waiting.delete(own);
      for (const number of numbersByRevert.get(sha) ?? []) addTo(waiting, number, sha);
    }
    return undefined;
  });
  return targets;
}
