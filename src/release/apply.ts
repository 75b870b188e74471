import { join } from "node:path";
import { errorMessage, MkchlogError } from "../core/diagnostics/error.js";
import { withLock } from "../files/lock.js";
import { FileTransaction, type FileRewrite } from "../files/transaction.js";
import { createCommit, createTag, deleteTag } from "../git/create.js";
import type { Repo } from "../git/repo.js";
import { findCommit } from "../git/revisions.js";
import type { HookedRun } from "../git/run-with-hooks.js";
import { discardChanges, resetHeadAndIndex, uncommittedFiles } from "../git/work-tree.js";
import type { PlannedTag } from "./plan.js";
import { assertNewTags, assertReleasable, cannotRelease } from "./preconditions.js";
import { withDeferredSignals } from "./signals.js";

/** All that a release changes. */
export interface ReleaseChanges {
  files: readonly FileRewrite[];
  /** The paths are from the top of the repository. */
  commit: { message: string; paths: readonly string[] } | null;
  tags: readonly PlannedTag[];
  /** The time of the tags, in git's form. */
  time: string;
}

/**
 * Writes the files, commits and tags. After a failure or a signal, all of that is undone. Returns
 * notes for the user.
 */
export async function applyRelease(
  repo: Repo,
  changes: ReleaseChanges,
  onOutput: HookedRun["onOutput"],
): Promise<string[]> {
  // Of two runs at once, the one that fails would undo the other.
  await withLock(join(repo.gitDir, "release"), () => applyOrUndo(repo, changes, onOutput));
  const left = changes.commit ? await uncommittedFiles(repo) : [];
  return left.map((name) => `a hook changed ${name}, and that change is not in the release commit`);
}

async function applyOrUndo(
  repo: Repo,
  { files, commit, tags, time }: ReleaseChanges,
  onOutput: HookedRun["onOutput"],
): Promise<void> {
  // The editor may have been open for long, and the undo must not discard work done meanwhile.
  await assertReleasable(repo);
  if ((await findCommit(repo, "HEAD")) !== repo.head)
    throw cannotRelease("HEAD has moved since the plan was made", "run the command again");
  const names = tags.map(({ name }) => name);
  await assertNewTags(repo, names);

  const transaction = new FileTransaction();
  await withDeferredSignals(async (signal) => {
    try {
      for (const file of files) await transaction.write(file);
      // The plan has said what is committed, so commit-msg need not confirm it.
      const unconfirmed = { signal, onOutput, env: { MKCHLOG_NO_CONFIRM: "1" } };
      if (commit) await createCommit(repo, commit.paths, commit.message, unconfirmed);
      for (const tag of tags) await createTag(repo, tag, time, { signal, onOutput });
      signal.throwIfAborted();
    } catch (error) {
      const tryUndo = () => undo(repo, transaction, names);
      // A second Ctrl-C also reaches the git commands of the undo.
      const outcome = await tryUndo()
        .catch(tryUndo)
        .catch((failure: unknown) => describeFailedUndo(repo, names, failure));
      throw withHint(signal.aborted ? signal.reason : error, outcome);
    }
  });
}

/** Adds a line to the hint of an error. */
export function withHint(error: unknown, line: string): unknown {
  if (!(error instanceof MkchlogError)) return error;
  return new MkchlogError(error.code, error.message, `${error.hint}\n${line}`);
}

async function undo(repo: Repo, files: FileTransaction, tags: readonly string[]): Promise<string> {
  files.undo();
  await resetHeadAndIndex(repo, repo.head ?? "");
  for (const name of tags) await deleteTag(repo, name);
  const stash = await discardChanges(repo);
  const done = "the release was undone: files, index, HEAD and tags are as before";
  if (stash === null) return done;
  return `${done}\nother files changed while the hooks ran; to get those changes back: git stash apply ${stash}`;
}

function describeFailedUndo(repo: Repo, tags: readonly string[], failure: unknown): string {
  const check = tags.length > 0 ? `, and delete these tags if they exist: ${tags.join(" ")}` : "";
  return `the release could not be undone: ${errorMessage(failure)}\nto undo it, run git reset --hard ${repo.head ?? ""}${check}`;
}
