import { lintPush, type PushFindings } from "../../hooks/run/lint-push.js";
import { pushedRevisions } from "../../hooks/run/pushed-refs.js";
import { openRepo } from "../../git/repo.js";

export interface PrePushResult extends PushFindings {
  /** The commit that `git commit --amend` would change. */
  head: string | null;
}

/** Lints each commit that the push to `url` would publish for the first time. */
export async function prePush(configFile?: string, url?: string): Promise<PrePushResult> {
  const revisions = pushedRevisions();
  if (revisions.length === 0) return { diagnostics: [], notes: [], head: null };
  const repo = await openRepo(process.cwd());
  return { ...(await lintPush(repo, revisions, configFile, url)), head: repo.head };
}
