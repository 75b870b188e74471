import type { Config } from "../../config/config.js";
import type { Position, Problem } from "../../diagnostics/diagnostic.js";
import type { Message } from "../message.js";

/** One changelog entry of a commit message. */
export interface ParsedEntry {
  /** The section's id; the name as typed if no section has it; or null if none is given. */
  section: string | null;
  /** One line for users, in Markdown. If the entry has no title, this is the commit's subject. */
  title: string;
  /** More text for users, in Markdown. */
  description: string | null;
  /** The part of the product that changed, such as `api`. */
  scope: string | null;
  /** Whether the entry is marked as a breaking change. */
  breaking: boolean;
  /** The monorepo projects that the entry names. If empty, the changed files decide. */
  projects: string[];
  /** What `bump.types` is tested against; only set if that setting is. @internal */
  type?: string;
  /** Where each part is in the message. A missing part has the position of the entry. */
  positions: {
    entry: Position;
    section: Position;
    title: Position;
    scope: Position;
    project: Position;
  };
}

/** What git knows about a commit besides its message. */
export interface CommitContext {
  /** The commit's id, for `conventional.matchers`. */
  sha?: string | null;
  /** The commit's author, for `ignore.authors` and `conventional.matchers`. */
  author?: { name: string; email: string };
  /** Whether the commit has several parents. Default: true if the subject is like git's for a merge. */
  merge?: boolean;
}

/** What one convention's reader found in a message. @internal */
export interface ConventionResult {
  entries: ParsedEntry[];
  skip: boolean;
  problems: Problem[];
}

/** Returns null when the message does not use the convention. @internal */
export type Reader = (
  message: Message,
  config: Config,
  context: CommitContext,
) => ConventionResult | null;

/** An entry with only a section and a title. All its positions are `at`. @internal */
export function plainEntry(section: string | null, title: string, at: Position): ParsedEntry {
  const positions = { entry: at, section: at, title: at, scope: at, project: at };
  return {
    section,
    title,
    description: null,
    scope: null,
    breaking: false,
    projects: [],
    positions,
  };
}
