import type { Config } from "../config/config.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { ReadResult } from "../commit/read.js";
import type { CommitContext } from "../commit/conventions/reading.js";

export interface LintContext extends CommitContext {
  /** The commit's id, if it has one. */
  sha?: string;
  /** The files that it changes, from the configuration's folder. Without them no project is missing. */
  paths?: readonly string[];
  /** When the message is judged; `fixup!` commits pass at "commit" and warn at "push". */
  stage?: "commit" | "push" | "check";
}

/** A built-in rule that does not depend on the convention. @internal */
export type Check = (reading: ReadResult, config: Config, context: LintContext) => Problem[];
