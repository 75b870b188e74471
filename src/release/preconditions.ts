import { MkchlogError } from "../core/diagnostics/error.js";
import { UNSHALLOW, type Repo } from "../git/repo.js";
import { operationInProgress, uncommittedFiles } from "../git/work-tree.js";
import { listSome } from "../core/text/words.js";
import { findInterrupted } from "./interrupted.js";

export function cannotRelease(reason: string, hint: string): MkchlogError {
  return new MkchlogError("cannot-release", `cannot release: ${reason}`, hint);
}

/**
 * Throws unless the history is complete and a release commit would hold nothing else. For a dry run,
 * it returns a note about uncommitted changes instead.
 */
export async function assertReleasable(repo: Repo, dryRun = false): Promise<string[]> {
  assertWholeHistory(repo);
  const operation = await operationInProgress(repo);
  if (operation) {
    throw cannotRelease(
      `git ${operation} is in progress`,
      `finish it with git ${operation} --continue, or give it up with git ${operation} --abort`,
    );
  }
  const interrupted = await findInterrupted(repo);
  if (interrupted) throw cannotRelease(interrupted.reason, interrupted.hint);
  const files = await uncommittedFiles(repo);
  if (files.length === 0) return [];
  const changes = `uncommitted changes to ${listSome(files, 5)}`;
  const hint = "commit them, or put them aside with git stash";
  if (dryRun) return [`The real run will refuse the ${changes}; ${hint}`];
  throw cannotRelease(`there are ${changes}`, hint);
}

export function assertWholeHistory(repo: Repo): void {
  if (repo.bare) throw cannotRelease("this repository is bare", "release from a clone of it");
  if (repo.head === null) throw cannotRelease("there is no commit yet", "commit your work first");
  if (repo.shallow.size > 0) {
    const message = "cannot release from a shallow clone, which may lack commits and tags";
    throw new MkchlogError("shallow-clone", message, UNSHALLOW);
  }
}
