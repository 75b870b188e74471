import type { Repo } from "./repo.js";
import { git, tryGit } from "./run.js";

/** The tracked files, and those of them whose changes git does not see. */
export async function readIndex(repo: Repo) {
  const tracked = new Set<string>();
  const hidden = new Map<string, "sparse" | "assume-unchanged">();
  const output = await git(repo.root, ["ls-files", "-v", "-z"]);
  for (const [, state = "", name = ""] of output.matchAll(/(.) ([^\0]+)\0/g)) {
    tracked.add(name);
    if (/s/i.test(state)) hidden.set(name, "sparse");
    else if (/[a-z]/.test(state)) hidden.set(name, "assume-unchanged");
  }
  return { tracked, hidden };
}

export async function ignoredFiles(repo: Repo, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const { stdout } = await tryGit(repo.root, ["check-ignore", "-z", "--stdin"], paths.join("\0"));
  return stdout.toString().split("\0").filter(Boolean);
}
