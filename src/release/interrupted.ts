import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { commandWord } from "../core/text/words.js";
import { readText, writeFile } from "../files/plan.js";
import { isRunning } from "../files/sidecars.js";
import { findOwnCommit, findTags } from "../git/create.js";
import { pathArguments } from "../git/paths.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import { uncommittedFiles } from "../git/work-tree.js";

/** What a release is about to do. It is on disk until the release is made or undone. */
export interface ReleaseRecord {
  /** The commit and the branch that it starts from. */
  head: string;
  ref: string;
  /** Names its commit in the reflog. */
  label: string;
  /** The files that it changes, from the top of the repository, and those of them that it creates. */
  paths: string[];
  newPaths: string[];
  tags: string[];
}

export function recordRelease(repo: Repo, record: ReleaseRecord): void {
  const { head, ref, label, paths, newPaths, tags } = record;
  const saved = { pid: process.pid, head, ref, label, paths, newPaths, tags };
  writeFile(recordFile(repo), JSON.stringify(saved));
}

export function forgetRelease(repo: Repo): void {
  for (const suffix of ["", ".paths"]) rmSync(recordFile(repo) + suffix, { force: true });
}

/** Describes a release that was killed, unless the user has finished it or taken it back since. */
export async function findInterrupted(
  repo: Repo,
): Promise<{ reason: string; hint: string } | null> {
  const file = recordFile(repo);
  const record = JSON.parse(readText(file) || "null") as (ReleaseRecord & { pid: number }) | null;
  const advice = record && (await howToGoOn(repo, record));
  if (!advice) return null;
  // Another program may have that process id by now.
  const other = isRunning(record.pid) ? `, or is still running as process ${record.pid}` : "";
  return {
    reason: `an earlier release was interrupted${other}`,
    hint: `${advice}\nif you have dealt with it in another way, delete ${file}`,
  };
}

async function howToGoOn(repo: Repo, record: ReleaseRecord): Promise<string | null> {
  const again = "to start again, run this at the top of the repository, and then release:";
  const commit = await findOwnCommit(repo, record.label, record.ref);
  if (commit && (await git(repo.root, ["rev-list", "-1", commit.sha, "^HEAD", "--"])) === "") {
    const existing = await findTags(repo, record.tags);
    const missing = record.tags.filter((tag) => !existing.some(({ name }) => name === tag));
    if (missing.length === 0) return null;
    const id = shortSha(commit.sha);
    if (commit.sha !== repo.head) {
      const commands = missing.map(commandWord).map((tag) => `  git tag -m ${tag} ${tag} ${id}`);
      return [`check its commit ${id}, and make the tags that it lacks:`, ...commands].join("\n");
    }
    const made = existing.filter(({ target }) => target === commit.sha);
    const untag = made.map(({ name }) => `  git tag -d ${commandWord(name)}\n`).join("");
    return `its commit ${id} lacks tags; ${again}\n${untag}  git reset --keep ${shortSha(commit.parent)}`;
  }
  if (repo.head !== record.head) return null;
  const left = new Set([
    ...(await uncommittedFiles(repo)),
    ...record.newPaths.filter((path) => existsSync(join(repo.root, path))),
  ]);
  const paths = record.paths.filter((path) => left.has(path));
  if (paths.length === 0) return null;
  const words = pathArguments(paths, `${recordFile(repo)}.paths`).map(commandWord);
  return `its files are not committed; ${again}\n  git stash push --all ${words.join(" ")}`;
}

function recordFile(repo: Repo): string {
  // Not in the folder mkchlog/, which is a cache and may be deleted.
  return join(repo.gitDir, "mkchlog-release.json");
}
