import { shellWord } from "../core/text/words.js";
import type { Repo } from "./repo.js";
import { git, gitOrNull } from "./run.js";

/** The branch that is checked out; null if HEAD is detached. */
export async function currentBranch(repo: Repo): Promise<string | null> {
  const ref = await gitOrNull(repo.root, ["symbolic-ref", "--quiet", "HEAD"]);
  return ref?.replace(/^refs\/heads\//, "") ?? null;
}

/** The command that pushes the branch and these tags together; null if no remote is known. */
export async function pushCommand(
  repo: Repo,
  branch: string | null,
  tags: readonly string[],
): Promise<string | null> {
  const setting = (name: string) => gitOrNull(repo.root, ["config", "--get", name]);
  const ofBranch = (key: string) => (branch === null ? null : setting(`branch.${branch}.${key}`));
  const [pushRemote, pushDefault, upstream, merge, list] = await Promise.all([
    ofBranch("pushRemote"),
    setting("remote.pushDefault"),
    ofBranch("remote"),
    ofBranch("merge"),
    git(repo.root, ["remote"]),
  ]);
  const remotes = list.split("\n").filter(Boolean);
  const only = remotes.length === 1 ? remotes[0] : null;
  const remote = [pushRemote, pushDefault, upstream, "origin", only].find(
    (name) => name && remotes.includes(name),
  );
  const target = remote === upstream ? merge?.replace(/^refs\/heads\//, "") : undefined;
  // A branch that was only started from origin/main has that upstream too, so git's own rule decides.
  const renames = target && target !== branch && (await setting("push.default")) === "upstream";
  const refs = [
    ...(branch === null ? [] : [renames ? `${branch}:${target}` : branch]),
    ...tags,
  ].map((name, index, all) =>
    all.indexOf(name) === all.lastIndexOf(name)
      ? name
      : `refs/${index === 0 ? "heads" : "tags"}/${name}`,
  );
  if (!remote || refs.length === 0) return null;
  return ["git", "push", "--atomic", remote, ...refs].map(shellWord).join(" ");
}
