import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** The top of the work tree around `cwd`, found without starting git. */
export function findRoot(cwd: string): string | null {
  for (let dir = resolve(cwd); !isBare(dir); dir = dirname(dir)) {
    if (existsSync(join(dir, ".git"))) return dir;
    if (dir === dirname(dir)) break;
  }
  return null;
}

export function isBare(dir: string): boolean {
  return ["HEAD", "objects", "refs"].every((name) => existsSync(join(dir, name)));
}
