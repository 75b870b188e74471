import type { Config } from "../config/config.js";
import { findProject } from "../config/projects.js";
import { findSection } from "../config/sections.js";
import type { ParsedEntry } from "../commit/conventions/reader.js";
import type { Diagnostic, Lazy } from "../diagnostics/diagnostic.js";
import type { PullRequestRevert, RevertNote } from "../commit/revert-notes.js";
import type { Bump, Entry, EntryCommit, Person } from "../model/changelog.js";
import { MAX_MESSAGE_BYTES } from "../model/limits.js";

/** An entry with the section and projects that it belongs to. */
export interface ChangeEntry {
  /** Null when the commit names no known section. */
  section: string | null;
  projects: string[];
  entry: Entry;
  /** The file that it is written in, if it has no commit. */
  file?: string;
  /** What `bump.types` is tested against. */
  type?: string | undefined;
  /** Set if the author named the number to raise, as in a changeset. */
  bump?: Bump;
}

/** What is kept of a commit that matters to the changelog. */
export interface Change {
  sha: string;
  /** Its number in the commit graph, or -1 outside the graph. */
  node: number;
  subject: string;
  /** The author date. */
  date: string;
  entries: ChangeEntry[];
  /** Why an entry could not be used. */
  diagnostics: readonly Lazy<Diagnostic>[];
  reverts: readonly RevertNote[];
  /** Their commits are added to `reverts` once the history is read. */
  revertedPullRequests: readonly PullRequestRevert[];
  isMerge: boolean;
  /** Whether `overrides` or `skip-commits-list` names it. */
  overridden: boolean;
  pullRequest: number | null;
}

/** Whether a commit has so many entries that each cannot carry a copy of its message. */
export function hasTooManyEntries(entries: readonly ParsedEntry[], message: string): boolean {
  return entries.length * message.length > 16 * MAX_MESSAGE_BYTES;
}

/** A commit without its body and trailers. */
export function commitWithoutBody(
  sha: string | null,
  date: string | null,
  subject: string,
): EntryCommit {
  return { sha, url: null, date, subject: subject.slice(0, 200), body: "", trailers: [] };
}

export function toChangeEntries(
  parsed: readonly ParsedEntry[],
  commit: EntryCommit,
  authors: Person[],
  config: Config,
): ChangeEntry[] {
  return parsed
    .filter(({ title }) => title !== "")
    .map(({ section: name, title, description, scope, breaking, projects, type }) => {
      const section = findSection(config, name ?? "");
      return {
        section: section?.id ?? null,
        projects:
          projects.length === 0
            ? projects
            : projects.flatMap((project) => findProject(config.projects, project)?.name ?? []),
        type,
        entry: {
          title,
          description,
          scope,
          breaking: breaking || (section?.bump === "major" && !section.hidden),
          pullRequest: null,
          closes: [],
          commit,
          repeatedIn: [],
          authors,
          jira: null,
        },
      };
    });
}

/** Equal for entries that users would read as one. */
export function identityOf({ section, entry }: ChangeEntry): string {
  return `${section ?? ""}\0${entry.scope ?? ""}\0${entry.title}\0${entry.description ?? ""}`;
}
