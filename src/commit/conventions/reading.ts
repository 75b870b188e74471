import type { Config } from "../../config/config.js";
import type { Position, Problem } from "../../diagnostics/diagnostic.js";
import type { Message } from "../message.js";

/** One entry as a message gives it. Where a title is missing, the subject stands in. */
export interface ParsedEntry {
  /** The section's id, or what was written if that names no section. */
  section: string | null;
  title: string;
  description: string | null;
  scope: string | null;
  breaking: boolean;
  projects: string[];
  /** Where each part was written; a part that was not written is at the entry's start. */
  positions: {
    entry: Position;
    section: Position;
    title: Position;
    scope: Position;
    project: Position;
  };
}

/** What git knows about a commit beyond its message. */
export interface CommitContext {
  author?: { name: string; email: string };
  /** Whether it has several parents. Default: judged from the subject. */
  merge?: boolean;
}

/** What one convention makes of a message. @internal */
export interface Reading {
  entries: ParsedEntry[];
  skip: boolean;
  problems: Problem[];
}

/** Returns null when the message does not use the convention. @internal */
export type Reader = (message: Message, config: Config, context: CommitContext) => Reading | null;

/** An entry with nothing but a section and a title, written at one place. @internal */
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
