import type { Config } from "../../core/config/config.js";
import {
  allowsOneLine,
  formatBlock,
  formatOneLine,
  type BlockEntry,
} from "../../core/commit/conventions/block/write.js";
import { typedHeader } from "../../core/commit/conventions/conventional/header.js";
import { findSection, guessSection } from "../../core/config/sections.js";
import { KEY_NAMES } from "../../core/commit/entry-keys.js";
import { readMessage, type ReadResult } from "../../core/commit/read.js";
import { placeForBlock } from "../../core/commit/trailers.js";
import { nearest } from "../../core/diagnostics/suggest.js";
import { joinLines } from "../../core/text/lines.js";
import { withType } from "./typed-subject.js";
import { hasWordsOf, proseOf } from "./typed-words.js";

export type DraftEntry = Partial<BlockEntry>;

/** A message that is being written: the text for developers, and the entries. */
export interface Draft {
  subject: string;
  /** The lines below the subject. */
  rest: string[];
  /** Text of a broken block that no key took. It goes to the end of the body. */
  unplaced: string[];
  entries: DraftEntry[];
  skip: boolean;
}

export function toDraft(text: string, config: Config): Draft {
  const { message, entries, skip, convention, problems } = readWithKeysFixed(
    withLinesAsBlocks(text, config),
    config,
  );
  const inBlock = (index: number) =>
    message.blocks.some(({ start, end }) => index >= start && index < end);
  // A sentence in place of a section would be lost when the author picks one.
  const isSentence = (section: string | null) =>
    /\s/.test(section ?? "") && !findSection(config, section ?? "");
  const taken = entries
    .flatMap((entry) => [
      entry.title,
      entry.description,
      entry.scope,
      ...entry.projects,
      isSentence(entry.section) ? "" : entry.section,
    ])
    .join(" ");
  const broken = problems.length > 0 || entries.some(({ section }) => isSentence(section));
  return {
    subject: inBlock(message.subjectIndex) ? "" : message.subject,
    rest: message.lines.filter((_, index) => index >= message.subjectEnd && !inBlock(index)),
    unplaced: message.lines
      .filter((line, index) => broken && inBlock(index) && !hasWordsOf(taken, line))
      .map(proseOf),
    entries:
      convention === "block"
        ? entries.map((entry) => ({ ...entry, section: entry.section ?? undefined }))
        : [],
    skip,
  };
}

/** Turns a rejected "changelog: Some words" into a block with that title, which a section then completes. */
function withLinesAsBlocks(text: string, config: Config): string {
  const { message, problems, entries, skip } = readMessage(text, config, {});
  const subject = typedHeader(message.subject, config)?.title ?? message.subject;
  const lines = message.lines.map((line, index) => {
    if (message.fenced.has(index)) return line;
    const withoutColon = /^changelog (\S+)$/.exec(line)?.[1] ?? "";
    if (
      index >= message.subjectEnd &&
      entries.length === 0 &&
      !skip &&
      findSection(config, withoutColon)
    )
      return `changelog: ${withoutColon}`;
    const value = /^changelog\s?:\s*(\S.*)?$/i.exec(line);
    const rejected =
      problems.some((problem) => problem.line === index + 1) &&
      !entries.some(({ positions }) => positions.entry.line === index + 1) &&
      !message.blocks.some(({ start, end }) => index >= start && index < end && end > start + 1);
    return value && rejected ? asBlock(value[1], line) : line;
  });
  return lines.every((line, index) => line === message.lines[index]) ? text : lines.join("\n");

  function asBlock(value: string | undefined, line: string): string {
    if (value === undefined) return "";
    const [, section = "", scope = null, mark, title = subject] =
      /^([\w:-]+)(?:\((.+?)\))?(!)?(?:: (.+))?$/.exec(value) ?? [];
    if (section !== "" && guessSection(config, section) !== undefined)
      return formatBlock({ section, scope, breaking: mark !== undefined, title });
    return /\s/.test(value) ? formatBlock({ section: "", title: value }) : line;
  }
}

/** Reads the message with each misspelt key replaced by the key that its diagnostic suggests. */
function readWithKeysFixed(text: string, config: Config): ReadResult {
  const reading = readMessage(text, config, {});
  const unknown = reading.problems.filter(({ rule }) => rule === "unknown-key");
  if (unknown.length === 0) return reading;
  const lines = [...reading.message.lines];
  // From the end, so that a fix does not move the next key of its line.
  for (const { line, column } of unknown.toReversed()) {
    const row = lines[line - 1] ?? "";
    const fixed = row
      .slice(column - 1)
      .replace(
        /^[\w-]+/,
        (key) =>
          nearest(key, KEY_NAMES) ??
          KEY_NAMES.find((name) => key.length > 2 && name.startsWith(key)) ??
          key,
      );
    lines[line - 1] = row.slice(0, column - 1) + fixed;
  }
  return readMessage(lines.join("\n"), config, {});
}

/** The message so far, with its entries in the shortest form that reads back the same as their blocks. */
export function fromDraft(draft: Draft, config: Config): string {
  const first = draft.skip ? null : draft.entries[0];
  const subject = first === undefined ? draft.subject : withType(draft.subject, first, config);
  const write = (lines: string[]) => withEntries({ ...draft, subject }, lines);
  if (draft.skip) return write(["changelog: skip"]);
  const header = typedHeader(subject, config);
  const entries = draft.entries.map(
    ({
      section = "",
      title = header?.title ?? subject,
      scope = header?.scope,
      breaking = header?.breaking,
      ...more
    }) => ({ ...more, section, title, scope, breaking }),
  );
  const long = write(entries.map((entry) => formatBlock(entry).trimEnd()));
  if (!allowsOneLine(config)) return long;
  const shorter = [
    ...(header ? [[], entries.map(({ section }) => `changelog: ${section}`)] : []),
    entries.map((entry) => formatOneLine(entry, subject)),
  ];
  const meaning = meaningOf(long, config);
  return shorter.map(write).find((text) => meaningOf(text, config) === meaning) ?? long;
}

/** Entries go above the closing trailers, which git finds only at the end. */
function withEntries({ subject, rest, unplaced }: Draft, entries: readonly string[]): string {
  const lines = [subject, ...rest];
  const place = placeForBlock(lines);
  return `${[joinLines(lines.slice(0, place)), joinLines(unplaced), ...entries, joinLines(lines.slice(place))].filter(Boolean).join("\n\n")}\n`;
}

/** What a message says, without where it says it. */
export function meaningOf(text: string, config: Config): string {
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
