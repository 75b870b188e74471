import type { Message } from "../commit/message.js";
import type { Config } from "../config/config.js";

const CLOSES_ISSUE = /^(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?):? [\w./-]*#\d/i;

/** The first line of the footer: a trailer, a breaking change note or `Closes #1`. Else the number of lines. */
export function footerStart(message: Message, { conventional }: Config): number {
  const start = message.lines.findIndex(
    (line, index) =>
      index > message.subjectIndex &&
      !message.fenced.has(index) &&
      (CLOSES_ISSUE.test(line) ||
        conventional.breakingKeywords.some((keyword) => line.startsWith(`${keyword}:`)) ||
        message.locatedTrailers[0]?.start === index),
  );
  return start === -1 ? message.lines.length : start;
}
