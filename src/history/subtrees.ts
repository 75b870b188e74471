import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { readParents } from "../git/revisions.js";
import { git } from "../git/run.js";

/**
 * The commits that `git subtree` brought in without `--squash`. They belong to another project, and
 * cannot be reworded. Only `subtree add` marks its merge, so those of a later `subtree pull` are
 * known by their ancestors: they share history with the added commit, and none with this project.
 */
export async function findSubtreeCommits(
  repo: Repo,
  tips: readonly string[],
): Promise<Set<string>> {
  if (tips.length === 0) return new Set();
  const args = ["--merges", "--grep=^git-subtree-mainline: ", "--basic-regexp", "--format=%H"];
  const log = await git(repo.root, [...PLAIN_LOG, ...args, "--stdin"], `${tips.join("\n")}\n`);
  const merges = log.split("\n").filter(Boolean);
  if (merges.length === 0) return new Set();

  const parents = new Map<string, string[]>();
  const children = new Map<string, string[]>();
  await readParents(repo, { tips: [...tips], excluded: [] }, (sha, ofCommit) => {
    parents.set(sha, ofCommit);
    for (const parent of ofCommit) children.set(parent, [...(children.get(parent) ?? []), sha]);
  });
  const parentsOf = (sha: string) => parents.get(sha) ?? [];
  const childrenOf = (sha: string) => children.get(sha) ?? [];

  const added = reach(
    merges.flatMap((sha) => parentsOf(sha).slice(1)),
    parentsOf,
  );
  // The other project may have subtrees of its own.
  const ownMerges = merges.filter((sha) => !added.has(sha));
  const mainline = reach(ownMerges, (sha) => parentsOf(sha).slice(0, 1));
  const own = reach(mainline, childrenOf);
  const related = [...reach(added, childrenOf)].filter((sha) => !own.has(sha));
  return reach(related, parentsOf);
}

function reach(starts: Iterable<string>, next: (sha: string) => string[]): Set<string> {
  const reached = new Set(starts);
  for (const sha of reached) for (const other of next(sha)) reached.add(other);
  return reached;
}
