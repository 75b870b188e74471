import { readCommit } from "../core/commit/overrides.js";
import type { Config } from "../core/config/config.js";
import { shortSha, type Diagnostic } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Commit } from "../core/model/commit.js";
import { addTo } from "../core/model/groups.js";
import { isEntryFault } from "../core/rules/entry-faults.js";
import { readCommits } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { listUnpushed } from "../git/revisions.js";
import { git } from "../git/run.js";
import { listTags } from "../git/tags.js";
import { currentRef, operationInProgress } from "../git/work-tree.js";
import { lintSelection } from "../history/lint-commits.js";
import { openHistory } from "../history/open.js";
import { projectPaths } from "../history/projects.js";
import { select } from "../history/select.js";
import { TagIndex } from "../history/tags.js";
import type { Draft } from "../hooks/run/draft.js";
import { startDraft } from "./message.js";

/** A commit that `check` rejects for its entry. */
export interface Rejected {
  commit: Commit;
  errors: Diagnostic[];
  /** Whether it is pushed or released. It then keeps its id, and gets an override. */
  published: boolean;
  /** The files that it changes, in a monorepo. */
  paths: string[];
  draft: Draft;
}

export interface FixPlan {
  repo: Repo;
  config: Config;
  /** The branch to move, such as `refs/heads/main`, or `HEAD` if that is detached. */
  ref: string;
  /** The commits of HEAD that may get a new id, parents first. */
  unpublished: string[];
  /** Oldest first. */
  rejected: Rejected[];
  /** The errors of the commits that a new entry would not help. */
  others: Diagnostic[];
}

/** Finds the commits of a range that `check` rejects; without a range, the unpushed ones. */
export async function planFix(
  cwd: string,
  config: Config,
  range: string | undefined,
): Promise<FixPlan> {
  const [repo, tags] = await openHistory(cwd, config, listTags);
  const index = new TagIndex(tags, config);
  const remotes = (await git(repo.root, ["rev-parse", "--remotes"])).match(/\w+/g) ?? [];
  const selection = await select(repo, config, index, { range, project: null });
  // If nothing was ever pushed, the commits since the last release are the ones that matter.
  if (range === undefined && remotes.length > 0) {
    selection.excluded.push(...remotes);
    selection.only = null;
  }
  const errors = new Map<string, Diagnostic[]>();
  await lintSelection(repo, config, selection, (found) => {
    for (const one of found) if (one.severity === "error") addTo(errors, one.commit ?? "", one);
  });

  const released = [null, ...config.projects.list].flatMap((one) => index.releases(one));
  const list = (tips: string[]) =>
    listUnpushed(repo, { tips, excluded: released.map(({ sha }) => sha) });
  const unpublished = await list(repo.head === null ? [] : [repo.head]);
  const shas = [...errors.keys()].filter((sha) => errors.get(sha)?.some(isEntryFault)).reverse();
  const local = new Set(await list(shas));
  await assertCanWrite(repo, shas, local, new Set(unpublished));

  const commits = new Map((await readCommits(repo, shas)).map((one) => [one.sha, one]));
  const paths = await projectPaths(repo, config, config.projects.list.length > 0 ? shas : []);
  const rejected = shas.flatMap((sha) => {
    const commit = commits.get(sha);
    if (!commit) return [];
    const override = config.history.overrides.of(sha, commit.message);
    const found = errors.get(sha) ?? [];
    errors.delete(sha);
    return {
      commit,
      errors: found,
      // A new message would not help where an override replaces it.
      published: !local.has(sha) || override !== undefined,
      paths: paths.get(sha) ?? [],
      draft: startDraft(readCommit(commit, override, config), override !== undefined, config),
    };
  });
  const ref = await currentRef(repo);
  return { repo, config, ref, unpublished, rejected, others: [...errors.values()].flat() };
}

async function assertCanWrite(
  repo: Repo,
  shas: readonly string[],
  local: ReadonlySet<string>,
  inHead: ReadonlySet<string>,
): Promise<void> {
  if (repo.bare) throw refusal("a bare repository cannot be fixed", "run this in a clone");
  const rewritten = shas.filter((sha) => local.has(sha));
  const elsewhere = rewritten.find((sha) => !inHead.has(sha));
  if (elsewhere !== undefined) {
    const id = shortSha(elsewhere);
    throw refusal(
      `${id} is not on the branch that is checked out`,
      `switch to its branch, and run this again; to find that: git branch --contains ${id}`,
    );
  }
  if (rewritten.length > 0) await assertNoOperation(repo);
}

/** Git remembers commit ids during a rebase or a merge, and would go on from the old ones. */
export async function assertNoOperation(repo: Repo): Promise<void> {
  const operation = await operationInProgress(repo);
  if (operation !== undefined)
    throw refusal(
      `git ${operation} is in progress`,
      `end it with "git ${operation} --continue" or "git ${operation} --abort", and run this again`,
    );
}

export function refusal(message: string, hint: string): MkchlogError {
  return new MkchlogError("invalid-option", message, hint);
}
