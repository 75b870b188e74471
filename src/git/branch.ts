import { readSettings, type Repo } from "./repo.js";
import { gitOrNull } from "./run.js";
import { currentRef } from "./work-tree.js";

/** The branch that is checked out, and where it is pushed. */
export interface BranchState {
  /** Null if HEAD is detached. */
  name: string | null;
  /** Null if no remote is known. */
  remote: string | null;
  /** Its name on that remote. */
  remoteName: string | null;
  /** A fetched branch, such as `origin/main`, that has commits which this one lacks. */
  behind: { upstream: string; commits: number } | null;
}

export async function readBranch(repo: Repo): Promise<BranchState> {
  const [ref, settings] = await Promise.all([
    currentRef(repo),
    readSettings(repo.root, String.raw`^(branch|remote|push)\.`),
  ]);
  const name = ref === "HEAD" ? null : ref.replace(/^refs\/heads\//, "");
  const own = (key: string) => (name === null ? undefined : settings.get(`branch.${name}.${key}`));
  const remotes = [...settings.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const only = remotes.length === 1 ? remotes[0] : undefined;
  const choices = [
    own("pushremote"),
    settings.get("remote.pushdefault"),
    own("remote"),
    "origin",
    only,
  ];
  const remote = choices.find((one) => one && remotes.includes(one)) ?? null;
  // A branch that was only started from origin/main has that upstream too, so git's own rule decides.
  const renames = remote === own("remote") && settings.get("push.default") === "upstream";
  const merge = own("merge")?.replace(/^refs\/heads\//, "");
  const remoteName = (renames ? merge : undefined) ?? name;

  const pairs = [
    [remote, remoteName],
    [own("remote"), merge],
  ].filter((pair) => pair.every(Boolean));
  for (const upstream of new Set(pairs.map((pair) => pair.join("/")))) {
    const count = ["rev-list", "--count", `HEAD..refs/remotes/${upstream}`, "--"];
    const commits = Number(await gitOrNull(repo.root, count));
    if (commits > 0) return { name, remote, remoteName, behind: { upstream, commits } };
  }
  return { name, remote, remoteName, behind: null };
}
