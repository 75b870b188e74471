import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { openRepo } from "../../git/repo.js";
import { checkLog } from "../../history/check.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../../history/open.js";
import { count } from "../../text/words.js";
import { readStdin } from "../input.js";
import { stderr } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { textPrinter } from "../reporters/text.js";
import { hookConfig } from "./environment.js";

/** Checks each commit that the push would publish for the first time. */
export async function prePushHook(): Promise<number> {
  const revisions = pushedRevisions();
  if (revisions.length === 0) return 0;
  const [repo, config] = await Promise.all([openRepo(process.cwd()), hookConfig()]);
  const { skipUpTo } = config.history;
  if (skipUpTo !== null) revisions.push(`^${skipUpTo}`);

  // The remote may be at a commit that this clone has never fetched.
  const query = { revisions, before: ["--ignore-missing"], after: ["--not", "--remotes"] };
  const diagnostics: Diagnostic[] = [];
  await withProgress(() =>
    checkLog(repo, config, query, "push", (found) => diagnostics.push(...found)),
  );
  const failed = new Set(
    diagnostics.filter(({ severity }) => severity === "error").map(({ commit }) => commit),
  );
  // If a rebase took the boundary away, that is the cause, and the old commits are not.
  if (failed.size > 0) await assertBoundaryInHistory(repo, await findSkipBoundary(repo, config));

  stderr.write(textPrinter("", repo.head, stderr.paint)(diagnostics));
  if (failed.size > 0)
    stderr.write(`Nothing was pushed: ${count(failed.size, "commit")} must be fixed first.\n`);
  return failed.size > 0 ? 1 : 0;
}

/** Each line of stdin is `<local ref> <local sha> <remote ref> <remote sha>`. */
function pushedRevisions(): string[] {
  // The pre-commit framework reads stdin itself, and passes one ref on in the environment.
  const {
    PRE_COMMIT_TO_REF: to,
    PRE_COMMIT_FROM_REF: from = "0",
    PRE_COMMIT_LOCAL_BRANCH: branch,
  } = process.env;
  const lines = readStdin().toString().split(/\r?\n/).filter(Boolean);
  if (lines.length === 0 && (to ?? branch) !== undefined)
    return [to ?? branch ?? "", ...(/^0+$/.test(from) ? [] : [`^${from}`])];

  return lines.flatMap((line) => {
    // From the end, because the local ref may hold spaces.
    const [local = "", ref = "", remote = ""] = line.split(" ").slice(-3);
    const isCommit = (sha: string) => /^[0-9a-f]+$/.test(sha) && !/^0+$/.test(sha);
    // Git itself writes the messages of notes.
    if (ref.startsWith("refs/notes/")) return [];
    return [...(isCommit(local) ? [local] : []), ...(isCommit(remote) ? [`^${remote}`] : [])];
  });
}
