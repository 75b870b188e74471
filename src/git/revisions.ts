import { MkchlogError } from "../core/diagnostics/error.js";
import { quote } from "../core/text/words.js";
import { PLAIN_LOG } from "./log.js";
import { UNSHALLOW, type Repo } from "./repo.js";
import { gitOrNull, git, gitFailed, streamGit } from "./run.js";

/** The commits that `tips` contain and `excluded` do not. */
export interface Revisions {
  tips: string[];
  excluded: string[];
}

export function revisionLines({ tips, excluded }: Revisions): string[] {
  return [...tips, ...excluded.map((sha) => `^${sha}`)];
}

/** Resolves a range as git reads it, except that `..B` is everything up to B. */
export async function resolveRange(repo: Repo, range: string): Promise<Revisions> {
  const spec = range.replace(/^\.\.(?!\.)/, "") || "HEAD";
  const output = spec.startsWith("-")
    ? null
    : await gitOrNull(repo.root, ["rev-parse", "--revs-only", spec, "--"]);
  const lines = output?.split("\n").filter(Boolean) ?? [];
  // Peeling turns annotated tags into commits, and fails for a tree or a blob.
  const peeled =
    lines.length === 0
      ? null
      : await gitOrNull(repo.root, ["rev-parse", ...lines.map((line) => `${line}^{commit}`)]);
  if (peeled === null) {
    throw new MkchlogError(
      "unknown-revision",
      `unknown revision or range ${quote(range)}`,
      repo.shallow.size > 0
        ? `this clone is shallow; ${UNSHALLOW}`
        : "name a branch, tag or commit, or a range such as v1.0.0..HEAD; git fetch --tags brings missing ones",
    );
  }
  const shas = peeled.split("\n");
  return {
    tips: shas.filter((sha) => !sha.startsWith("^")),
    excluded: shas.filter((sha) => sha.startsWith("^")).map((sha) => sha.slice(1)),
  };
}

/** The full id of a commit, or null if the repository does not have it. */
export function findCommit(repo: Pick<Repo, "root">, revision: string): Promise<string | null> {
  return gitOrNull(repo.root, [
    "rev-parse",
    "--verify",
    "--quiet",
    "--end-of-options",
    `${revision}^{commit}`,
  ]);
}

/** Whether HEAD or any branch or tag contains the commit. */
export async function isReachable(repo: Repo, sha: string): Promise<boolean> {
  const args = ["rev-list", "-1", sha, "--not", "--branches", "--tags", "--remotes"];
  return (await git(repo.root, repo.head === null ? args : [...args, repo.head])) === "";
}

function revList(repo: Repo, revisions: Revisions, ...options: string[]): Promise<string> {
  const input = `${revisionLines(revisions).join("\n")}\n`;
  return git(repo.root, ["rev-list", ...options, "--stdin"], input);
}

/** The ids of the commits in a range. */
export async function listShas(repo: Repo, revisions: Revisions): Promise<Set<string>> {
  return new Set((await revList(repo, revisions)).match(/\w+/g));
}

/** The commits of a range that no remote is known to have, parents first. */
export async function listUnpushed(repo: Repo, revisions: Revisions): Promise<string[]> {
  if (revisions.tips.length === 0) return [];
  const args = ["rev-list", "--topo-order", "--reverse", "--stdin", "--not", "--remotes"];
  const input = `${revisionLines(revisions).join("\n")}\n`;
  return (await git(repo.root, args, input)).match(/\w+/g) ?? [];
}

/** Whether all these commits are among the unpushed ones of HEAD, above `excluded`. */
export async function areUnpushed(
  repo: Repo,
  shas: Iterable<string>,
  excluded: string[] = [],
): Promise<boolean> {
  const tips = repo.head === null ? [] : [repo.head];
  const unpushed = new Set(await listUnpushed(repo, { tips, excluded }));
  return [...shas].every((sha) => unpushed.has(sha));
}

/** The time of the oldest commit in a range, in seconds; Infinity if the range is empty. */
export async function findOldestTime(repo: Repo, revisions: Revisions): Promise<number> {
  const output = await revList(repo, revisions, "--timestamp");
  const times = output.match(/^\d+/gm) ?? [];
  return times.reduce((oldest, time) => Math.min(oldest, Number(time)), Infinity);
}

/** Visits the commits of a range without their messages, which is several times faster. */
export async function readParents(
  repo: Repo,
  revisions: Revisions,
  visit: (sha: string, parents: string[]) => unknown,
): Promise<void> {
  const output = await revList(repo, revisions, "--parents");
  for (const line of output.split("\n")) {
    const [sha, ...parents] = line.split(" ");
    if (sha) visit(sha, parents);
  }
}

/** Whether the first parents of all these commits lead to one commit. Git is stopped where they do. */
export async function shareFirstParents(repo: Repo, tips: readonly string[]): Promise<boolean> {
  const seen = new Set(tips);
  // Each tip starts a chain of first parents. Two chains join at a commit that was seen before.
  let chains = seen.size;
  const args = ["rev-list", "--first-parent", "--parents", "--stdin"];
  let rest = "";
  const { ok, stderr } = await streamGit(repo.root, args, `${tips.join("\n")}\n`, (chunk) => {
    const rows = (rest + chunk.toString()).split("\n");
    rest = rows.pop() ?? "";
    for (const row of rows) {
      const parent = row.split(" ", 2)[1];
      if (parent === undefined) continue;
      if (seen.has(parent)) chains--;
      seen.add(parent);
    }
    return chains === 1 ? "stop" : undefined;
  });
  if (!ok) throw gitFailed(args, stderr);
  return chains === 1;
}

/**
 * The newest commits that the last of `tips` contain. Git trusts commit dates to know where a range
 * ends, so after a wrong clock it prints commits that it should exclude. This list finds them.
 */
export async function listNewest(repo: Repo, tips: readonly string[]): Promise<string[]> {
  if (tips.length === 0) return [];
  const args = ["rev-list", "--max-count=1000", "--stdin"];
  return (await git(repo.root, args, `${tips.slice(-50).join("\n")}\n`)).split("\n");
}

/** The ids of those commits in a range that the user's `git log` arguments and paths pick. */
export async function filterShas(
  cwd: string,
  revisions: Revisions,
  logArgs: readonly string[],
  paths: readonly string[],
): Promise<Set<string>> {
  const own = ["--no-patch", "--format=%x00%H", "--full-history", "--stdin"];
  // Our options go after the user's, to override their --format, but before their paths.
  const split = logArgs.includes("--") ? logArgs.indexOf("--") : logArgs.length;
  const args = [...PLAIN_LOG, ...logArgs.slice(0, split), ...own];
  const all = [...logArgs.slice(split + 1), ...paths.flatMap(withGlobForm)];
  const output = await logWithPaths(cwd, args, revisionLines(revisions), all);
  return new Set(output.match(/(?<=\0)[0-9a-f]{40,64}/g));
}

/** Runs `git log --stdin` with the paths on standard input too, as Windows limits a command's length. */
export function logWithPaths(
  cwd: string,
  args: readonly string[],
  revisions: readonly string[],
  paths: readonly string[],
): Promise<string> {
  const isLine = (path: string) => /^[^\r\n]+$/.test(path);
  const input = `${[...revisions, "--", ...paths.filter(isLine)].join("\n")}\n`;
  return git(cwd, [...args, "--", ...paths.filter((path) => !isLine(path))], input);
}

/**
 * Git lets `**` stand for no folder at all only in a "glob" pathspec, where `*` no longer matches
 * a slash. Giving both forms keeps both meanings.
 */
function withGlobForm(path: string): string[] {
  const [, exclude, pattern] = /^(:[!^]|:\(exclude\))?(?!:)(.*\*\*.*)$/s.exec(path) ?? [];
  return pattern === undefined ? [path] : [path, `:(glob${exclude ? ",exclude" : ""})${pattern}`];
}
