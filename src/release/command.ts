import { listSome, quote } from "../core/text/words.js";
import type { Repo } from "../git/repo.js";
import { runShellCommand, type HookedRun } from "../git/run-with-hooks.js";
import { uncommittedFiles, untrackedFiles } from "../git/work-tree.js";
import { cannotRelease } from "./preconditions.js";

/** The user's `--run`. */
export interface ReleaseCommand {
  line: string;
  /** The lockfiles that it has to update, from the top of the repository. */
  lockfiles: readonly string[];
  /** What to do if it does not. */
  hint: string;
}

/** Runs the command at the top of the repository. Returns notes about the files that it left untracked. */
export async function runCommand(
  repo: Repo,
  { line, lockfiles, hint }: ReleaseCommand,
  run: HookedRun,
): Promise<string[]> {
  const before = new Set(await untrackedFiles(repo));
  const failure = await runShellCommand(repo.root, line, run);
  if (failure !== null) {
    throw cannotRelease(
      `the command ${quote(line)} failed ${failure}`,
      "fix it, and run the release again",
    );
  }
  const changed = await uncommittedFiles(repo);
  const stale = lockfiles.filter((name) => !changed.includes(name));
  if (stale.length > 0)
    throw cannotRelease(`the command did not update ${listSome(stale, 5)} [stale-lockfile]`, hint);
  const created = (await untrackedFiles(repo)).filter((name) => !before.has(name));
  if (created.length === 0) return [];
  return [`the command created ${listSome(created, 5)}, which git does not track`];
}
