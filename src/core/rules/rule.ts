import type { CommitContext } from "../commit/conventions/reader.js";
import type { ReadResult } from "../commit/read.js";
import type { Config } from "../config/config.js";
import type { Lazy, Problem, Severity } from "../diagnostics/diagnostic.js";

/** What the rules can know about a commit besides its message. */
export interface LintContext extends CommitContext {
  /** The commit's id, if it has one. It is copied into each diagnostic. */
  sha?: string;
  /**
   * The files that the commit changes, relative to the configuration's folder. Without them,
   * `missing-project` is not checked.
   */
  paths?: readonly string[];
  /**
   * When the message is checked. A `fixup!` commit passes at "commit", is a warning at "push" and
   * an error at "check". Under `require: branch`, a message needs an entry only at "check" and
   * without `sha`, as the text of a squash. Default: "check".
   */
  stage?: "commit" | "push" | "check";
}

/** Finds the problems of one built-in rule in a message that has been read. @internal */
export type Check = (result: ReadResult, config: Config, context: LintContext) => Lazy<Problem>[];

/** A row of the table of built-in rules. @internal */
export interface RuleDefinition {
  /** What is wrong when the rule is reported. Editors show it, through the schema. */
  description: string;
  /** The default. A rule that is off by default is optional, and skips what `isExempt` names. */
  severity: Severity;
  /** Left out when a convention's reader reports the rule while it parses the message. */
  check?: Check;
  /**
   * When `gen` warns about the problem. Default: never.
   * - "always": text that the author wrote is left out, so no setting can hide the warning.
   * - "unless-off": the commit gave no entry, which a project may accept by turning the rule off.
   * - A function decides for each message.
   */
  genWarns?: "always" | "unless-off" | ((result: ReadResult) => boolean);
}
