import { realpathSync } from "node:fs";
import { join, relative } from "node:path";
import type { Config } from "../core/config/config.js";
import { isInside } from "../files/paths.js";
import { withCheckout } from "../git/checkout.js";
import { uncommittedFiles } from "../git/work-tree.js";
import type { HistorySource } from "../history/read.js";
import type { ReleaseFacts } from "./facts.js";
import { TAG_REQUEST } from "./plan/tags.js";
import { readFacts } from "./read.js";

/** The facts with the files of a commit. `now` are those of the work tree. */
export async function readFactsAt(
  source: HistorySource,
  config: Config,
  sha: string,
  now: ReleaseFacts,
): Promise<ReleaseFacts> {
  const { repo } = source;
  const isCheckedOut = sha === repo.head && now.hidden.size === 0;
  if (isCheckedOut && (await uncommittedFiles(repo)).length === 0) return now;
  return withCheckout(repo, sha, async (copy) => {
    const own = realpathSync.native(config.dir ?? now.root);
    const dir = join(copy.root, isInside(own, now.root) ? relative(now.root, own) : "");
    const moved = { ...config, dir, history: { ...config.history, submodules: false } };
    const facts = await readFacts({ ...source, repo: copy }, moved, TAG_REQUEST);
    return { ...facts, branch: now.branch, hidden: new Map() };
  });
}
