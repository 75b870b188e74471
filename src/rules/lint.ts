import type { Config } from "../config/config.js";
import type { ReadResult } from "../commit/read.js";
import type { Diagnostic, Problem, Severity } from "../diagnostics/diagnostic.js";
import type { Check, LintContext } from "./rule.js";
import { autosquashCommit } from "./autosquash-commit.js";
import { missingChangelog } from "./missing-changelog.js";
import { missingProject } from "./missing-project.js";
import { missingSection } from "./missing-section.js";
import { OPTIONAL_CHECKS } from "./optional.js";
import { unknownProject } from "./unknown-project.js";
import { unknownSection } from "./unknown-section.js";

const CHECKS: Check[] = [
  missingChangelog,
  missingSection,
  unknownSection,
  missingProject,
  unknownProject,
  autosquashCommit,
];

/** Every other rule is an error unless the configuration says otherwise. */
const DEFAULT_SEVERITIES: Record<string, Severity> = {
  "trailer-format": "warn",
  "unknown-tag": "warn",
};

/** Everything that is wrong with a message, at the severities of the configuration. */
export function lint(reading: ReadResult, config: Config, context: LintContext): Diagnostic[] {
  let problems = findProblems(reading, config, context);
  for (const check of optionalChecks(reading, config, context))
    problems = problems.concat(check(reading, config, context));
  if (problems.length === 0 || isIgnored(reading, config, context)) return [];
  return toDiagnostics(problems, reading, context, (rule) => {
    const severity = config.rules[rule] ?? DEFAULT_SEVERITIES[rule] ?? "error";
    return rule === "autosquash-commit" && context.stage === "push" && severity === "error"
      ? "warn"
      : severity;
  });
}

export function findProblems(reading: ReadResult, config: Config, context: LintContext): Problem[] {
  if (reading.skip && reading.message.kind !== "autosquash") return reading.problems;
  let { problems } = reading;
  for (const check of CHECKS) {
    const found = check(reading, config, context);
    if (found.length > 0) problems = problems.concat(found);
  }
  return problems;
}

/** Taste is not asked of a message that a tool wrote, or that the configuration has corrected. */
function optionalChecks({ message }: ReadResult, config: Config, { sha }: LintContext): Check[] {
  const checks: Check[] = [];
  for (const rule in config.rules) if (OPTIONAL_CHECKS[rule]) checks.push(OPTIONAL_CHECKS[rule]);
  const exempt =
    checks.length === 0 ||
    message.kind !== "ordinary" ||
    config.history.overrideOf(sha ?? "") !== undefined;
  return exempt ? [] : checks;
}

export function isIgnored(
  { message }: ReadResult,
  { ignore }: Config,
  { author }: LintContext,
): boolean {
  const byAuthor =
    author !== undefined &&
    (ignore.authors.has(author.name.toLowerCase()) ||
      ignore.authors.has(author.email.toLowerCase()));
  return byAuthor || ignore.messages.some((pattern) => pattern.test(message.text.trim()));
}

export function toDiagnostics(
  problems: readonly Problem[],
  { message }: ReadResult,
  { sha }: LintContext,
  severityOf: (rule: string) => Severity,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const { rule, message: text, line, column, length, hint } of problems) {
    const severity = severityOf(rule);
    if (severity === "off") continue;
    diagnostics.push({
      commit: sha ?? null,
      rule,
      severity,
      message: text,
      line,
      column,
      length,
      hint,
      source: message.line(line - 1),
    });
  }
  return diagnostics.sort(byPosition);
}

export function byPosition(a: Problem, b: Problem): number {
  return a.line - b.line || a.column - b.column;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
