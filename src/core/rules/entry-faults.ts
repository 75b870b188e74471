import type { Diagnostic } from "../diagnostics/diagnostic.js";

const ENTRY_RULES = new Set([
  "missing-changelog",
  "invalid-block",
  "ambiguous-line",
  "unknown-key",
  "conflicting-keys",
  "missing-section",
  "unknown-section",
  "missing-title",
  "missing-description",
  "missing-project",
  "unknown-project",
  "trailer-format",
  "invalid-subject",
  "breaking-format",
  "unknown-tag",
  "empty-item",
  "one-line-entry",
]);

/** These rules apply to the subject too. */
const SHARED_RULES = new Set(["title-length", "full-stop", "unknown-scope"]);

/** Whether this is an error that a new entry can cure. A subject that is too long is not. */
export function isEntryFault({ severity, rule, line }: Diagnostic): boolean {
  return severity === "error" && (ENTRY_RULES.has(rule) || (SHARED_RULES.has(rule) && line > 1));
}
