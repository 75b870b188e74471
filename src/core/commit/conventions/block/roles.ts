import { indentOf, leadingSpace } from "../../../text/lines.js";
import type { Message } from "../../message.js";
import { isUsualTrailer, parseTrailer } from "../../trailers.js";
import {
  ambiguous,
  continuesTitle,
  notInTitle,
  isLastTrailer,
  isWrappedHash,
  mayBeWrapped,
  roleBelowText,
  strayLine,
  textOrTrailer,
} from "./next-line.js";
import { opensVerbatim } from "./scalars.js";
import {
  dashLength,
  guessFrom,
  isComment,
  isKnown,
  isKnownOrNear,
  isProse,
  keyOf,
  MARKER,
  opensFlow,
  SKIP,
  type Block,
} from "./syntax.js";

/** One line of a block, from the column where its text starts. */
export interface Row {
  index: number;
  offset: number;
  indent: number;
  text: string;
  /** The length of the dash that the text opens with. */
  dash: number;
  /** The key that the text opens with, after any dash, as written. */
  key: string | undefined;
}

/** A key, or a row without one, and the lines that its value has so far. */
export interface OpenValue {
  row: Row;
  /** In lower case. */
  key: string | undefined;
  /** The text behind the key. */
  first: string;
  indent: number;
  below: number[];
}

/** What the lines above have shown about a block. */
export interface BlockLayout {
  message: Message;
  block: Block;
  /** The indentation of `changelog:`. */
  base: number;
  keyIndent: number;
  isList: boolean;
  value?: OpenValue;
}

/** "item" starts an entry, "text" goes on with a value, "aside" is in no value, and "end" is the first line after the block. */
type Role = "item" | "key" | "text" | "comment" | "aside" | "reported" | "end";

/** What git and GitHub put between the messages of a squash. */
const SQUASH_SEPARATOR = /^(?:-{9}$|commit [0-9a-f]{40})/;

export function toRow(message: Message, index: number, from?: number): Row {
  const line = message.line(index);
  const offset = from ?? leadingSpace(line);
  const text = line.slice(offset);
  const dash = dashLength(text);
  return { index, offset, indent: indentOf(line), text, dash, key: keyOf(text.slice(dash)) };
}

/** Decides what a line is. If it may be something else too, that is added to the block's problems. */
export function roleOf(row: Row, layout: BlockLayout): Role {
  const { message, base, value } = layout;
  const indented = row.indent > base;
  if (value && isLiteral(row, value, layout)) return "text";
  if (value?.key === "description" && row.indent > value.indent) return asText(row, value, layout);
  if (message.commented.has(row.index) && message.line(row.index - 1) !== "") return "aside";
  if (isComment(row.text)) return isHashText(row, layout) ? "text" : "comment";
  if (MARKER.test(row.text) && !indented) return "end";
  if (message.line(row.index - 1) === "") return roleAfterGap(row, layout);
  if (startsItem(row, layout)) return "item";
  return indented ? roleIndented(row, layout) : roleUnindented(row, layout);
}

/** Below `|` or `>`, in a code fence and in braces, a line is text whatever it looks like. */
function isLiteral(row: Row, value: OpenValue, layout: BlockLayout): boolean {
  const { message, base } = layout;
  if (value.key === undefined)
    return opensFlow(value.first) && row.indent > base && !startsItem(row, layout);
  if (row.indent > value.indent && opensVerbatim(value.first)) return true;
  const inFence = message.fenced.has(row.index) && message.fenced.has(value.below.at(-1) ?? -1);
  // A fence that was left open may be closed by one in a later block, and must not hide the keys.
  const isKey = isKnown(row.key) && row.indent > base;
  return inFence && value.key === "description" && !isKey && !MARKER.test(row.text);
}

function isHashText(row: Row, { message, base, value }: BlockLayout): boolean {
  if (!value || !isProse(value.key)) return false;
  const above = message.line(row.index - 1);
  if (row.indent > value.indent) return true;
  // Vim lines up the second line of a list item with the item's key.
  const hangs = value.row.dash > 0 && value.below.length === 0;
  if ((row.indent <= base || hangs) && isWrappedHash(above, row.text)) return true;
  // The text below `|` is not indented further than its key, so the key's column is part of it.
  const top = indentOf(message.line(value.below[0] ?? row.index));
  return opensVerbatim(value.first) && row.indent === value.indent && top === value.indent;
}

function startsItem({ dash, text, key, indent }: Row, layout: BlockLayout): boolean {
  const { isList, keyIndent, base } = layout;
  if (!isList || dash === 0 || indent >= keyIndent) return false;
  const rest = text.slice(dash);
  const isEntry = rest === "" || isKnownOrNear(key) || opensFlow(rest) || SKIP.test(rest);
  return isEntry || indent > base;
}

function roleIndented(row: Row, layout: BlockLayout): Role {
  const { value } = layout;
  const key = row.dash === 0 ? row.key : undefined;
  if (!value || isKnown(key)) return "key";
  const deeper = row.indent > value.indent;
  if (isProse(value.key)) return deeper || key === undefined ? asText(row, value, layout) : "key";
  const continues = value.key !== undefined && key === undefined && (deeper || value.first === "");
  return continues ? "text" : "key";
}

/** An editor or a forge that wraps a long line leaves its parts in column 0. */
function roleUnindented(row: Row, layout: BlockLayout): Role {
  const { message, block, value } = layout;
  const key = row.dash === 0 ? row.key : undefined;
  const flat = isFlat(layout);
  const lowerCase = /^[a-z]/.test(row.text);
  const inText = value !== undefined && isProse(value.key);
  const wrapped = inText && mayBeWrapped(message.line(row.index - 1), row.text);
  if (isKnown(key) && (flat || lowerCase)) {
    if (wrapped && !flat && !isProse(key)) report(row, layout, KEY_OR_TEXT);
    if (!flat) guessFrom(block, row.index + 1);
    return "key";
  }

  const trailer = parseTrailer(row.text);
  const usual = trailer !== null && isUsualTrailer(trailer);
  if (key !== undefined && lowerCase && flat && !usual && (!wrapped || isKnownOrNear(key)))
    return "key";
  const role = inText
    ? roleBelowText(message, row.index)
    : isLastTrailer(message, row.index)
      ? "trailer"
      : "text";
  if (role !== "text") {
    if (isKnownOrNear(key) && !usual) report(row, layout, UNINDENTED_KEY);
    else if (role === "ambiguous") block.problems.push(textOrTrailer(message, row.index));
    return "end";
  }

  if (
    value?.key === "title" &&
    /^[^"'|>]/.test(value.first) &&
    !continuesTitle(message.line(row.index - 1), row.text)
  ) {
    if (block.textBelow === undefined) block.problems.push(notInTitle(message, row.index));
    block.textBelow = [block.textBelow, row.text].filter(Boolean).join("\n");
    return "aside";
  }
  if (!inText || trailer || !(flat || lowerCase)) guessFrom(block, row.index);
  if (inText) return asText(row, value, layout);
  if (value?.key !== undefined && value.first === "") {
    guessFrom(block, value.row.index);
    return "text";
  }
  block.problems.push(strayLine(message, row.index));
  return "reported";
}

function roleAfterGap(row: Row, layout: BlockLayout): Role {
  const { message, block, base, keyIndent, value } = layout;
  const inDescription = value?.key === "description";
  const isKey = isKnown(row.key) && (row.dash === 0 || startsItem(row, layout));
  if (row.indent > base) {
    if (!isKey && !inDescription && row.indent <= keyIndent)
      return MARKER.test(row.text) ? "end" : report(row, layout, PARAGRAPH);
    return startsItem(row, layout) ? "item" : roleIndented(row, layout);
  }
  if (isKey && /^(?:- )?[a-z]/.test(row.text)) {
    if (row.dash > 0) guessFrom(block, row.index);
    if (row.dash > 0) return "item";
    return isFlat(layout) ? "key" : report(row, layout, UNINDENTED_KEY);
  }
  if (!inDescription || SQUASH_SEPARATOR.test(row.text)) return "end";
  const trailer = parseTrailer(row.text);
  if (trailer && (isUsualTrailer(trailer) || !/\s/.test(trailer.value))) return "end";

  if (keysFollow(row, layout)) {
    guessFrom(block, row.index);
    return "text";
  }
  // When GitHub wraps the description of a pull request, a long paragraph loses its indentation.
  const wrappedByForge =
    / \(#\d+\)$/.test(message.subject) &&
    !row.text.startsWith("* ") &&
    message.line(row.index + 1) !== "" &&
    mayBeWrapped(row.text, message.line(row.index + 1));
  const textIsMissing =
    value.below.length === 0 && (value.first === "" || opensVerbatim(value.first));
  return isFlat(layout) || wrappedByForge || textIsMissing ? report(row, layout, PARAGRAPH) : "end";
}

/** Whether the paragraph that starts here ends in more keys of the block. */
function keysFollow({ index }: Row, { message, base, keyIndent }: BlockLayout): boolean {
  for (let next = index + 1; message.line(next) !== ""; next++) {
    const { key, indent, dash, text } = toRow(message, next);
    if (MARKER.test(text) || message.fenced.has(next)) break;
    if (isKnown(key) && indent > base && indent + dash === keyIndent) return true;
  }
  return false;
}

/** Takes the line as more of a title or description, and reports it if it looks like a key. */
function asText(row: Row, value: OpenValue, layout: BlockLayout): Role {
  const { message } = layout;
  const [, word, colon, rest = ""] = /^([a-z][\w-]*)(\s?[:=]\s*|\s+)(.*)$/is.exec(row.text) ?? [];
  const isFlag = /^(?:true|false|yes|no|all)$/.test(rest);
  const wrapped = mayBeWrapped(message.line(row.index - 1), row.text);
  const inLineWithKeys = row.indent === value.indent && !isFlat(layout) && !wrapped;
  const looksLikeKey =
    colon?.trim() === ""
      ? isKnown(word) && (isFlag || inLineWithKeys)
      : value.key === "title"
        ? isKnownOrNear(word)
        : isKnown(word) && (isFlag || /^[\w.-]+$/.test(rest));
  if (looksLikeKey && !message.fenced.has(row.index)) report(row, layout, SWALLOWED_KEY);
  return "text";
}

function isFlat({ keyIndent, base }: BlockLayout): boolean {
  return keyIndent <= base;
}

const KEY_OR_TEXT = [
  "this line is read as a key, but may be more of the text above",
  "for a key, indent it like the others; for text, join it to the line above",
] as const;
const UNINDENTED_KEY = [
  "this line looks like a key, but is not part of the block above",
  "write it in lower case, directly below the other keys and indented like them",
] as const;
const SWALLOWED_KEY = [
  "this line looks like a key, but is read as more of the text above",
  'for a key, write "key: value" in line with the other keys; for text, start the value with "|"',
] as const;
const PARAGRAPH = [
  "this paragraph may belong to the block above, and is left out of the entry",
  'for users, indent it further than "description:"; otherwise move it above the block',
] as const;

function report(row: Row, layout: BlockLayout, [cause, hint]: readonly [string, string]): "end" {
  layout.block.problems.push(ambiguous(layout.message, row.index, cause, hint));
  return "end";
}
