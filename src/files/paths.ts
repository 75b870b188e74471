import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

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
