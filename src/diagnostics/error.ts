/** What kept mkchlog from running. Later releases may add codes. */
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
  | "cannot-install";

/** The one error that mkchlog throws. The message names the cause, and `hint` the fix. */
export class MkchlogError extends Error {
  override readonly name = "MkchlogError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly hint: string,
  ) {
    super(message);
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

const FILE_TROUBLES: Record<string, [cause: string, fix: string]> = {
  ENOENT: ["no such file or folder", "check the path, or create the folder first"],
  ENOTDIR: ["a part of the path is not a folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  EACCES: ["permission denied", "change its permissions, or name another path"],
  EPERM: ["permission denied", "change its permissions, or name another path"],
  EROFS: ["the file system is read-only", "name another path"],
  ENOSPC: ["the disk is full", "free some space and try again"],
  EFBIG: ["the file would be too large", "raise the file size limit and try again"],
};

/** Words a failed file operation for the user. @internal */
export function fileError(verb: "read" | "write", path: string, error: unknown): MkchlogError {
  const [cause, fix] = FILE_TROUBLES[errorCode(error) ?? ""] ?? [
    errorMessage(error),
    "check the path",
  ];
  return new MkchlogError("file-access", `cannot ${verb} ${path}: ${cause}`, fix);
}
