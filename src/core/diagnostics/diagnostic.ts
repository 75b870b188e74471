/** A place in a commit message. Lines and columns count from 1, columns in UTF-16 units. */
export interface Position {
  /** The line number. */
  line: number;
  /** The column of the first character. */
  column: number;
  /** How many characters the caret underlines. */
  length: number;
}

/** What a rule found, before the configuration gives it a severity. */
export interface Problem extends Position {
  /** The rule's id, such as `missing-changelog`. */
  rule: string;
  /** What is wrong. */
  message: string;
  /** How to fix it; may hold several lines. */
  hint: string;
}

/** How a rule's problems count: `error` fails a check, `warn` is only shown, `off` is ignored. */
export type Severity = "error" | "warn" | "off";

/** A problem in a commit message, with all that is needed to show it. */
export interface Diagnostic extends Problem {
  /** The full commit id, or null for a message that is not committed. */
  commit: string | null;
  /** Only an `error` makes a message invalid. */
  severity: "error" | "warn";
  /** The text of the line that `line` names. */
  source: string;
}

/**
 * A problem whose hint may be a function that builds it. A long history has thousands of problems
 * that are only counted, and a hint costs more than finding the problem. @internal
 */
export type Lazy<T extends Problem> = Omit<T, "hint"> & { hint: string | (() => string) };

/** @internal */
export function buildHint(diagnostic: Lazy<Diagnostic>): Diagnostic {
  const { hint } = diagnostic;
  return { ...diagnostic, hint: typeof hint === "string" ? hint : hint() };
}

/** @internal */
export function problem<Hint extends Lazy<Problem>["hint"]>(
  rule: string,
  at: Position,
  message: string,
  hint: Hint,
): Omit<Problem, "hint"> & { hint: Hint } {
  return { rule, message, line: at.line, column: at.column, length: at.length, hint };
}

/** The position of `length` characters from `offset` in the line with that index. @internal */
export function positionAt(index: number, offset: number, length: number): Position {
  return { line: index + 1, column: offset + 1, length: Math.max(length, 1) };
}

/** @internal */
export function shortSha(sha: string): string {
  return sha.slice(0, 7);
}
