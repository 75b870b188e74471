import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { MkchlogError } from "../core/diagnostics/error.js";
import { listSome } from "../core/text/words.js";
import { withLock } from "../files/lock.js";
import { isInside } from "../files/paths.js";
import { FilePlan, slashPath, type FileRemoval, type FileRewrite } from "../files/plan.js";
import { createCommit, findOwnCommit, newCommitLabel } from "../git/create.js";
import type { Repo } from "../git/repo.js";
import { findCommit } from "../git/revisions.js";
import type { HookedRun } from "../git/run-with-hooks.js";
import {
  changedFiles,
  currentRef,
  stageFiles,
  stageTracked,
  uncommittedFiles,
} from "../git/work-tree.js";
import { runCommand, type ReleaseCommand } from "./command.js";
import { forgetRelease, recordRelease } from "./interrupted.js";
import { makeTags } from "./make-tags.js";
import type { PlannedTag } from "./result.js";
import { assertReleasable, cannotRelease } from "./preconditions.js";
import { withDeferredSignals } from "./signals.js";
import { undoRelease, type Attempt } from "./undo.js";
import { assertCommitted } from "./verify.js";

/** All that a release changes. */
export interface ReleaseChanges {
  files: readonly (FileRewrite | FileRemoval)[];
  /** Runs after the files are written, and before the commit. */
  command?: ReleaseCommand | undefined;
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
  const notes: string[] = [];
  await withLock(join(repo.gitDir, "release"), () => applyOrUndo(repo, changes, onOutput, notes));
  const left = changes.commit ? await uncommittedFiles(repo) : [];
  return [
    ...notes,
    ...left.map((name) => `a hook changed ${name}, and that change is not in the release commit`),
  ];
}

/** Adds a line to the hint of an error. */
export function withHint(error: unknown, line: string): unknown {
  if (!(error instanceof MkchlogError)) return error;
  return new MkchlogError(error.code, error.message, `${error.hint}\n${line}`);
}

async function applyOrUndo(
  repo: Repo,
  changes: ReleaseChanges,
  onOutput: HookedRun["onOutput"],
  notes: string[],
): Promise<void> {
  // The editor may have been open for long, and the undo must not discard work done meanwhile.
  await assertReleasable(repo);
  const head = await findCommit(repo, "HEAD");
  if (head === null || head !== repo.head) throw headMoved();

  const root = realpathSync.native(repo.root);
  const files = new FilePlan(root);
  for (const file of changes.files) files.createFolder(dirname(file.path)).rewrite(file);
  const changed = changes.files.filter(
    ({ path, before, after }) => isInside(path, root) && !(after && before?.equals(after)),
  );
  const nameOf = ({ path }: { path: string }) => slashPath(root, path);
  const attempt: Attempt = {
    head,
    ref: await currentRef(repo),
    label: newCommitLabel(),
    paths: changed.map(nameOf),
    newPaths: changed.filter(({ before }) => before === null).map(nameOf),
    tags: changes.tags.map(({ name }) => name),
    files,
    ranOthers: false,
    madeTags: [],
  };
  await withDeferredSignals(async (signal) => {
    recordRelease(repo, attempt);
    try {
      await files.apply();
      const run = { signal, onOutput };
      const { commit, command } = changes;
      attempt.ranOthers = commit !== null || command !== undefined;
      const trees = commit ? [await stageFiles(repo, commit.paths)] : [];
      if (command) {
        notes.push(...(await runCommand(repo, command, run)));
        await assertHeadStayed(repo, attempt);
        if (commit) trees.push(await stageTracked(repo));
      }
      const sha = commit ? await makeCommit(repo, commit, trees, attempt, run, notes) : head;
      const tags = changes.tags.map((tag) => ({ ...tag, commit: sha }));
      await makeTags(repo, tags, changes.time, attempt.madeTags, run);
      signal.throwIfAborted();
    } catch (error) {
      const outcome = await undoRelease(repo, attempt);
      throw withHint(signal.aborted ? signal.reason : error, outcome);
    }
    forgetRelease(repo);
  });
}

async function assertHeadStayed(repo: Repo, { head, ref }: Attempt): Promise<void> {
  if ((await findCommit(repo, "HEAD")) === head && (await currentRef(repo)) === ref) return;
  throw cannotRelease(
    "the command made a commit or changed the branch",
    "let it only change files; they join the release commit",
  );
}

/**
 * Returns the id of the commit, once it is known to hold what was planned. The trees are the index
 * with the planned files, and after the user's command.
 */
async function makeCommit(
  repo: Repo,
  { message, paths }: NonNullable<ReleaseChanges["commit"]>,
  [staged = "", afterCommand]: readonly string[],
  attempt: Attempt,
  run: HookedRun,
  notes: string[],
): Promise<string> {
  // The plan has said what is committed, so commit-msg need not confirm it.
  await createCommit(repo, message, attempt.label, { ...run, env: { MKCHLOG_NO_CONFIRM: "1" } });
  const commit = await findOwnCommit(repo, attempt.label, attempt.ref);
  if (commit?.parent !== attempt.head || commit.ref !== attempt.ref) throw headMoved();
  const changed = new Set(attempt.paths);
  await assertCommitted(
    repo,
    commit,
    staged,
    paths.filter((path) => changed.has(path)),
    afterCommand === undefined ? "a hook" : "the command or a hook",
  );
  if (afterCommand !== undefined) {
    const more = [...(await changedFiles(repo, staged, afterCommand)).keys()];
    await assertCommitted(repo, commit, afterCommand, more, "a hook");
    if (more.length > 0)
      notes.push(`the commit also has the command's changes to ${listSome(more, 5)}`);
  }
  return commit.sha;
}

function headMoved(): MkchlogError {
  return cannotRelease("HEAD has moved since the plan was made", "run the command again");
}
