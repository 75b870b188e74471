import type { Config } from "../../../config/config.js";
import type { LineRange } from "../../../text/line-range.js";
import { leadingSpace } from "../../../text/lines.js";
import type { Message } from "../../message.js";
import { readHeader, type Header } from "./header.js";
import { isKnownType } from "./types.js";

/** The subject, or a line of a squash, with the lines below it. The last part ends at Infinity. */
export interface MessagePart extends LineRange {
  text: string;
  header: Header | null;
}

export function splitParts(message: Message, config: Config): MessagePart[] {
  const { subject, subjectIndex } = message;
  const firstLine = message.line(subjectIndex).trim();
  const header = readHeader(
    firstLine,
    subjectIndex,
    leadingSpace(message.line(subjectIndex)),
    config,
  );
  if (header?.title) header.title += subject.slice(firstLine.length);
  const first: MessagePart = { text: firstLine, header, start: subjectIndex, end: Infinity };
  if (!config.conventional.splitSquash || !/^[*-] /m.test(message.text)) return [first];

  const parts = [first];
  for (let index = subjectIndex + 1; index < message.lines.length; index++) {
    const text = message.line(index).slice(2);
    const own =
      /^[*-] /.test(message.line(index)) && !message.quoted.has(index)
        ? readHeader(text, index, 2, config)
        : null;
    if (!own || own.formatProblem || !isKnownType(own.type ?? "", config)) continue;
    (parts.at(-1) as MessagePart).end = index;
    parts.push({ text, header: own, start: index, end: Infinity });
  }
  // A squash may repeat one of its lines as the subject, with the pull request's number added.
  const bare = subject.replace(/ \([#!]\d+\)$/, "");
  const duplicate = parts.find(({ text }, position) => position > 0 && text === bare);
  if (duplicate?.header && header) duplicate.header.title = header.title;
  return parts.length > 1 && !header ? parts.slice(1) : parts;
}

/** One part for each line that has text. */
export function eachLine(message: Message, config: Config): MessagePart[] {
  return message.lines.flatMap((line, start) => {
    const text = line.trim();
    if (text === "") return [];
    const header = readHeader(text, start, leadingSpace(line), config);
    return { text, header, start, end: start + 1 };
  });
}

/** Whether the part has a correct header. Below the subject, the specification wants a blank line. */
export function isConventional({ header, start, end }: MessagePart, message: Message): boolean {
  if (!header || header.formatProblem) return false;
  return start !== message.subjectIndex || start + 1 === end || message.line(start + 1) === "";
}
