import { PLAIN_LOG } from "./log.js";
import type { Repo } from "./repo.js";
import { logWithPaths, revisionLines, type Revisions } from "./revisions.js";
import { git } from "./run.js";

/** A commit of the branch itself, which may be a merge. */
export interface FileCommit {
  sha: string;
  isRoot: boolean;
  /** Counts from the newest commit. */
  position: number;
  /** Those of the wanted files that differ from its first parent's. */
  paths: string[];
  /** Its message, and those of the commits that it merged. */
  messages(): Promise<string>;
}

const CHANGES = ["--first-parent", "-m", "--root", "--name-only", "--no-renames", "--no-relative"];

/** The commits on the first-parent line of a range that changed these files: the newest `limit` for each. */
export async function listFirstParentChanges(
  repo: Repo,
  range: Revisions,
  paths: readonly string[],
  limit: number,
): Promise<FileCommit[]> {
  if (range.tips.length === 0) return [];
  const log = [...PLAIN_LOG, ...CHANGES, "-z", "--format=%x01%H %P", "--stdin"];
  const args = ["--literal-pathspecs", ...log];
  const output = await logWithPaths(repo.root, args, revisionLines(range), paths);
  const counts = new Map<string, number>();
  const isWithinLimit = (name: string) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count <= limit;
  };
  return output
    .split("\x01")
    .slice(1)
    .map((record, position) => {
      const [header = "", ...names] = record.split(/\0\n?/);
      const [sha = "", parent] = header.trim().split(" ");
      const revisions = parent ? [sha, `^${parent}`] : [sha];
      let messages: Promise<string> | undefined;
      return {
        sha,
        isRoot: !parent,
        position,
        paths: names.filter((name) => name !== "" && isWithinLimit(name)),
        messages: () =>
          (messages ??= git(repo.root, [...PLAIN_LOG, "--format=%B", ...revisions, "--"])),
      };
    })
    .filter((commit) => commit.paths.length > 0);
}
