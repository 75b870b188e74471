import { join } from "node:path";
import { withLock } from "../files/lock.js";
import { createTag, findTags, mustSignTags } from "../git/create.js";
import type { Repo } from "../git/repo.js";
import type { HookedRun } from "../git/run-with-hooks.js";
import { git } from "../git/run.js";
import { cannotRelease } from "./preconditions.js";
import type { PlannedTag } from "./result.js";
import { withDeferredSignals } from "./signals.js";

/** Makes all of these tags, each on its commit, or none. */
export function applyTags(
  repo: Repo,
  tags: readonly Required<PlannedTag>[],
  time: string,
  onOutput: HookedRun["onOutput"],
): Promise<void> {
  const made: string[] = [];
  return withLock(join(repo.gitDir, "release"), () =>
    withDeferredSignals(async (signal) => {
      try {
        await makeTags(repo, tags, time, made, { signal, onOutput });
        signal.throwIfAborted();
      } catch (error) {
        const lines = (await findTags(repo, made)).map(
          ({ name, id }) => `delete refs/tags/${name} ${id}\n`,
        );
        await git(repo.root, ["update-ref", "--stdin"], lines.join(""));
        throw signal.aborted ? signal.reason : error;
      }
    }),
  );
}

/** Adds to `made` the name of each tag that may exist because of this call. */
export async function makeTags(
  repo: Repo,
  tags: readonly Required<PlannedTag>[],
  time: string,
  made: string[],
  run: HookedRun,
): Promise<void> {
  for (const tag of tags) {
    run.signal.throwIfAborted();
    // Listed first, because a signal may stop git just after it made the tag.
    made.push(tag.name);
    await createTag(repo, tag, tag.commit, time, run).catch(async (error: unknown) => {
      if (run.signal.aborted) throw error;
      made.pop();
      if ((await findTags(repo, [tag.name])).length === 0) throw error;
      throw cannotRelease(`the tag ${tag.name} exists already`, "name another version");
    });
  }
  // When SSH signing fails, git 2.39 makes the tag without a signature and reports success.
  if (tags.length === 0 || !(await mustSignTags(repo))) return;
  const unsigned = (await findTags(repo, made)).find(({ isSigned }) => !isSigned);
  if (unsigned) {
    throw cannotRelease(
      `git could not sign the tag ${unsigned.name}`,
      "check git's user.signingKey, and that the key can be used",
    );
  }
}
