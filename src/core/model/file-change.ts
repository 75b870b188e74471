/**
 * What happened to a file or folder. Later releases may add actions.
 *
 * - `created`, `updated`, `removed`: as the word says.
 * - `installed`: mkchlog's hook took the place of another, which it now calls first.
 * - `restored`: the hook that was there before mkchlog's is back.
 * - `renamed`: an outdated hook was kept under another name.
 * - `activated`, `deactivated`: `core.hooksPath` now names this folder, or no longer does.
 */
export type FileAction =
  | "created"
  | "updated"
  | "removed"
  | "installed"
  | "restored"
  | "renamed"
  | "activated"
  | "deactivated";

/** One change that mkchlog made on disk. */
export interface FileChange {
  /** The absolute path of the file or folder. */
  path: string;
  /** What happened to it. */
  action: FileAction;
  /** The change as a line for people, such as `created .git/hooks/pre-push`. */
  summary: string;
}

/** What `installHooks` or `uninstallHooks` did. */
export interface ChangeReport {
  /** The changes, in the order in which they were made. Empty if there was nothing to do. */
  changes: FileChange[];
  /** What the user should know or do next. */
  notes: string[];
}
