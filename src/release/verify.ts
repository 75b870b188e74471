import { quote } from "../core/text/words.js";
import { decodeText } from "../files/decode.js";
import { readBlobs } from "../git/blobs.js";
import type { OwnCommit } from "../git/create.js";
import type { Repo } from "../git/repo.js";
import { changedFiles } from "../git/work-tree.js";
import { cannotRelease } from "./preconditions.js";

/** A word, or a whole version such as `1.3.0-rc.0`. */
const WORD = /[\p{L}\p{N}]+(?:[.+-][\p{L}\p{N}]+)*/gu;
/** What a formatter may write in another way: the numbers of a list, entities and escapes. */
const MARKUP = /^[ \t]*\d+[.)] |&#?\w+;|\\/gm;

/**
 * Throws unless the commit changes each of these paths, and has the words that the `staged` tree
 * added to them. So a hook may reformat a file, but not take the version or the notes out of it.
 */
export async function assertCommitted(
  repo: Repo,
  { sha, parent }: OwnCommit,
  staged: string,
  paths: readonly string[],
  /** Who may have changed the files since. */
  cause: string,
): Promise<void> {
  const planned = await changedFiles(repo, parent, staged);
  const committed = await changedFiles(repo, parent, sha);
  const rewritten = paths.flatMap((path) => {
    const [plan, result] = [planned.get(path), committed.get(path)];
    if (!plan) {
      throw cannotRelease(
        `git did not stage the change to ${path}`,
        "check that git tracks it under exactly this name, and that no filter or assume-unchanged flag hides the change",
      );
    }
    if (!result) throw takenOut(cause, "the change", path);
    return result.to === plan.to ? [] : { path, ids: [plan.from, plan.to, result.to] };
  });
  const blobs = await readBlobs(
    repo.root,
    rewritten.flatMap(({ ids }) => ids),
  );
  for (const { path } of rewritten) {
    const [before, after, result] = blobs.splice(0, 3).map(countWords);
    for (const [word, count] of after ?? []) {
      if (count > (before?.get(word) ?? 0) && count > (result?.get(word) ?? 0))
        throw takenOut(cause, quote(word), path);
    }
  }
}

function countWords(bytes: Buffer | null): Map<string, number> {
  const text = bytes ? decodeText(bytes).replace(MARKUP, "").toLowerCase() : "";
  const counts = new Map<string, number>();
  for (const word of text.match(WORD) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

function takenOut(cause: string, what: string, path: string): Error {
  return cannotRelease(
    `${cause} took ${what} out of ${path} in the release commit`,
    `${cause} may only reformat this file; make it keep the new version and the words of the notes`,
  );
}
