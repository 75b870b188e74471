import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { pullRequestOf } from "../history/pull-requests.js";

const RECENT_COMMITS = 100;
const MIN_SQUASHES = 3;

/** Whether most recent commits of this branch are squashed pull requests. */
export async function squashesPullRequests(repo: Repo): Promise<boolean> {
  let [total, squashes] = [0, 0];
  await eachCommit(repo, ["--first-parent", `--max-count=${RECENT_COMMITS}`], (commit) => {
    total++;
    if (commit.parents.length < 2 && pullRequestOf(commit) !== null) squashes++;
  });
  return squashes >= MIN_SQUASHES && squashes * 2 > total;
}

/** What to tell a user who was not asked about `require`. */
export async function suggestRequirement(repo: Repo): Promise<string[]> {
  const note =
    'Most commits here are squashed pull requests. To need only one entry for each, set "require: branch".';
  return (await squashesPullRequests(repo)) ? [note] : [];
}
