import type { Config } from "../config/config.js";
import { readCommit } from "../commit/overrides.js";
import type { ReadResult } from "../commit/read.js";
import type { Diagnostic, Lazy } from "../diagnostics/diagnostic.js";
import { entriesWithLinks } from "../commit/link-targets.js";
import { authorsOf } from "../commit/people.js";
import { closedIssuesIn, pullRequestIn } from "../commit/references.js";
import { findProblems, genWarnsAbout, isIgnored, toLazyDiagnostics } from "../rules/lint.js";
import { mentionsRevert, pullRequestRevertsIn, revertsIn } from "../commit/revert-notes.js";
import type { Commit } from "../model/commit.js";
import {
  commitWithoutBody,
  hasTooManyEntries,
  toChangeEntries,
  type Change,
  type ChangeEntry,
} from "./change.js";

/** "text" leaves out each commit's body, trailers, people and references: a third of the work. */
export type Detail = "full" | "text";

/** Shared, because a long history would otherwise keep several empty lists per commit. */
const NONE: never[] = [];

/** What the changelog needs of a commit; null for most, which say skip and nothing else. */
export function toChange(
  commit: Commit,
  node: number,
  config: Config,
  detail: Detail = "full",
): Change | null {
  const override = config.history.overrides.of(commit.sha, commit.message);
  const reading = readCommit(commit, override, config);
  const { subject, kind } = reading.message;
  const entries = reading.entries.length === 0 ? [] : entriesOf(commit, reading, config, detail);
  const diagnostics = whyUnused(commit, reading, config);
  const isMerge = kind === "merge";
  const mayRevert = kind !== "autosquash" && mentionsRevert(commit.message);
  const reverts = mayRevert && !isMerge ? revertsIn(commit.message) : NONE;
  const requests = mayRevert ? pullRequestRevertsIn(commit.message) : NONE;
  if (!isMerge && entries.length + diagnostics.length + reverts.length + requests.length === 0)
    return null;
  const pullRequest = pullRequestIn(subject, commit.message, isMerge);
  return {
    sha: commit.sha,
    node,
    subject,
    date: commit.date,
    entries,
    diagnostics,
    reverts: reverts.length === 0 ? NONE : reverts,
    revertedPullRequests: requests.length === 0 ? NONE : requests,
    isMerge,
    overridden: override !== undefined,
    pullRequest,
  };
}

/** Adds a warning that points at the commit's subject. */
export function warnAbout(change: Change, rule: string, message: string, hint: string): void {
  const { sha, subject } = change;
  change.diagnostics = change.diagnostics.concat({
    commit: sha,
    rule,
    severity: "warn",
    message,
    line: 1,
    column: 1,
    length: Math.max(subject.length, 1),
    hint,
    source: subject,
  });
}

function entriesOf(
  commit: Commit,
  reading: ReadResult,
  config: Config,
  detail: Detail,
): ChangeEntry[] {
  const { message } = reading;
  const entries = entriesWithLinks(reading);
  const { subject } = message;
  if (detail === "text") {
    const bare = { sha: commit.sha, url: null, date: null, subject, body: "", trailers: NONE };
    return toChangeEntries(entries, bare, NONE, config);
  }
  if (hasTooManyEntries(entries, commit.message)) {
    const brief = commitWithoutBody(commit.sha, commit.date, subject);
    return toChangeEntries(entries, brief, authorsOf(commit, NONE), config);
  }
  const { body, trailers } = message;
  const items = toChangeEntries(
    entries,
    { sha: commit.sha, url: null, date: commit.date, subject, body, trailers },
    authorsOf(commit, trailers),
    config,
  );
  const closed = closedIssuesIn(commit.message);
  for (const { entry } of items) entry.closes = closed.map((number) => ({ number, url: null }));
  return items;
}

function whyUnused(
  { sha, author }: Commit,
  reading: ReadResult,
  config: Config,
): readonly Lazy<Diagnostic>[] {
  const context = { sha, author };
  const problems = findProblems(reading, config, context);
  if (
    problems.length === 0 ||
    (reading.entries.length === 0 && isIgnored(reading, config, context))
  )
    return NONE;
  return toLazyDiagnostics(problems, reading, context, (rule) =>
    genWarnsAbout(rule, reading, config) ? "warn" : "off",
  );
}
