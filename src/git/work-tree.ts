import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Repo } from "./repo.js";
import { findCommit } from "./revisions.js";
import { git, tryGit } from "./run.js";

/** The file that git keeps during each operation. */
const OPERATIONS = [
  ["rebase-apply/applying", "am"],
  ["rebase-apply", "rebase"],
  ["rebase-merge", "rebase"],
  ["MERGE_HEAD", "merge"],
  ["CHERRY_PICK_HEAD", "cherry-pick"],
  ["REVERT_HEAD", "revert"],
  ["sequencer", "cherry-pick"],
] as const;

/** The git command that was started and not finished, such as "merge". */
export function operationInProgress(repo: Repo): string | undefined {
  return OPERATIONS.find(([file]) => existsSync(join(repo.gitDir, file)))?.[1];
}

/** The tracked files with changes that are not committed, staged or not. */
export async function uncommittedFiles(repo: Repo): Promise<string[]> {
  const status = ["status", "--porcelain", "-z", "--untracked-files=no", "--no-renames"];
  const args = ["--no-optional-locks", ...status, "--ignore-submodules=dirty"];
  return splitNames(await git(repo.root, args)).map((line) => line.slice(3));
}

export async function trackedFiles(repo: Repo, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  return splitNames(
    await git(repo.root, ["--literal-pathspecs", "ls-files", "-z", "--", ...paths]),
  );
}

export async function ignoredFiles(repo: Repo, paths: readonly string[]): Promise<string[]> {
  const { stdout } = await tryGit(repo.root, ["check-ignore", "-z", "--stdin"], paths.join("\0"));
  return splitNames(stdout.toString());
}

/** Moves HEAD and the index back to a commit. Unlike `git reset --hard`, this deletes no file that a hook staged. */
export async function resetHeadAndIndex(repo: Repo, sha: string): Promise<void> {
  if ((await findCommit(repo, "HEAD")) !== sha)
    await git(repo.root, ["update-ref", "-m", "mkchlog: undo the release", "HEAD", sha]);
  if ((await git(repo.root, ["diff-index", "--cached", "--name-only", sha, "--"])) !== "")
    await git(repo.root, ["read-tree", "--reset", sha]);
}

/** Discards the changes to tracked files. Returns the id of a stash commit that has them, if there were any. */
export async function discardChanges(repo: Repo): Promise<string | null> {
  const changed = await uncommittedFiles(repo);
  if (changed.length === 0) return null;
  await tryGit(repo.root, ["update-index", "-q", "--refresh"]);
  const { stdout } = await tryGit(repo.root, ["stash", "create"]);
  await git(repo.root, ["checkout-index", "-f", "-u", "-z", "--stdin"], changed.join("\0"));
  return stdout.toString().trim() || null;
}

function splitNames(output: string): string[] {
  return output.split("\0").filter(Boolean);
}
