import { autosquashCommit } from "./autosquash-commit.js";
import { bodyLeadingBlank } from "./body-leading-blank.js";
import { bodyLineLength } from "./body-line-length.js";
import { exclamationMark } from "./exclamation-mark.js";
import { footerLeadingBlank } from "./footer-leading-blank.js";
import { footerLineLength } from "./footer-line-length.js";
import { fullStop } from "./full-stop.js";
import { scopeCase, subjectCase, typeCase } from "./letter-case.js";
import { missingChangelog } from "./missing-changelog.js";
import { missingProject } from "./missing-project.js";
import { missingScope } from "./missing-scope.js";
import { missingSection } from "./missing-section.js";
import { missingType } from "./missing-type.js";
import { oneLineEntry } from "./one-line-entry.js";
import type { RuleDefinition } from "./rule.js";
import { subjectLength } from "./subject-length.js";
import { subjectTextLength } from "./subject-text-length.js";
import { subjectWhitespace } from "./subject-whitespace.js";
import { titleLength } from "./title-length.js";
import { unexpectedScope } from "./unexpected-scope.js";
import { unknownProject } from "./unknown-project.js";
import { unknownScope } from "./unknown-scope.js";
import { unknownSection } from "./unknown-section.js";
import { unknownType } from "./unknown-type.js";

/** The built-in rules by id. After a change, run `npm run schemas`. */
export const RULES: Readonly<Record<string, RuleDefinition>> = {
  "missing-changelog": {
    description: "A commit has no entry and does not say skip.",
    severity: "error",
    check: missingChangelog,
    genWarns: "unless-off",
  },
  "invalid-block": {
    description: "The block cannot be read.",
    severity: "error",
    genWarns: "always",
  },
  "ambiguous-line": {
    description: "A line in or below an entry can be read in two ways.",
    severity: "error",
    genWarns: "always",
  },
  "unknown-key": {
    description: "The block has a key that does not exist.",
    severity: "error",
    genWarns: "always",
  },
  "conflicting-keys": {
    description: "Two keys contradict each other, or one is repeated.",
    severity: "error",
    genWarns: "unless-off",
  },
  "missing-section": {
    description: "An entry names no section.",
    severity: "error",
    check: missingSection,
    genWarns: "always",
  },
  "unknown-section": {
    description: "A section, trailer value, type or misspelt tag names no section.",
    severity: "error",
    check: unknownSection,
    genWarns: "always",
  },
  "missing-title": {
    description: "An entry has no title, given or inherited.",
    severity: "error",
    genWarns: ({ entries }) => entries.some(({ title }) => title === ""),
  },
  "missing-description": {
    description: "An entry has no description, and does not say title-is-enough.",
    severity: "error",
  },
  "missing-project": {
    description: "An entry names no project, and its files are in none.",
    severity: "error",
    check: missingProject,
  },
  "unknown-project": {
    description: "An entry names a project that does not exist.",
    severity: "error",
    check: unknownProject,
    genWarns: "always",
  },
  "autosquash-commit": {
    description: "A fixup!, squash! or amend! commit was not squashed.",
    severity: "error",
    check: autosquashCommit,
    genWarns: "unless-off",
  },
  "too-large": {
    description: "The message or block is over a limit.",
    severity: "error",
    genWarns: "always",
  },
  "trailer-format": {
    description: "The trailer is written so that git and other tools miss it.",
    severity: "warn",
  },
  "invalid-subject": {
    description: "The subject is almost a conventional one.",
    severity: "error",
    genWarns: ({ entries, skip }) => entries.length === 0 && !skip,
  },
  "breaking-format": {
    description: "A breaking change note is in the wrong letter case, or empty.",
    severity: "error",
  },
  "skipped-breaking-change": {
    description: "A commit marks a breaking change, and says skip.",
    severity: "warn",
  },
  "unknown-tag": {
    description: "A tagged line's tag is no section, and not near one.",
    severity: "warn",
    genWarns: "unless-off",
  },
  "empty-item": {
    description: "A tagged line has no text.",
    severity: "error",
    genWarns: "unless-off",
  },
  "subject-length": {
    description: "The subject is longer than limits.subject.",
    severity: "off",
    check: subjectLength,
  },
  "title-length": {
    description: "A title is longer than limits.title.",
    severity: "off",
    check: titleLength,
  },
  "body-line-length": {
    description: "A body line is longer than limits.body-line.",
    severity: "off",
    check: bodyLineLength,
  },
  "full-stop": {
    description: "The subject or a title ends with a full stop.",
    severity: "off",
    check: fullStop,
  },
  "unknown-scope": {
    description: "A scope is not in scopes.",
    severity: "off",
    check: unknownScope,
  },
  "one-line-entry": {
    description: "An entry has the one-line form, not a block with keys.",
    severity: "off",
    check: oneLineEntry,
  },
  "missing-type": {
    description: "The subject has no conventional type.",
    severity: "off",
    check: missingType,
  },
  "unknown-type": {
    description: "The subject's type is not in types.",
    severity: "off",
    check: unknownType,
  },
  "missing-scope": {
    description: "A conventional subject has no scope.",
    severity: "off",
    check: missingScope,
  },
  "unexpected-scope": {
    description: "A conventional subject has a scope.",
    severity: "off",
    check: unexpectedScope,
  },
  "exclamation-mark": {
    description: "A conventional subject marks a breaking change with !.",
    severity: "off",
    check: exclamationMark,
  },
  "type-case": {
    description: "The type's letter case goes against cases.type.",
    severity: "off",
    check: typeCase,
  },
  "scope-case": {
    description: "The scope's letter case goes against cases.scope.",
    severity: "off",
    check: scopeCase,
  },
  "subject-case": {
    description: "The letter case of the subject, after its type, goes against cases.subject.",
    severity: "off",
    check: subjectCase,
  },
  "subject-text-length": {
    description: "The text after a subject's type is longer than limits.subject-text.",
    severity: "off",
    check: subjectTextLength,
  },
  "subject-whitespace": {
    description: "The subject starts or ends with a space.",
    severity: "off",
    check: subjectWhitespace,
  },
  "body-leading-blank": {
    description: "No blank line is between the subject and the body.",
    severity: "off",
    check: bodyLeadingBlank,
  },
  "footer-leading-blank": {
    description: "No blank line is above the footer.",
    severity: "off",
    check: footerLeadingBlank,
  },
  "footer-line-length": {
    description: "A footer line is longer than limits.footer-line.",
    severity: "off",
    check: footerLineLength,
  },
};
