import { hookConfig } from "../../authoring/hook-environment.js";
import { pushedRevisions } from "../../authoring/pushed-refs.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { openRepo } from "../../git/repo.js";
import { lintLog } from "../../history/lint-commits.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../../history/open.js";
import { hasErrors } from "../../rules/lint.js";

export interface PrePushResult {
  diagnostics: Diagnostic[];
  /** The commit that `git commit --amend` would change. */
  head: string | null;
}

/** Lints each commit that the push would publish for the first time. */
export async function prePush(configFile?: string): Promise<PrePushResult> {
  const revisions = pushedRevisions();
  if (revisions.length === 0) return { diagnostics: [], head: null };
  const [repo, config] = await Promise.all([openRepo(process.cwd()), hookConfig(configFile)]);
  const { skipUpTo } = config.history;
  if (skipUpTo !== null) revisions.push(`^${skipUpTo}`);

  // The remote may be at a commit that this clone has never fetched.
  const query = { revisions, before: ["--ignore-missing"], after: ["--not", "--remotes"] };
  const diagnostics: Diagnostic[] = [];
  await lintLog(repo, config, query, "push", (found) => diagnostics.push(...found));
  // If a rebase removed the commit of skip-commits-up-to, report that and not the old commits.
  if (hasErrors(diagnostics))
    await assertBoundaryInHistory(repo, await findSkipBoundary(repo, config));
  return { diagnostics, head: repo.head };
}
