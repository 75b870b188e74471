import { openRepo } from "../git/repo.js";
import { findCommitlintCalls, type CommitlintCall } from "../hooks/install/commitlint-hook.js";

/** The lines with which the project's commit-msg hook runs commitlint. */
export async function commitlintCalls(cwd: string): Promise<CommitlintCall[]> {
  return findCommitlintCalls((await openRepo(cwd)).root);
}
