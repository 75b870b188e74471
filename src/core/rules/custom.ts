import { toParsedMessage, type ParsedMessage, type ReadResult } from "../commit/read.js";
import type { Config } from "../config/config.js";
import {
  problem,
  type Diagnostic,
  type Position,
  type Severity,
} from "../diagnostics/diagnostic.js";
import { isExempt, toDiagnostics } from "./lint.js";
import type { LintContext } from "./rule.js";

/**
 * A custom rule. Like the optional built-in rules, it is not run on merges, reverts, version bumps,
 * `fixup!` commits, and commits that the configuration ignores or overrides.
 *
 * @example
 * ```js
 * const ticket = {
 *   id: "acme/ticket",
 *   check: ({ text }) => (/ACME-\d+/.test(text) ? [] : [{ message: "no ticket is named" }]),
 * };
 * ```
 */
export interface Rule {
  /** The name in diagnostics. With a slash, as in `acme/ticket`, the configuration can set its severity. */
  id: string;
  /** The severity when the configuration sets none. Default: "error". */
  severity?: Severity;
  /** Returns the problems in a message. One without a position points at the subject. */
  check(
    message: ParsedMessage,
    config: Config,
  ): ({ message: string; hint?: string } & Partial<Position>)[];
}

/** Runs custom rules on `result`, which was read from `text`. @internal */
export function runCustomRules(
  rules: readonly Rule[],
  text: string,
  result: ReadResult,
  config: Config,
  context: LintContext,
): Diagnostic[] {
  if (rules.length === 0 || isExempt(result, config, context)) return [];
  return rules.flatMap((rule) => {
    const parsed = toParsedMessage(result, text);
    const problems = rule.check(parsed, config).map(({ message, hint = "", ...at }) => {
      const fallback =
        at.line === undefined ? parsed.positions.subject : result.message.positionOf(at.line - 1);
      return problem(rule.id, { ...fallback, ...at }, message, hint);
    });
    const severity = config.rules[rule.id] ?? rule.severity ?? "error";
    return toDiagnostics(problems, result, context, () => severity);
  });
}
