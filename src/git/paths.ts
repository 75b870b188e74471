import { sep } from "node:path";
import { writeAtomically } from "../files/write.js";
import { git } from "./run.js";

const NAMES = ["-z", "--name-only", "--no-renames", "--no-relative", "--no-ext-diff"];

/** The paths that each commit changed (a merge: against its first parent), from one process. */
export async function changedPaths(
  cwd: string,
  shas: readonly string[],
): Promise<Map<string, string[]>> {
  const changed = new Map(shas.map((sha) => [sha, [] as string[]]));
  if (shas.length === 0) return changed;
  const args = ["diff-tree", "--stdin", "-r", "--root", "--diff-merges=first-parent", ...NAMES];
  let paths: string[] = [];
  for (const word of (await git(cwd, args, `${[...changed.keys()].join("\n")}\n`)).split("\0")) {
    const next = changed.get(word);
    if (next) paths = next;
    else if (word !== "") paths.push(word);
  }
  return changed;
}

/** The paths that the commit being made will change; when amending, `base` is `HEAD^`. */
export async function stagedPaths(cwd: string, base?: string): Promise<string[]> {
  const args = ["diff", "--cached", ...NAMES, ...(base === undefined ? [] : [base]), "--"];
  return (await git(cwd, args)).split("\0").filter(Boolean);
}

/**
 * The arguments that name these paths in a git command for the user to paste. A long list goes into
 * `file`, because cmd.exe takes only 8,191 characters.
 */
export function pathArguments(paths: readonly string[], file: string): string[] {
  const list = paths.join("\0");
  if (list.length <= 1000) return ["--", ...paths];
  writeAtomically(file, list);
  return [`--pathspec-from-file=${file.replaceAll(sep, "/")}`, "--pathspec-file-nul"];
}
