import { existsSync, mkdtempSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { errorMessage } from "../core/diagnostics/error.js";
import { slashPath, writeFile, type FilePlan } from "../files/plan.js";
import { findOwnCommit, findTags, type OwnCommit } from "../git/create.js";
import type { Repo } from "../git/repo.js";
import { findCommit } from "../git/revisions.js";
import { git } from "../git/run.js";
import {
  changedFiles,
  currentRef,
  operationInProgress,
  stashChanges,
  unstageFiles,
} from "../git/work-tree.js";
import { forgetRelease, type ReleaseRecord } from "./interrupted.js";

/** A release that is being applied, and how far it has come. */
export interface Attempt extends ReleaseRecord {
  files: FilePlan;
  /** Whether hooks or the user's command may have changed files. */
  ranOthers: boolean;
  madeTags: string[];
}

/** What the user must be told: what stays of the release, and where their own changes are. */
interface Outcome {
  left: Set<string>;
  notes: Set<string>;
}

/** Takes back what this run did, and describes the result. */
export async function undoRelease(repo: Repo, attempt: Attempt): Promise<string> {
  const outcome: Outcome = { left: new Set(), notes: new Set() };
  const undo = async () => {
    await undoRefs(repo, attempt, outcome);
    await undoFiles(repo, attempt, outcome);
    forgetRelease(repo);
    return outcome.left.size > 0 ? "the release was only partly undone" : "the release was undone";
  };
  // A second Ctrl-C also reaches the git commands of the undo.
  const summary = await undo()
    .catch(undo)
    .catch(
      (error: unknown) =>
        `the release could not be undone: ${errorMessage(error)}\nthe next release will say what is left of it, and how to go on`,
    );
  return [summary, ...outcome.left, ...outcome.notes].join("\n");
}

/** Each ref is changed only from the value that this run gave it. */
async function undoRefs(repo: Repo, attempt: Attempt, { left }: Outcome): Promise<void> {
  const commit = await findOwnCommit(repo, attempt.label, attempt.ref);
  const updates = (await findTags(repo, attempt.madeTags))
    .filter(({ target }) => target === (commit?.sha ?? attempt.head))
    .map(({ name, id }) => `delete refs/tags/${name} ${id}\n`);
  if (commit && (await isAtTip(repo, commit)))
    updates.push(`update ${commit.ref} ${commit.parent} ${commit.sha}\n`);
  const update = ["update-ref", "-m", "mkchlog: undo the release", "--no-deref", "--stdin"];
  if (updates.length > 0) await git(repo.root, update, updates.join(""));
  if (!commit) return;

  const contains = ["for-each-ref", `--contains=${commit.sha}`, "--format=%(refname:short)"];
  const refs = (await git(repo.root, contains)).replaceAll("\n", ", ");
  if (refs !== "") left.add(`the release commit ${shortSha(commit.sha)} is still in: ${refs}`);
  if (commit.ref !== "HEAD" && (await findCommit(repo, commit.ref)) !== commit.parent) {
    const branch = commit.ref.replace("refs/heads/", "");
    left.add(`${branch} was changed after the release commit, so it was left as it is`);
  }
}

async function isAtTip(repo: Repo, { ref, sha }: OwnCommit): Promise<boolean> {
  if (ref === "HEAD" && (await currentRef(repo)) !== "HEAD") return false;
  return (await findCommit(repo, ref)) === sha;
}

async function undoFiles(repo: Repo, attempt: Attempt, { left, notes }: Outcome): Promise<void> {
  const hasMoved =
    (await findCommit(repo, "HEAD")) !== attempt.head || (await currentRef(repo)) !== attempt.ref;
  if (hasMoved) notes.add("HEAD was moved meanwhile, and was left there");
  // A hook's changes cannot be told from the user's, so both are saved before they are undone.
  // If no hook ran, or the user has gone on to other work, they stay where they are.
  const undoesAll = attempt.ranOthers && !hasMoved && !(await operationInProgress(repo));
  // The old content of these files does not belong to the commit that is checked out now.
  const replaced = await changedFiles(repo, attempt.head, "HEAD");
  const root = realpathSync.native(repo.root);
  attempt.files.undo((path, changed) => {
    const name = slashPath(root, path);
    if (replaced.has(name)) {
      if (changed === null && existsSync(path))
        left.add("the commit that is checked out now has changes of the release");
      return false;
    }
    if (changed === null) return true;
    if (undoesAll) {
      const copy = join(mkdtempSync(join(repo.gitDir, "mkchlog-saved-")), basename(path));
      writeFile(copy, changed);
      notes.add(`${name} was changed meanwhile; that version is kept in ${copy}`);
    } else left.add(`${name} was changed after the release wrote it, so it was left as it is`);
    return undoesAll;
  });
  const own = new Set(attempt.ranOthers ? attempt.paths : []);
  await unstageFiles(repo, (path) => undoesAll || (own.has(path) && !replaced.has(path)));
  if (!undoesAll) return;
  await stashChanges(repo, (id) =>
    notes.add(`other files changed meanwhile; to get those changes back: git stash apply ${id}`),
  );
}
