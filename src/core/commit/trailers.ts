import type { Trailer } from "../model/changelog.js";
import { oneLine } from "../text/words.js";
import type { BlockRange, LineRange } from "../text/line-range.js";

/** A trailer and its lines. A cherry-pick note is one with an empty key. */
export interface LocatedTrailer extends Trailer, LineRange {}

/** What `findTrailers` needs to know about a message. */
interface MessageLines {
  lines: readonly string[];
  subjectIndex: number;
  lastIndex: number;
  blocks: readonly BlockRange[];
  fenced: ReadonlySet<number>;
}

const KEY_AND_VALUE = /^([A-Za-z][\w-]*|BREAKING CHANGE)[ \t]?:(?:\s|$)/;
const KEY_AND_ISSUES = /^([A-Za-z][\w-]*) (?=[\w./-]*[#!]\d+(?:,? (?:and )?[\w./-]*[#!]\d+)*\.?$)/;
const CHERRY_PICK = /^\(cherry picked from commit [0-9a-f]{7,64}\)$/;

/** Keys that always mean a trailer, because no sentence starts with them. */
const CERTAIN_KEY = /^(?:[\w-]+-by|change-id|)$/i;
/** Well-known keys. A paragraph of `Key: value` lines with one of them is trailers, even if it is not last. */
const USUAL_KEY =
  /^(?:\w+(?:-\w+)+|refs?|see|cc|link|bug|issues?|ticket|jira|close[sd]?|fix(?:e[sd])?|resolve[sd]?|changelog|breaking change)$/i;

/** Reads one line as a trailer. */
export function parseTrailer(line: string): Trailer | null {
  if (line.startsWith("(")) return CHERRY_PICK.test(line) ? { key: "", value: line } : null;
  const match = KEY_AND_VALUE.exec(line) ?? (line.length < 500 ? KEY_AND_ISSUES.exec(line) : null);
  if (!match) return null;
  const value = line.slice(match[0].length).trim();
  return value === "" ? null : { key: match[1] ?? "", value };
}

export function isCertainTrailer({ key }: Trailer): boolean {
  return CERTAIN_KEY.test(key);
}

export function isUsualTrailer({ key }: Trailer): boolean {
  return CERTAIN_KEY.test(key) || USUAL_KEY.test(key);
}

/**
 * Finds the trailers in every paragraph, not only in the last as git does. "Note: run the migration"
 * is text for users, so an unusual key counts only among other trailers or at the very end.
 */
export function findTrailers(message: MessageLines, ownKey: string | null): LocatedTrailer[] {
  const { lines, blocks, fenced } = message;
  const own = ownKey?.toLowerCase();
  const endFrom = Math.min(blocks.at(-1)?.end ?? Infinity, message.lastIndex);
  const found: LocatedTrailer[] = [];
  let paragraph: LocatedTrailer[] = [];
  let hasProse = false;
  const entryStarts = new Set(blocks.map(({ start }) => start));

  function endParagraph(): void {
    const last = paragraph.at(-1);
    if (last) {
      const certain = ({ key, start }: LocatedTrailer) =>
        CERTAIN_KEY.test(key) || key.toLowerCase() === own || entryStarts.has(start);
      const whole =
        !hasProse &&
        (last.end > endFrom || paragraph.some((one) => certain(one) || isUsualTrailer(one)));
      for (const trailer of paragraph) if (whole || certain(trailer)) found.push(trailer);
      paragraph = [];
    }
    hasProse = false;
  }

  for (let index = message.subjectIndex + 1, block = 0; index < lines.length; index++) {
    while ((blocks[block]?.end ?? Infinity) <= index) block++;
    const line = lines[index] ?? "";
    const entry = blocks[block];
    if (entry?.isOneLine && entry.start === index) {
      const text = oneLine(lines.slice(index, entry.end).join("\n"));
      const colon = text.indexOf(":");
      const [key, value] = [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
      paragraph.push({ key, value, start: index, end: entry.end });
      index = entry.end - 1;
      continue;
    }
    if (line === "" || (blocks[block]?.start ?? Infinity) <= index) {
      endParagraph();
      continue;
    }
    const previous = paragraph.at(-1);
    const trailer = fenced.has(index) ? null : parseTrailer(line);
    if (trailer)
      paragraph.push({ key: trailer.key, value: trailer.value, start: index, end: index + 1 });
    else if (previous?.end === index && /^\s/.test(line) && previous.key.toLowerCase() !== own) {
      previous.value += ` ${line.trim()}`;
      previous.end++;
    } else hasProse = true;
  }
  endParagraph();
  return found;
}

/** The line at which a block goes into a message: after its text, but above its closing trailers. */
export function placeForBlock(lines: readonly string[]): number {
  const end = lines.findLastIndex((line) => line !== "") + 1;
  const gap = lines.lastIndexOf("", end - 1);
  const closing = lines.slice(gap + 1, end).map(parseTrailer);
  const areTrailers =
    gap > 0 && closing.every((trailer) => trailer !== null) && closing.some(isUsualTrailer);
  return Math.max(1, areTrailers ? gap : end);
}
