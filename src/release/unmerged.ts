import type { BranchState } from "../git/branch.js";
import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { git, gitOrNull, tryGit } from "../git/run.js";
import { basesIn } from "./merged.js";

const USUAL_NAMES = ["main", "master"];

/**
 * The main branch, if `sha` is a release commit that was made from it and that it lacks. A squash
 * would leave such a tag behind. A maintenance branch has left the main one earlier, so it passes.
 */
export async function findUnmergedInto(
  repo: Repo,
  { name, remote }: BranchState,
  sha: string,
): Promise<string | null> {
  const [parents = "", ...lines] = (
    await git(repo.root, [...PLAIN_LOG, "-1", "--format=%P%n%B", sha, "--"])
  ).split("\n");
  if (name === null || !basesIn(lines.join("\n")).includes(parents)) return null;
  const prefix = `refs/remotes/${remote ?? "origin"}/`;
  const head = await gitOrNull(repo.root, ["symbolic-ref", "--quiet", `${prefix}HEAD`]);
  const names = head ? [head.slice(prefix.length)] : USUAL_NAMES;
  if ([...names, ...USUAL_NAMES].includes(name)) return null;
  for (const main of names) {
    const has = async (commit: string) => {
      const refs = [prefix + main, `refs/heads/${main}`];
      const tests = refs.map((ref) =>
        tryGit(repo.root, ["merge-base", "--is-ancestor", commit, ref]),
      );
      return (await Promise.all(tests)).some(({ ok }) => ok);
    };
    if ((await has(parents)) && !(await has(sha))) return main;
  }
  return null;
}
