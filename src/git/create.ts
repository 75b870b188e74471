import type { Repo } from "./repo.js";
import { runWithHooks, type HookedRun } from "./run-with-hooks.js";
import { git, gitOrNull } from "./run.js";

/** Git would otherwise drop each line that starts with `#` from a tag's message. */
const MESSAGE_FROM_STDIN = ["--cleanup=whitespace", "--file=-"];

/** Commits these files, with the user's hooks and signing settings. */
export async function createCommit(
  repo: Repo,
  paths: readonly string[],
  message: string,
  run: HookedRun,
): Promise<void> {
  const add = ["--literal-pathspecs", "add", "--force", "--pathspec-file-nul"];
  await git(repo.root, [...add, "--pathspec-from-file=-"], paths.join("\0"));
  const args = ["commit", "--quiet", "--allow-empty", ...MESSAGE_FROM_STDIN];
  await runWithHooks(repo.root, args, { ...run, input: message });
}

/** Makes an annotated tag at HEAD. `time` comes from `committerTime`. */
export function createTag(
  repo: Repo,
  { name, message }: { name: string; message: string },
  time: string,
  run: HookedRun,
): Promise<void> {
  // With a message the tag is annotated. `--annotate` would override tag.forceSignAnnotated.
  const args = ["tag", ...MESSAGE_FROM_STDIN, "--", name];
  return runWithHooks(repo.root, args, {
    ...run,
    input: message,
    env: { GIT_COMMITTER_DATE: `@${time}` },
  });
}

export async function deleteTag(repo: Repo, name: string): Promise<void> {
  if (await hasTag(repo, name)) await git(repo.root, ["tag", "--delete", "--", name]);
}

export async function hasTag(repo: Repo, name: string): Promise<boolean> {
  return (await gitOrNull(repo.root, ["show-ref", "--verify", `refs/tags/${name}`])) !== null;
}

export async function isValidTagName(repo: Repo, name: string): Promise<boolean> {
  return (await gitOrNull(repo.root, ["check-ref-format", `refs/tags/${name}`])) !== null;
}

/** The time that git would give a tag now, such as `1767225600 +0100`. */
export async function committerTime(repo: Repo): Promise<string> {
  // A dry run must work where no identity is set.
  const identity = ["-c", "user.name=-x", "-c", "user.email=x"];
  const line = await git(repo.root, [...identity, "var", "GIT_COMMITTER_IDENT"]);
  return line.split(" ").slice(-2).join(" ");
}
