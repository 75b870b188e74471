import { readStdin } from "../files/stdin.js";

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
