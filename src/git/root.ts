import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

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

/** `from` and each folder above it, up to `root`. */
export function foldersUpTo(from: string, root: string): string[] {
  const folders = [resolve(from)];
  for (let dir = resolve(from); dir !== root && dir !== dirname(dir); dir = dirname(dir)) {
    folders.push(dirname(dir));
  }
  return folders;
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
