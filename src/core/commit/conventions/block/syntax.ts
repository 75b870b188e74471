import type { Position, Problem } from "../../../diagnostics/diagnostic.js";
import { nearest } from "../../../diagnostics/suggest.js";
import { findEntryKey, KEY_NAMES } from "../../entry-keys.js";
import type { BlockRange } from "../../../text/line-range.js";

export const MARKER = /^\s*changelog\s?:/i;
export const SKIP = /^["']?skip["']?\.?(?:\s+#.*)?$/i;

export interface Field {
  /** In lower case. */
  key: string;
  value: string | string[];
  keyAt: Position;
  valueAt: Position;
}

/** The text of a value, as it was typed. */
export interface ValueSource {
  keyLine: string;
  /** The indentation of `changelog:`. */
  base: number;
  /** The text behind the key. */
  first: string;
  /** The lines below it. */
  rest: readonly string[];
  at: Position;
}

/** The keys of one entry, before their meaning is checked. */
export interface RawEntry {
  at: Position;
  fields: Field[];
  /** The one-line form says that the title is enough, and that the subject may be the title. */
  isOneLine?: boolean;
}

export interface BlockContent {
  items: RawEntry[];
  skip: boolean;
  problems: Problem[];
}

export interface Block extends BlockRange, BlockContent {
  /** The lines below a title that are no part of it. They end the description of the last entry. */
  textBelow?: string;
}

export function emptyBlock(start: number): Block {
  return { start, end: start + 1, items: [], skip: false, problems: [] };
}

/** Records that the lines from `index` on are in the block only by a guess. */
export function guessFrom(block: Block, index: number): void {
  block.guessedFrom = Math.min(block.guessedFrom ?? index, index);
}

/** The key, as written, that this text opens with. A known key needs no space after its colon. */
export function keyOf(text: string): string | undefined {
  const match = /^([A-Za-z_$][\w-]{0,63})\s?(:\S?|：)/.exec(text);
  return match?.[1] !== undefined && (match[2] === ":" || isKnown(match[1])) ? match[1] : undefined;
}

export function isKnown(key: string | undefined): boolean {
  return key !== undefined && (findEntryKey(key) ?? findEntryKey(key.toLowerCase())) !== undefined;
}

export function isKnownOrNear(key: string | undefined): boolean {
  return key !== undefined && (isKnown(key) || nearest(key, KEY_NAMES) !== undefined);
}

/** Keys whose values are sentences, taken as they are typed. */
export function isProse(key: string | undefined): boolean {
  return findEntryKey(key ?? "")?.type === "prose";
}

/** How many characters the dash of a list item takes, with its space; 0 for other text. */
export function dashLength(text: string): number {
  return text.startsWith("-") ? (/^-(?:\s+|$)/.exec(text)?.[0].length ?? 0) : 0;
}

/** `#12` is an issue, not a comment. */
export function isComment(text: string): boolean {
  return text.startsWith("#") && !/^#\d/.test(text);
}

export function opensFlow(text: string): boolean {
  return /^(?:\{|\[\s*(?:\{|$))/.test(text);
}
