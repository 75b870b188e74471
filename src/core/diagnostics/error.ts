/**
 * What kept mkchlog from running. Later releases may add codes.
 *
 * - `no-git`: git is not on PATH, or is too old.
 * - `not-a-repository`: the folder is not in a git repository.
 * - `git-failed`: a git command failed; the message includes git's own.
 * - `unknown-revision`: a range or revision does not exist.
 * - `shallow-clone`: the range needs commits that were not fetched.
 * - `invalid-config`, `invalid-template`, `invalid-option`: that input is wrong.
 * - `file-access`: a file cannot be read or written.
 * - `nothing-to-release`: no entry calls for a new version.
 * - `cannot-release`: the repository is not ready for a release, as with uncommitted changes.
 * - `interrupted`: a signal stopped a release, which was undone.
 * - `cannot-install`: the hooks cannot be installed here.
 */
export type ErrorCode =
  | "no-git"
  | "not-a-repository"
  | "git-failed"
  | "unknown-revision"
  | "shallow-clone"
  | "invalid-config"
  | "invalid-template"
  | "invalid-option"
  | "file-access"
  | "nothing-to-release"
  | "cannot-release"
  | "interrupted"
  | "cannot-install";

const MARK = Symbol.for("mkchlog.error");

/** The one error that mkchlog throws. The message names the cause, and `hint` the fix. */
export class MkchlogError extends Error {
  /** Always `"MkchlogError"`. */
  override readonly name = "MkchlogError";

  constructor(
    /** The kind of failure, for a program to test. */
    readonly code: ErrorCode,
    message: string,
    /** How to fix it; may hold several lines. */
    readonly hint: string,
  ) {
    super(message);
    Object.defineProperty(this, MARK, { value: true });
  }

  /** Each entry of the package has its own copy of this class, for `import` and for `require`. @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== MkchlogError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && MARK in value;
  }
}

/** The `code` of a system error, such as ENOENT. @internal */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** @internal */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_ERRORS: Record<string, [cause: string, fix: string]> = {
  ENOENT: ["no such file or folder", "check the path, or create the folder first"],
  ENOTDIR: ["a part of the path is not a folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  EACCES: ["permission denied", "change its permissions, or name another path"],
  EPERM: ["permission denied", "change its permissions, or name another path"],
  EBUSY: ["it is in use by another program", "close it there, and try again"],
  EROFS: ["the file system is read-only", "name another path"],
  ENOSPC: ["the disk is full", "free some space and try again"],
  EFBIG: ["the file would be too large", "raise the file size limit and try again"],
};

/** Turns a failed file operation into an error for the user. @internal */
export function fileError(
  verb: "read" | "write" | "use",
  path: string,
  error: unknown,
): MkchlogError {
  const [cause, fix] = FILE_ERRORS[errorCode(error) ?? ""] ?? [
    errorMessage(error),
    "check the path",
  ];
  return new MkchlogError("file-access", `cannot ${verb} ${path}: ${cause}`, fix);
}

/** For a file whose content cannot be used, such as invalid JSON. @internal */
export function brokenFile(
  path: string,
  reason: string,
  hint = "fix the file, then try again",
): MkchlogError {
  return new MkchlogError("file-access", `cannot read ${path}: ${reason}`, hint);
}

/** Runs a file operation, and throws its failure as an error for the user. @internal */
export function withFileError<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}
