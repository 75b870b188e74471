import { existsSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** `from` and each folder above it, up to `root`. */
export function foldersUpTo(from: string, root: string): string[] {
  const folders = [resolve(from)];
  for (let dir = resolve(from); dir !== root && dir !== dirname(dir); dir = dirname(dir)) {
    folders.push(dirname(dir));
  }
  return folders;
}

export function isInside(path: string, folder: string): boolean {
  const fromFolder = relative(folder, path);
  return fromFolder.split(sep)[0] !== ".." && !isAbsolute(fromFolder);
}

/** The path with every link resolved, also one that leads to a file which does not exist yet. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  const inRealFolder = join(realPath(dirname(path)), basename(path));
  let target: string;
  try {
    target = readlinkSync(inRealFolder);
    statSync(inRealFolder, { throwIfNoEntry: false });
  } catch {
    // It is no link, or one of a loop, which reading or writing it will report.
    return inRealFolder;
  }
  return realPath(resolve(dirname(inRealFolder), target));
}
