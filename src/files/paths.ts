import { existsSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";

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

/**
 * A path with the part below `root` in the letter case that it has on disk, and so in git. On
 * Windows and macOS, `web` also opens the folder `Web`. Unlike `realPath`, this keeps links.
 */
export function withStoredCase(root: string, path: string): string {
  if (relative(root, path) === "" || !isInside(path, root)) return path;
  const typed = basename(path);
  const stored = existsSync(path) ? basename(realpathSync.native(path)) : typed;
  const name = stored.toLowerCase() === typed.toLowerCase() ? stored : typed;
  return join(withStoredCase(root, dirname(path)), name);
}

/**
 * A path from `folder`, with composed letters if that names the same file. macOS may list `é` as `e`
 * and an accent, where git has one letter. On Linux, those are two names.
 */
export function composed(folder: string, path: string): string {
  const nfc = path.normalize();
  if (nfc === path) return path;
  const [one, other] = [path, nfc].map((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false }),
  );
  // A new file is in a folder that exists.
  if (!one && !other) return posix.join(composed(folder, dirname(path)), basename(path));
  return one?.ino === other?.ino ? nfc : path;
}
