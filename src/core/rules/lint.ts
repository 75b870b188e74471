import type { Config } from "../config/config.js";
import { revertsIn } from "../commit/revert-notes.js";
import type { Message } from "../commit/message.js";
import type { ReadResult } from "../commit/read.js";
import {
  buildHint,
  type Diagnostic,
  type Lazy,
  type Position,
  type Problem,
  type Severity,
} from "../diagnostics/diagnostic.js";
import { quote } from "../text/words.js";
import { needsEntry } from "./missing-changelog.js";
import type { Check, LintContext } from "./rule.js";
import { RULES } from "./rules.js";
import { withoutRepeatedSection } from "./unknown-type.js";

const DEFAULT_CHECKS = Object.values(RULES).flatMap(({ severity, check }) =>
  check && severity !== "off" ? [check] : [],
);

/** All errors and warnings of a message, with the severities that the configuration sets. */
export function lint(result: ReadResult, config: Config, context: LintContext): Diagnostic[] {
  let problems = findProblems(result, config, context);
  const optional = optionalChecks(config);
  if (optional.length > 0 && !isExempt(result, config, context))
    problems = problems.concat(optional.flatMap((check) => check(result, config, context)));
  if (config.rules["unknown-type"] === "error") problems = withoutRepeatedSection(problems);
  if (problems.length === 0 || isIgnored(result, config, context)) return [];
  const diagnostics = toDiagnostics(problems, result, context, (rule) => {
    const severity = config.rules[rule] ?? RULES[rule]?.severity ?? "error";
    return severity === "error" && onlyWarns(rule, result, config, context) ? "warn" : severity;
  });
  const name = context.author?.name ?? "";
  const error = name.endsWith("[bot]") && diagnostics.find(({ severity }) => severity === "error");
  if (error) {
    // Commits with the same message share one hint when they are printed.
    error.message += ` (by ${name})`;
    error.hint += `\nif this bot needs no entries, add ${quote(name)} to ignore.authors`;
  }
  return diagnostics;
}

function onlyWarns(
  rule: string,
  { message, convention }: ReadResult,
  config: Config,
  { sha, stage }: LintContext,
): boolean {
  if (rule === "autosquash-commit")
    return stage === "push" || (config.require === "branch" && config.rules[rule] === undefined);
  // A squash that contains a revert used to be exempt, and a history that passed must still pass.
  return (
    sha !== undefined &&
    message.kind === "ordinary" &&
    (convention === null || convention === "conventional" || RULES[rule]?.severity === "off") &&
    revertsIn(message.text).length > 0
  );
}

/** The problems that the readers found, and those of the rules that are on by default. */
export function findProblems(
  result: ReadResult,
  config: Config,
  context: LintContext,
): Lazy<Problem>[] {
  if (result.skip && result.message.kind !== "autosquash") return result.problems;
  let problems: Lazy<Problem>[] = result.problems;
  // The reader explains why an entry is missing, also where none is needed.
  if (!needsEntry(config, context))
    problems = problems.filter(({ rule }) => rule !== "missing-changelog");
  for (const check of DEFAULT_CHECKS) {
    const found = check(result, config, context);
    if (found.length > 0) problems = problems.concat(found);
  }
  return problems;
}

/** Whether `gen` warns about a problem of this rule in this message. */
export function genWarnsAbout(rule: string, result: ReadResult, config: Config): boolean {
  const when = RULES[rule]?.genWarns;
  if (typeof when === "function") return when(result);
  return when === "always" || (when === "unless-off" && config.rules[rule] !== "off");
}

function optionalChecks({ rules }: Config): Check[] {
  const checks: Check[] = [];
  for (const id in rules) {
    const rule = RULES[id];
    if (rule?.check && rule.severity === "off" && rules[id] !== "off") checks.push(rule.check);
  }
  return checks;
}

/**
 * Whether optional and custom rules skip this commit. They do when a tool wrote the message, and
 * when the configuration ignores or overrides the commit.
 */
export function isExempt(result: ReadResult, config: Config, context: LintContext): boolean {
  return (
    result.message.kind !== "ordinary" ||
    config.history.overrides.of(context.sha ?? "", result.message.text) !== undefined ||
    isIgnored(result, config, context)
  );
}

/** Whether the `ignore` setting matches the commit's author or message. */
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

export function toDiagnostics(...args: Parameters<typeof toLazyDiagnostics>): Diagnostic[] {
  return toLazyDiagnostics(...args).map(buildHint);
}

export function toLazyDiagnostics(
  problems: readonly Lazy<Problem>[],
  { message }: ReadResult,
  { sha }: LintContext,
  severityOf: (rule: string) => Severity,
): Lazy<Diagnostic>[] {
  const diagnostics: Lazy<Diagnostic>[] = [];
  for (const { rule, message: text, line, column, length, hint } of problems) {
    const severity = severityOf(rule);
    if (severity === "off") continue;
    diagnostics.push({
      commit: sha ?? null,
      rule,
      severity: sha !== undefined && isUncertain(rule, line - 1, message) ? "warn" : severity,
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

/** Whether a problem depends on a guess about a line. A stored commit cannot be fixed, so it only warns. */
function isUncertain(rule: string, index: number, message: Message): boolean {
  if (rule === "ambiguous-line" || message.isGuessed(index)) return true;
  const { subjectIndex, subjectEnd } = message;
  const inWrappedSubject = subjectEnd > subjectIndex + 1 && index < subjectEnd;
  return inWrappedSubject && /^(?:subject-length|title-length|full-stop)$/.test(rule);
}

export function byPosition(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
