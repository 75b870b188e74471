import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Config } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { openRepo, type Repo } from "../git/repo.js";
import { findCommit, isReachable } from "../git/revisions.js";
import { findRoot } from "../git/root.js";

/** The folder to run git in: `git-path` if it is set, else the top of the repository around `cwd`. */
function gitFolder(cwd: string, config: Config): string {
  const { gitPath } = config.history;
  if (gitPath === null) return findRoot(cwd) ?? cwd;
  const folder = resolve(config.dir ?? cwd, gitPath).replace(/[\\/]\.git$/, "");
  // A pull request could add a bare repository whose settings run programs. It cannot add a `.git`.
  if (existsSync(join(folder, ".git"))) return folder;
  throw new MkchlogError(
    "invalid-config",
    `git-path names ${folder}, which is not the top of a git work tree`,
    "correct git-path, or remove it to read this repository",
  );
}

/** Opens the repository while `query` runs. If both fail, "not a repository" is the error to report. */
export function openHistory<T>(
  cwd: string,
  config: Config,
  query: (folder: string) => Promise<T>,
): Promise<[Repo, T]> {
  const folder = gitFolder(cwd, config);
  // The query takes longer, so it starts first.
  const querying = query(folder);
  const opening = openRepo(folder);
  return Promise.all([opening, querying]).catch(async (error: unknown) => {
    await opening;
    throw error;
  });
}

/** The full id of `skip-commits-up-to`. A shallow clone may lack it, and then has nothing below it. */
export async function findSkipBoundary(repo: Repo, config: Config): Promise<string | null> {
  const { skipUpTo } = config.history;
  const sha = skipUpTo === null ? null : await findCommit(repo, skipUpTo);
  if (skipUpTo !== null && sha === null && repo.shallow.size === 0) throw lostBoundary(skipUpTo);
  return sha;
}

/** A rebase leaves the old commit in the repository for a while, where it no longer skips anything. */
export async function assertBoundaryInHistory(repo: Repo, sha: string | null): Promise<void> {
  if (sha !== null && !(await isReachable(repo, sha))) throw lostBoundary(sha);
}

function lostBoundary(sha: string): MkchlogError {
  return new MkchlogError(
    "invalid-config",
    `skip-commits-up-to names ${sha}, which is not in this history; a rebase or an amend may have removed it`,
    "set it to the last commit that needs no entry (git log shows the new ids), or fetch the branch that has it",
  );
}
