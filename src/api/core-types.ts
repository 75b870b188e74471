// The types that both entries of the package export.
export type { CommitContext, ParsedEntry } from "../core/commit/conventions/reader.js";
export type { MessageKind } from "../core/commit/kind.js";
export type { ParsedMessage } from "../core/commit/read.js";
export type { Config, SectionConfig } from "../core/config/config.js";
export type * from "../core/config/settings.js";
export type { Diagnostic, Position, Problem, Severity } from "../core/diagnostics/diagnostic.js";
export type {
  Bump,
  Changelog,
  Entry,
  EntryCommit,
  Forge,
  JiraIssue,
  Person,
  Reference,
  Release,
  Repository,
  Section,
  Trailer,
} from "../core/model/changelog.js";
export type { LintContext } from "../core/rules/rule.js";
