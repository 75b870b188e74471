import type { Config } from "../config/config.js";
import { formatBlock, type BlockEntry } from "../commit/conventions/block/write.js";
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

/** The message so far. Its blocks go above the closing trailers, which git finds only at the end. */
export function fromDraft({ subject, rest, entries, skip }: Draft): string {
  const lines = [subject, ...rest];
  const place = placeForBlock(lines);
  const blocks = skip
    ? ["changelog: skip"]
    : entries.map(({ section = "", title = subject, ...more }) =>
        formatBlock({ ...more, section, title }).trimEnd(),
      );
  return `${[joinLines(lines.slice(0, place)), ...blocks, joinLines(lines.slice(place))].filter(Boolean).join("\n\n")}\n`;
}

/** Sets the given keys of the first entry, or skips the commit. Returns whether anything was given. */
export function applyEntryKeys(draft: Draft, keys: DraftEntry, skip: boolean): boolean {
  const given = Object.entries<unknown>(keys).filter(([, value]) => value !== undefined);
  if (given.length > 0) draft.entries[0] = { ...draft.entries[0], ...Object.fromEntries(given) };
  if (given.length > 0 || skip) draft.skip = skip;
  return given.length > 0 || skip;
}
