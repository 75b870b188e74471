import { randomUUID } from "node:crypto";
import { PLAIN_LOG } from "./log.js";
import { parseSettings, type Repo } from "./repo.js";
import { runWithHooks, type HookedRun } from "./run-with-hooks.js";
import { git, gitOrNull } from "./run.js";

/** Git would otherwise drop each line that starts with `#` from a tag's message. */
const MESSAGE_FROM_STDIN = ["--cleanup=whitespace", "--file=-"];

/** A commit that `createCommit` made. */
export interface OwnCommit {
  sha: string;
  parent: string;
  /** The branch that got it, such as `refs/heads/main`, or `HEAD` if that was detached. */
  ref: string;
}

/** A text for the reflog, which tells our commit from any that the user makes meanwhile. */
export function newCommitLabel(): string {
  return `mkchlog release ${randomUUID().slice(0, 8)}`;
}

/** Commits the index, with the user's hooks and signing settings. */
export function createCommit(
  repo: Repo,
  message: string,
  label: string,
  run: HookedRun,
): Promise<void> {
  const args = ["-c", "core.logAllRefUpdates=true", "commit", "--quiet", "--allow-empty"];
  const env = { ...run.env, GIT_REFLOG_ACTION: label };
  return runWithHooks(repo.root, [...args, ...MESSAGE_FROM_STDIN], { ...run, env, input: message });
}

/** The commit with this label, even if git was killed. A hook may have amended it, or added others. */
export async function findOwnCommit(
  repo: Repo,
  label: string,
  expectedRef: string,
): Promise<OwnCommit | undefined> {
  const walk = ["--walk-reflogs", `--grep-reflog=${label}: `, "--glob=refs/heads/*", "HEAD"];
  const format = "--format=%H%x00%P%x00%gD%x00%gs%x00%s";
  const log = await git(repo.root, [...PLAIN_LOG, format, "--ignore-missing", ...walk, "--"]);
  const bare = (text: string) => text.replace(/\s/g, "");
  const commits = log.split("\n").flatMap((line) => {
    const [sha = "", parent = "", selector = "", action = "", subject = ""] = line.split("\0");
    // Hooks inherit the label, so a `git reset` in one has it too.
    const isCommit = sha !== "" && bare(`${label}: ${subject}`).startsWith(bare(action));
    return isCommit ? { sha, parent, ref: selector.replace(/@\{.*/, "") } : [];
  });
  const first =
    commits.findLast(({ ref }) => ref === expectedRef) ??
    commits.findLast(({ ref }) => ref !== "HEAD") ??
    commits.at(-1);
  return commits.find(({ ref, parent }) => ref === first?.ref && parent === first.parent);
}

/** Makes an annotated tag, and fails if it exists. `time` comes from `committerTime`. */
export function createTag(
  repo: Repo,
  { name, message }: { name: string; message: string },
  sha: string,
  time: string,
  run: HookedRun,
): Promise<void> {
  // With a message the tag is annotated. `--annotate` would override tag.forceSignAnnotated.
  const args = ["tag", ...MESSAGE_FROM_STDIN, "--", name, sha];
  return runWithHooks(repo.root, args, {
    ...run,
    input: message,
    env: { GIT_COMMITTER_DATE: `@${time}` },
  });
}

/** Those of these tags that exist. `id` is the tag's own object, and `target` what that points at. */
export async function findTags(
  repo: Repo,
  names: readonly string[],
): Promise<{ name: string; id: string; target: string; isSigned: boolean }[]> {
  const signed = "%(if)%(contents:signature)%(then)signed%(end)";
  const format = `--format=%(refname:strip=2) %(objectname) %(*objectname) ${signed}`;
  const wanted = new Set(names);
  const lines = (await git(repo.root, ["for-each-ref", format, "refs/tags"])).split("\n");
  return lines.flatMap((line) => {
    const [name = "", id = "", target = "", signature] = line.split(" ");
    return wanted.has(name) ? { name, id, target, isSigned: signature === "signed" } : [];
  });
}

export async function mustSignTags(repo: Repo): Promise<boolean> {
  const args = ["config", "--type=bool", "--get-regexp", "^tag\\.(gpgsign|forcesignannotated)$"];
  return [...parseSettings((await gitOrNull(repo.root, args)) ?? "").values()].includes("true");
}

/** The time that git would give a tag now, such as `1767225600 +0100`. */
export async function committerTime(repo: Repo): Promise<string> {
  // A dry run must work where no identity is set.
  const identity = ["-c", "user.name=-x", "-c", "user.email=x"];
  const line = await git(repo.root, [...identity, "var", "GIT_COMMITTER_IDENT"]);
  return line.split(" ").slice(-2).join(" ");
}
