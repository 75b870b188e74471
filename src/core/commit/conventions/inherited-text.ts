import type { Position } from "../../diagnostics/diagnostic.js";
import type { LineRange } from "../../text/line-range.js";
import type { Message } from "../message.js";
import { authorSubject, findSubjectEnd } from "../subject.js";
import { parseTrailer, isUsualTrailer } from "../trailers.js";
import { dedent, joinLines } from "../../text/lines.js";
import { oneLine } from "../../text/words.js";

/** The subject and body that a block can inherit. */
export interface InheritedText {
  subject: string;
  body: string;
  at: Position;
}

const SQUASH_HEADER = /^commit [0-9a-f]{40,64}\b/;

/**
 * Returns a function that gives the text for the block or trailer with an index. A squash joins
 * several messages, so each block inherits the text right above it.
 */
export function inheritedTexts(
  message: Message,
  blocks: readonly LineRange[],
): (position: number) => InheritedText {
  let first: InheritedText | undefined;
  return (position) =>
    textAbove(message, blocks, position) ?? (first ??= textUpTo(message, blocks[0]?.start ?? 0));
}

/** The text between a block and the one before it, or null if there is none. */
function textAbove(
  message: Message,
  blocks: readonly LineRange[],
  position: number,
): InheritedText | null {
  const { subjectIndex } = message;
  const end = blocks[position]?.start ?? 0;
  let start = blocks[position - 1]?.end ?? subjectIndex;

  const header = message.lines.slice(start, end).findLastIndex((line) => SQUASH_HEADER.test(line));
  const gitSquash = header >= 0 && message.line(start + header + 1).startsWith("Author: ");
  if (gitSquash) for (start += header; start < end && message.line(start) !== "";) start++;
  else {
    const item = squashedSubject(message, { start, end }, blocks.length > 1);
    if (item === undefined && blocks.length === 1) return wholeMessage(message);
    start = item ?? start;
  }

  // `git merge --squash` indents whole messages, so `findTrailers` has missed their trailers.
  const isText = (line: string) => {
    const trailer = gitSquash ? parseTrailer(line) : null;
    return trailer === null || !isUsualTrailer(trailer);
  };
  const lines = joinLines(dedent(message.authorText({ start, end })).filter(isText)).split("\n");
  const [subject = ""] = lines;
  if (subject === "") return null;
  const subjectEnd = findSubjectEnd(lines, 0, null);
  while (start < end && message.line(start).trim() !== subject.trim()) start++;
  // A forge's squash turns each subject into a list item.
  return {
    subject: authorSubject(oneLine(lines.slice(0, subjectEnd).join("\n")).replace(/^\* /, "")),
    body: joinLines(lines.slice(subjectEnd)),
    at: message.positionOf(start),
  };
}

/** A forge's squash has each commit's subject as a paragraph `* Subject`. This finds that of a block. */
function squashedSubject(
  message: Message,
  { start, end }: LineRange,
  hasOtherBlocks: boolean,
): number | undefined {
  const { subjectEnd, subject } = message;
  const isItem = (index: number) =>
    message.line(index).startsWith("* ") &&
    message.line(index - 1) === "" &&
    !/^\s*\* /.test(message.line(index + 1)) &&
    !message.fenced.has(index);
  if (!isItem(subjectEnd + 1) || !(hasOtherBlocks || / \([#!]\d+\)$/.test(subject)))
    return undefined;
  const items: number[] = [];
  for (let index = start; index < end; index++) if (isItem(index)) items.push(index);
  // One entry below all the commits was added to the squash, and stands for the pull request.
  const isForAll =
    !hasOtherBlocks &&
    items.length > 1 &&
    !message.lines.some((_, index) => index > end && isItem(index));
  return isForAll ? undefined : items.at(-1);
}

export function wholeMessage(message: Message): InheritedText {
  const text = textUpTo(message, Infinity);
  if (message.blocks[0]?.start === message.subjectIndex) text.subject = "";
  return text;
}

function textUpTo(message: Message, end: number): InheritedText {
  let body: string | undefined;
  return {
    subject: authorSubject(message.subject),
    get body() {
      return (body ??= joinLines(message.authorText({ start: message.subjectEnd, end })));
    },
    at: message.positionOf(message.subjectIndex),
  };
}
