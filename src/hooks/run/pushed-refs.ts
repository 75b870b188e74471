import { readStdin } from "../../files/stdin.js";
import type { LogQuery } from "../../git/log.js";
import type { Repo } from "../../git/repo.js";
import { git } from "../../git/run.js";

/**
 * The revisions that a push sends, and with `^` those that the remote has. Git gives the hook one
 * line per ref: `<local ref> <local sha> <remote ref> <remote sha>`.
 */
export function pushedRevisions(): string[] {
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

/** Selects what a push publishes. The remote may be at a commit that this clone has never fetched. */
export function unpublished(revisions: readonly string[]): Required<LogQuery> {
  return { revisions, before: ["--ignore-missing"], after: ["--not", "--remotes"] };
}

/**
 * The newest commits that the push publishes. A ref that another pushed ref contains is left out,
 * unless it is checked out: the work tree may have overrides for it.
 */
export async function unpublishedTips(repo: Repo, revisions: readonly string[]): Promise<string[]> {
  const { before, after } = unpublished(revisions);
  const args = ["rev-list", "--parents", ...before, "--stdin", ...after];
  const output = await git(repo.root, args, `${revisions.join("\n")}\n`);
  const parents = new Set(output.match(/(?<= )\w+/g));
  return (output.match(/^\w+/gm) ?? []).filter(
    (sha) => !parents.has(sha) || (sha === repo.head && revisions.includes(sha)),
  );
}
