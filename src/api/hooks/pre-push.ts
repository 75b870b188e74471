import { lintPush, type PushFindings } from "../../hooks/run/lint-push.js";
import { pushedRevisions } from "../../hooks/run/pushed-refs.js";
import { isEntryFault } from "../../core/rules/entry-faults.js";
import { openRepo } from "../../git/repo.js";
import { areUnpushed } from "../../git/revisions.js";

export interface PrePushResult extends PushFindings {
  /** The commit that `git commit --amend` would change. */
  head: string | null;
  /** How many commits `mkchlog fix` can help, and whether all are on the branch that is checked out. */
  fixable?: { commits: number; inHead: boolean };
}

/** Lints each commit that the push to `url` would publish for the first time. */
export async function prePush(configFile?: string, url?: string): Promise<PrePushResult> {
  const revisions = pushedRevisions();
  if (revisions.length === 0) return { diagnostics: [], notes: [], head: null };
  const repo = await openRepo(process.cwd());
  const result = { ...(await lintPush(repo, revisions, configFile, url)), head: repo.head };
  const shas = new Set(result.diagnostics.filter(isEntryFault).map(({ commit }) => commit ?? ""));
  if (shas.size === 0) return result;
  return { ...result, fixable: { commits: shas.size, inHead: await areUnpushed(repo, shas) } };
}
