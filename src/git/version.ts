import { git } from "./run.js";

/** The version of the git on PATH, such as "2.39.5". */
export async function gitVersion(cwd: string): Promise<string> {
  return (await git(cwd, ["--version"])).replace(/^git version /, "");
}

export async function isGitAtLeast(cwd: string, major: number, minor: number): Promise<boolean> {
  const [first = 0, second = 0] = (await gitVersion(cwd)).split(".").map(Number);
  return first > major || (first === major && second >= minor);
}
