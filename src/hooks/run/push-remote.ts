import { pushedRepository } from "../../git/invocation.js";
import type { Repo } from "../../git/repo.js";
import { git, tryGit } from "../../git/run.js";

export interface RemoteRefs {
  /** What the remote's refs point at. */
  ids: string[];
  /** Whether one of its branches is at a commit that this clone has not fetched. */
  isAhead: boolean;
  /** Git's reason for each remote that could not be asked. */
  failures: string[];
}

/** Asks the remote for its refs. A tag or `FETCH_HEAD` in this clone does not tell who else has it. */
export async function askRemote(repo: Repo, url: string | undefined): Promise<RemoteRefs> {
  const refs: string[] = [];
  const failures: string[] = [];
  // One after the other, because each may ask for a password.
  for (const one of url === undefined ? await pushUrls(repo) : [url]) {
    const { ok, stdout, stderr } = await tryGit(repo.root, ["ls-remote", "--end-of-options", one]);
    if (ok) refs.push(stdout.toString());
    else failures.push(stderr.trim().replace(/^fatal: |\r?\n.*/gs, ""));
  }
  const listed = refs.join("");
  const branches = listed.match(/^\w+(?=\trefs\/heads\/)/gm) ?? [];
  const known = await git(repo.root, ["cat-file", "--batch-check"], branches.join("\n"));
  return { ids: listed.match(/^\w+/gm) ?? [], isAhead: / missing$/m.test(known), failures };
}

/**
 * Format 1 scripts do not pass on the URL that git gave them, so it is taken from git's command
 * line. Failing that, every remote is asked, just as every remote-tracking branch counts.
 */
async function pushUrls({ root }: Repo): Promise<string[]> {
  const remotes = (await git(root, ["remote"])).split("\n").filter(Boolean);
  const named = process.env.PRE_COMMIT_REMOTE_URL ?? pushedRepository();
  if (named !== null && !remotes.includes(named)) return [named];
  const urls = await Promise.all(
    (named === null ? remotes : [named]).map((name) =>
      git(root, ["remote", "get-url", "--push", "--all", "--", name]),
    ),
  );
  return [...new Set(urls.flatMap((lines) => lines.split("\n")))];
}
