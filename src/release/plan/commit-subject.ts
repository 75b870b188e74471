import { isReleaseCommit } from "../../core/commit/release-subject.js";
import { escapePattern } from "../../core/text/pattern.js";

export interface SubjectRelease {
  project: string | null;
  version: string;
  tag: string;
  /** Whether the tag is the project's, and not the repository's. */
  hasOwnTag?: boolean;
}

/** How the project writes its commits. */
export interface SubjectStyle {
  /** The subjects in the history, newest first. */
  earlier: readonly string[];
  projects: readonly string[];
  conventional: boolean;
  commitlint: boolean;
}

const VERSION = /\d+\.\d+(?:[\w.+-]*\w)?/g;
/** True only of the earlier commit: its pull request, or the pre-release channel that changesets adds. */
const PARTICULAR = /^Merged PR \d+: *| *\([#!]\d+\)|(?<=packages|release) \([\w.-]+\)/gi;
/** These follow a release, and start the next version. */
const DEVELOPMENT = /snapshot|[.-]dev\b|development|next iteration/i;
/** A type, or only a version, which commitlint ignores. */
const PASSES_COMMITLINT = /^(?:[a-z]+(?:\(.*\))?: |v?\d\S*$)/;

/** The subject of the newest release commit that fits these releases, or else a plain one. */
export function releaseSubject(releases: readonly SubjectRelease[], style: SubjectStyle): string {
  const [first] = releases;
  const only = releases.every(({ tag }) => tag === first?.tag) ? first : undefined;
  const earlier = style.earlier
    .filter((subject) => isReleaseCommit(subject, "") && !DEVELOPMENT.test(subject))
    .map((subject) => subject.replace(PARTICULAR, ""))
    .filter((subject) => !style.commitlint || PASSES_COMMITLINT.test(subject));
  for (const subject of earlier) {
    const adapted = adapt(subject, only, style.projects);
    if (adapted !== null) return adapted;
  }
  const typed = style.conventional || style.commitlint;
  if (!only) return typed ? "chore: release" : "Version packages";
  const name = only.project === null ? only.version : only.tag;
  return typed ? `chore(release): ${name}` : `Release ${name}`;
}

/** Null if the subject names a version or a project for which these releases have no single value. */
function adapt(
  subject: string,
  release: SubjectRelease | undefined,
  projects: readonly string[],
): string | null {
  const [old, newer] = subject.match(VERSION) ?? [];
  if (old === undefined) return subject;
  if (!release) return null;
  // "Bump version: 1.0.0 → 1.1.0" goes on from the second version.
  const values = newer === undefined ? [release.version] : [newer, release.version];
  const adapted = subject.replace(VERSION, (found) => values.shift() ?? found);
  const { project, hasOwnTag } = release;
  if (project === null) return adapted;
  const named = projects
    .toSorted((a, b) => b.length - a.length)
    .map((name) => new RegExp(String.raw`(?<![\w-])${escapePattern(name)}(?=[ @/)]|-v?\d)`, "g"))
    .find((pattern) => pattern.test(subject));
  if (named) return adapted.replace(named, () => project);
  return hasOwnTag ? null : adapted;
}
