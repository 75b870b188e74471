import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Repo } from "./repo.js";
import { git, gitOrNull, tryGit } from "./run.js";

/** The file or ref that git keeps during each operation. */
const OPERATIONS = [
  ["rebase-apply/applying", "am"],
  ["rebase-apply", "rebase"],
  ["rebase-merge", "rebase"],
  ["MERGE_HEAD", "merge"],
  ["CHERRY_PICK_HEAD", "cherry-pick"],
  ["REVERT_HEAD", "revert"],
  ["sequencer", "cherry-pick"],
] as const;

/** Under reftable these are not files, so git is asked for them. */
const OPERATION_REFS = ["CHERRY_PICK_HEAD", "REVERT_HEAD"];
const PATHS_FROM_STDIN = ["--pathspec-file-nul", "--pathspec-from-file=-"];

/** The git command that was started and not finished, such as "merge". */
export async function operationInProgress(repo: Repo): Promise<string | undefined> {
  const refs = await git(repo.root, ["cat-file", "--batch-check"], OPERATION_REFS.join("\n"));
  return OPERATIONS.find(([name]) =>
    OPERATION_REFS.includes(name)
      ? !refs.includes(`${name} missing`)
      : existsSync(join(repo.gitDir, name)),
  )?.[1];
}

/** The branch that is checked out, such as `refs/heads/main`, or `HEAD` if that is detached. */
export async function currentRef(repo: Repo): Promise<string> {
  return (await gitOrNull(repo.root, ["symbolic-ref", "--quiet", "HEAD"])) ?? "HEAD";
}

/** The files that differ between two commits or trees, each with its blob in both. */
export async function changedFiles(
  repo: Repo,
  from: string,
  to: string,
): Promise<Map<string, { from: string; to: string }>> {
  const output = await git(repo.root, ["diff-tree", "-r", "-z", "--no-renames", from, to, "--"]);
  const rows = [...output.matchAll(/:\d+ \d+ (\w+) (\w+) \w+\0([^\0]+)\0/g)];
  return new Map(rows.map(([, from = "", to = "", path = ""]) => [path, { from, to }]));
}

/** The tracked files with changes that are not committed, staged or not. */
export async function uncommittedFiles(repo: Repo): Promise<string[]> {
  const status = ["status", "--porcelain", "-z", "--untracked-files=no", "--no-renames"];
  const args = ["--no-optional-locks", ...status, "--ignore-submodules=dirty"];
  return splitNames(await git(repo.root, args)).map((line) => line.slice(3));
}

/** The files that git neither tracks nor ignores. A folder of them counts as one. */
export async function untrackedFiles(repo: Repo): Promise<string[]> {
  const which = ["--others", "--exclude-standard", "--directory", "--no-empty-directory"];
  return splitNames(await git(repo.root, ["ls-files", "-z", ...which]));
}

/** Stages every change to a tracked file, and returns the tree that the index then holds. */
export async function stageTracked(repo: Repo): Promise<string> {
  await git(repo.root, ["add", "--update"]);
  return git(repo.root, ["write-tree"]);
}

/** Stages these files, and returns the tree that the index then holds. */
export async function stageFiles(repo: Repo, paths: readonly string[]): Promise<string> {
  const args = ["--literal-pathspecs", "add", "--force", ...PATHS_FROM_STDIN];
  await git(repo.root, args, paths.join("\0"));
  return git(repo.root, ["write-tree"]);
}

/** Takes the changes to the chosen files out of the index. The files themselves stay as they are. */
export async function unstageFiles(repo: Repo, isChosen: (path: string) => boolean): Promise<void> {
  const diff = ["diff-index", "--cached", "--name-only", "-z", "HEAD", "--"];
  const paths = splitNames(await git(repo.root, diff)).filter(isChosen);
  const reset = ["--literal-pathspecs", "reset", "--quiet", ...PATHS_FROM_STDIN];
  if (paths.length > 0) await git(repo.root, reset, paths.join("\0"));
}

/** Discards the changes to tracked files, after `onSaved` got the id of a stash commit that has them. */
export async function stashChanges(repo: Repo, onSaved: (id: string) => void): Promise<void> {
  const changed = await uncommittedFiles(repo);
  if (changed.length === 0) return;
  await tryGit(repo.root, ["update-index", "-q", "--refresh"]);
  const id = await git(repo.root, ["stash", "create"]);
  if (id === "") return;
  onSaved(id);
  await git(repo.root, ["checkout-index", "-f", "-u", "-z", "--stdin"], changed.join("\0"));
}

function splitNames(output: string): string[] {
  return output.split("\0").filter(Boolean);
}
