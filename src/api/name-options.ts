import { MkchlogError } from "../core/diagnostics/error.js";

/** A command to paste, which stays as it is; or one of our flags, with a value if it has one. */
const FLAG =
  /(?:mkchlog gen |(?<![^\s(]))--([a-z-]+)(?: (VERSION|auto|"[^"]*"))?|\b(?:git|mkchlog|npm) [^,;\n]*/g;

/** The flags that errors mention, each with the option that does the same. */
const OPTIONS: Record<string, string> = {
  all: "all",
  "dry-run": "dryRun",
  edit: "edit",
  latest: "latest",
  pre: "pre",
  project: "project",
  release: "release",
  run: "run",
  unreleased: "unreleased",
};

/**
 * The steps that the library shares with the command line name flags in their errors. This gives
 * the error with options in their place. `renamed` has those that the function calls otherwise.
 */
export function nameOptions(error: unknown, renamed: Record<string, string> = {}): unknown {
  if (!(error instanceof MkchlogError)) return error;
  const options = new Map(Object.entries({ ...OPTIONS, ...renamed }));
  const reword = (text: string) =>
    text.replace(FLAG, (all, flag?: string, value?: string) => {
      const name = options.get(flag ?? "");
      if (name === undefined) return all;
      return value === undefined ? `"${name}"` : `${name}: ${value === "auto" ? '"auto"' : value}`;
    });
  // The message of any other error may quote what a program printed.
  const message = error.code === "invalid-option" ? reword(error.message) : error.message;
  const hint = reword(error.hint);
  const isSame = message === error.message && hint === error.hint;
  return isSame ? error : new MkchlogError(error.code, message, hint);
}
