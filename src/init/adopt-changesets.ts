import { count } from "../core/text/words.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import { readChangesets, readChangesetSettings } from "../packages/changesets.js";
import { WorkTree } from "../packages/source-file.js";
import { EMPTY_BASELINE, type Baseline } from "./baseline.js";

/**
 * Where changesets describe the changes so far, the commits must not describe them again. Null in a
 * repository that does not use them.
 */
export async function adoptChangesets(
  { root, head }: Repo,
  usual: Baseline = EMPTY_BASELINE,
): Promise<{ baseline: Baseline; notes: string[] } | null> {
  const files = new WorkTree(root);
  const pending = readChangesets(files, files.root).length;
  if ((!readChangesetSettings(files, files.root) && pending === 0) || head === null) return null;
  const elsewhere = await git(root, ["rev-list", "--branches", "--tags", "--not", head, "--"]);
  const later = new Set(elsewhere.split("\n"));
  return {
    baseline: {
      ...usual,
      skipUpTo: head,
      skipList: usual.skipList.filter((sha) => later.has(sha)),
      accepted: usual.accepted.filter((sha) => later.has(sha)),
    },
    notes: [
      `The commits so far add no entries, because changesets describe them. A release lists the files in .changeset (now ${count(pending, "file")}), and deletes them.`,
    ],
  };
}
