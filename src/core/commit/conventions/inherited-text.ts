import type { Position } from "../../diagnostics/diagnostic.js";
import type { LineRange } from "../../text/line-range.js";
import type { Message } from "../message.js";
import { findSubjectEnd } from "../subject.js";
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
    textAbove(message, blocks, position) ?? (first ??= textAboveFirstBlock(message, blocks));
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
  else if (blocks.length === 1) return wholeMessage(message);

  // `git merge --squash` indents whole messages, so `findTrailers` has missed their trailers.
  const isText = (line: string) => {
    const trailer = gitSquash ? parseTrailer(line) : null;
    return trailer === null || !isUsualTrailer(trailer);
  };
  const lines = joinLines(dedent(message.prose({ start, end })).filter(isText)).split("\n");
  const [subject = ""] = lines;
  if (subject === "") return null;
  const subjectEnd = findSubjectEnd(lines, 0, null);
  while (start < end && message.line(start).trim() !== subject.trim()) start++;
  // A forge's squash turns each subject into a list item.
  return {
    subject: oneLine(lines.slice(0, subjectEnd).join("\n")).replace(/^\* /, ""),
    body: joinLines(lines.slice(subjectEnd)),
    at: message.positionOf(start),
  };
}

export function wholeMessage(message: Message): InheritedText {
  const subject = message.blocks[0]?.start === message.subjectIndex ? "" : message.subject;
  return { subject, body: message.body, at: message.positionOf(message.subjectIndex) };
}

function textAboveFirstBlock(message: Message, blocks: readonly LineRange[]): InheritedText {
  const { subject, subjectIndex, subjectEnd } = message;
  const body = joinLines(message.prose({ start: subjectEnd, end: blocks[0]?.start ?? 0 }));
  return { subject, body, at: message.positionOf(subjectIndex) };
}
