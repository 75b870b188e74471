import type { Config } from "../config/config.js";
import { resolveConfig } from "../config/resolve.js";
import type { WrittenConfig } from "../config/settings.js";
import { readMessage, toParsedMessage, type ParsedMessage } from "../commit/read.js";
import {
  problem,
  type Diagnostic,
  type Position,
  type Severity,
} from "../diagnostics/diagnostic.js";
import { byPosition, hasErrors, lint, toDiagnostics } from "../rules/lint.js";
import type { LintContext } from "../rules/rule.js";

/** A rule of the caller's own. */
export interface Rule {
  /** With a slash in it, such as `acme/ticket`, the configuration can set its severity. */
  id: string;
  /** Default: "error". */
  severity?: Severity;
  /** Returns what is wrong. A finding without a position points at the subject. */
  check(
    message: ParsedMessage,
    config: Config,
  ): ({ message: string; hint?: string } & Partial<Position>)[];
}

export interface ValidateOptions extends LintContext {
  rules?: readonly Rule[];
}

export interface Validation {
  /** Whether no diagnostic is an error. */
  valid: boolean;
  /** In the order of the text. */
  diagnostics: Diagnostic[];
}

/** Reports all of a message's problems at once. A parsed message is judged by its `text`. */
export function validate(
  input: string | ParsedMessage,
  settings?: Config | WrittenConfig,
  options: ValidateOptions = {},
): Validation {
  const config = resolveConfig(settings);
  const text = typeof input === "string" ? input : input.text;
  const reading = readMessage(text, config, options);
  let diagnostics = lint(reading, config, options);

  for (const rule of options.rules ?? []) {
    const parsed = toParsedMessage(reading, text);
    const problems = rule.check(parsed, config).map(({ message, hint = "", ...at }) => {
      const fallback =
        at.line === undefined ? parsed.positions.subject : reading.message.positionOf(at.line - 1);
      return problem(rule.id, { ...fallback, ...at }, message, hint);
    });
    const severity = config.rules[rule.id] ?? rule.severity ?? "error";
    diagnostics = diagnostics
      .concat(toDiagnostics(problems, reading, options, () => severity))
      .sort(byPosition);
  }
  return { valid: !hasErrors(diagnostics), diagnostics };
}
