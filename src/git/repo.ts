import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { MkchlogError } from "../core/diagnostics/error.js";
import { findRoot } from "./root.js";
import { gitOrNull, git, gitFailed, tryGit } from "./run.js";
import { gitVersion } from "./version.js";

export interface Repo {
  /** Where git is run: the top of the work tree, or the folder of a bare repository. */
  root: string;
  bare: boolean;
  /** This worktree's git directory. */
  gitDir: string;
  /** The git directory that all worktrees share. */
  commonDir: string;
  hooksDir: string;
  /** Null before the first commit. */
  head: string | null;
  /** The commits at which a shallow clone ends. */
  shallow: Set<string>;
}

export async function openRepo(cwd: string): Promise<Repo> {
  // A hook in a worktree has GIT_DIR set, and git then takes any folder for the top level.
  const root = findRoot(cwd) ?? resolve(cwd);
  const args = [
    "rev-parse",
    "--is-bare-repository",
    "--path-format=absolute",
    "--git-dir",
    "--git-common-dir",
    "--git-path",
    "hooks",
    "--revs-only",
    "HEAD",
  ];
  const { ok, stdout, stderr } = await tryGit(root, args);
  if (!ok && existsSync(resolve(root, ".git"))) throw gitFailed(args, stderr);
  if (!ok) {
    throw new MkchlogError(
      "not-a-repository",
      `${root} is not a git repository, nor inside one`,
      "run mkchlog in a repository, name one with -C DIR, or make one with: git init",
    );
  }
  const [bare, gitDir = "", commonDir = "", hooksDir = "", head] = stdout.toString().split("\n");
  // Git prints an option that it does not know, so the version needs no call of its own.
  if (gitDir === "--path-format=absolute")
    throw new MkchlogError(
      "no-git",
      `git ${await gitVersion(root)} is too old: mkchlog needs git 2.31 or later`,
      "install a newer git and put it first on PATH",
    );
  const shallowFile = resolve(commonDir, "shallow");
  return {
    root,
    bare: bare === "true",
    gitDir: resolve(gitDir),
    commonDir: resolve(commonDir),
    hooksDir: resolve(hooksDir),
    head: head || null,
    shallow: new Set(
      existsSync(shallowFile) ? readFileSync(shallowFile, "utf8").match(/\w+/g) : [],
    ),
  };
}

/** The git settings whose names match, by lower-case name. */
export async function readSettings(cwd: string, names: string): Promise<Map<string, string>> {
  return parseSettings((await gitOrNull(cwd, ["config", "--get-regexp", names])) ?? "");
}

/** Reads the output of `git config --get-regexp`; the last value of a name wins, and gives it its place. */
export function parseSettings(output: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const line of output.split("\n").filter(Boolean)) {
    const [name = "", ...value] = line.split(" ");
    settings.delete(name);
    settings.set(name, value.join(" "));
  }
  return settings;
}

/** Throws if one of these root commits only looks like one because a shallow clone ends there. */
export async function assertNotShallow(repo: Repo, roots: readonly string[]): Promise<void> {
  const boundaries = roots.filter((sha) => repo.shallow.has(sha));
  if (boundaries.length === 0) return;
  const objects = await git(repo.root, ["cat-file", "--batch"], `${boundaries.join("\n")}\n`);
  if (!/^tree \w+\nparent /m.test(objects)) return;
  throw new MkchlogError(
    "shallow-clone",
    "this shallow clone ends before the range does, so commits would be missed",
    UNSHALLOW,
  );
}

export const UNSHALLOW =
  "run: git fetch --unshallow --tags\n(GitHub Actions: fetch-depth: 0; GitLab CI: GIT_DEPTH: 0)";

/** Fields of the newest commit in a format of `git log`, such as `%s`. Null before the first commit. */
export function describeHead(cwd: string, format: string): Promise<string | null> {
  return gitOrNull(cwd, ["log", "-1", "--no-show-signature", "--date=raw", `--format=${format}`]);
}
