import { join } from "node:path";
import { readText } from "../../files/plan.js";

const MARKER = "# Installed by mkchlog, hook format ";

export function isOurPlainHook(path: string): boolean {
  return readText(path).includes(MARKER);
}

/**
 * The folder to which existing hooks are moved. It is next to the hooks folder, and the hooks keep
 * their names, because many hooks read their own name and load files by a relative path.
 */
export function backupFolder(hooksDir: string): string {
  return `${hooksDir}.before-mkchlog`;
}

/** Where the hook that was there before ours is kept. */
export function earlierHook(hooksDir: string, hook: string): string {
  return join(backupFolder(hooksDir), hook);
}
