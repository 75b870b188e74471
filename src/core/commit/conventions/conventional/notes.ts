import { positionAt, problem, type Problem } from "../../../diagnostics/diagnostic.js";
import type { LineRange } from "../../../text/line-range.js";
import type { Message } from "../../message.js";
import { isUsualTrailer, parseTrailer } from "../../trailers.js";
import { joinLines } from "../../../text/lines.js";
import { saysNoChange } from "./no-change.js";

const LENIENT = /^breaking[ _-]changes?(?:\s?:|$)/i;
/** In a squash made on GitHub, the line that starts the next commit's message or ends the last one. */
const SQUASH_SEPARATOR =
  /^(?:\* (?:feat|fix|build|chore|ci|docs|perf|refactor|revert|style|test)(?:\([^()]*\))?!?: |-{9}$)/;

/** A `BREAKING CHANGE` footer, from the line with that index. */
export interface BreakingNote {
  index: number;
  opening: string;
  lines: string[];
  misspelt: boolean;
}

/** The notes in these lines that say something, and that are the author's own. */
export function findNotes(
  message: Message,
  { start, end }: LineRange,
  keywords: readonly string[],
): BreakingNote[] {
  if (!message.mentions("breaking") && !keywords.some((word) => message.text.includes(word)))
    return [];
  const found: BreakingNote[] = [];
  const blockEnds = new Map(message.blocks.map((block) => [block.start, block.end]));
  let open: string[] | undefined;
  for (let index = start; index < Math.min(end, message.lines.length); index++) {
    const line = message.line(index);
    const blockEnd = blockEnds.get(index);
    if (blockEnd !== undefined) [open, index] = [undefined, blockEnd - 1];
    else if (/^\s*<details/i.test(line) && !message.fenced.has(index)) open = undefined;
    if (blockEnd !== undefined || message.commented.has(index)) continue;
    if (message.quoted.has(index)) {
      open?.push(line);
      continue;
    }
    const keyword = keywords.find((word) => line.startsWith(word) && line[word.length] === ":");
    const opening = keyword === undefined ? misspeltKeyword(message, index) : `${keyword}:`;
    if (opening !== undefined) {
      open = [line.slice(opening.length).trim()];
      found.push({ lines: open, index, opening, misspelt: keyword === undefined });
    } else if (open) {
      const trailer = parseTrailer(line);
      if (
        (trailer && isUsualTrailer(trailer)) ||
        (message.line(index - 1) === "" && SQUASH_SEPARATOR.test(line))
      )
        open = undefined;
      else open.push(line);
    }
  }
  return found.filter(({ opening, lines }) => !saysNoChange(opening, lines));
}

/** The text of the notes in these lines; null if there is none. */
export function readNotes(
  message: Message,
  range: LineRange,
  keywords: readonly string[],
  problems: Problem[],
): string | null {
  const notes = findNotes(message, range, keywords);
  if (notes.length === 0) return null;
  const texts = notes.map(({ lines, index, opening, misspelt }) => {
    const report = (text: string, hint: string) =>
      problems.push(problem("breaking-format", positionAt(index, 0, opening.length), text, hint));
    const text = joinLines(lines);
    if (misspelt)
      report("other tools would miss this breaking change", `write: ${keywords[0] ?? ""}: …`);
    if (text === "") report("the breaking change has no text", "say what users must change");
    return text;
  });
  return texts.filter(Boolean).join("\n\n");
}

/** In the middle of a paragraph, the same words in lower case are only a wrapped sentence. */
function misspeltKeyword(message: Message, index: number): string | undefined {
  const opening = LENIENT.exec(message.line(index))?.[0];
  const before = message.line(index - 1);
  return opening?.startsWith("b") && before !== "" && parseTrailer(before) === null
    ? undefined
    : opening;
}
