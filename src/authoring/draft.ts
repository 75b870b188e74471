import type { Config } from "../config/config.js";
import {
  allowsOneLine,
  formatBlock,
  formatOneLine,
  type BlockEntry,
} from "../commit/conventions/block/write.js";
import { readMessage } from "../commit/read.js";
import { placeForBlock } from "../commit/trailers.js";
import { joinLines } from "../text/lines.js";

export type DraftEntry = Partial<BlockEntry>;

/** A message that is being written: the text for developers, and the entries. */
export interface Draft {
  subject: string;
  /** The lines below the subject. */
  rest: string[];
  entries: DraftEntry[];
  skip: boolean;
}

export function toDraft(text: string, config: Config): Draft {
  const { message, entries, skip, convention } = readMessage(text, config, {});
  const inBlock = (index: number) =>
    message.blocks.some(({ start, end }) => index >= start && index < end);
  return {
    subject: inBlock(message.subjectIndex) ? "" : message.subject,
    rest: message.lines.filter((_, index) => index >= message.subjectEnd && !inBlock(index)),
    entries:
      convention === "block"
        ? entries.map((entry) => ({ ...entry, section: entry.section ?? undefined }))
        : [],
    skip,
  };
}

/** The message so far. Its entries take one line each, if that reads back the same as their blocks. */
export function fromDraft(draft: Draft, config: Config): string {
  if (draft.skip) return withEntries(draft, ["changelog: skip"]);
  const { subject } = draft;
  const entries = draft.entries.map(({ section = "", title = subject, ...more }) => ({
    ...more,
    section,
    title,
  }));
  const long = withEntries(
    draft,
    entries.map((entry) => formatBlock(entry).trimEnd()),
  );
  if (!allowsOneLine(config)) return long;
  const short = withEntries(
    draft,
    entries.map((entry) => formatOneLine(entry, subject)),
  );
  return meaningOf(short, config) === meaningOf(long, config) ? short : long;
}

/** Entries go above the closing trailers, which git finds only at the end. */
function withEntries({ subject, rest }: Draft, entries: readonly string[]): string {
  const lines = [subject, ...rest];
  const place = placeForBlock(lines);
  return `${[joinLines(lines.slice(0, place)), ...entries, joinLines(lines.slice(place))].filter(Boolean).join("\n\n")}\n`;
}

/** What a message says, without where it says it. */
function meaningOf(text: string, config: Config): string {
  const { entries, problems } = readMessage(text, config, {});
  return JSON.stringify([
    entries.map((entry) => ({ ...entry, positions: null })),
    problems.map(({ rule }) => rule),
  ]);
}

/** Sets the given keys of the first entry, or skips the commit. Returns whether anything was given. */
export function applyEntryKeys(draft: Draft, keys: DraftEntry, skip: boolean): boolean {
  const given = Object.entries<unknown>(keys).filter(([, value]) => value !== undefined);
  if (given.length > 0) draft.entries[0] = { ...draft.entries[0], ...Object.fromEntries(given) };
  if (given.length > 0 || skip) draft.skip = skip;
  return given.length > 0 || skip;
}
