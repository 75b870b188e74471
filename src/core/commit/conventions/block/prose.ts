import { fenceOf } from "../../../markdown/fences.js";
import { indentOf, leadingSpace } from "../../../text/lines.js";
import { spaceBetween } from "../../../text/words.js";
import { mayBeWrapped } from "./next-line.js";
import type { ValueSource } from "./syntax.js";

const LIST_ITEM = /^\s*(?:[-*+]|\d{1,9}[.)])(?:\s|$)/;
/** Besides lists and fences: a quote, a table row, a link definition. */
const BLOCK_START = /^\s*(?:[>|]|\[[^\]]+\]:\s)/;
/** A heading, a rule or the line below a table's header. Nothing is joined to these. */
const WHOLE_LINE = /^\s*(?:#{1,6}\s|[-*_=|:][-*_=|: ]{2,}$)/;

/**
 * The text behind a key, then the lines below it without the indentation that they share. Where
 * wrapping has put `- 5` or `1.` at the start of a line, that line is joined to the one above.
 */
export function linesOfText({ keyLine, base, first, rest }: ValueSource): string[] {
  const atMargin = (line: string) => line !== "" && indentOf(line) <= base;
  const all = [first];
  let inBlock = false;
  rest.forEach((line, index) => {
    const above = rest[index - 1] ?? keyLine;
    const opens = atMargin(line) && opensBlock(line);
    const isWrapped = opens && !inBlock && mayBeWrapped(above, line);
    if (isWrapped && isSentenceRest(line, above, rest[index + 1] ?? ""))
      all.push(`${all.pop() ?? ""} ${line.trimStart()}`);
    else {
      all.push(line);
      inBlock = opens || (inBlock && line !== "");
    }
  });
  const [top = "", ...lines] = all;

  const least = (some: string[]) =>
    some.reduce((width, line) => Math.min(width, leadingSpace(line)), Infinity);
  const indented = least(lines.filter((line) => line !== "" && !atMargin(line)));
  // A list or a fence in the first column shows that the indentation below it is nesting.
  const outer = least(lines.filter((line) => atMargin(line) && opensBlock(line)));
  const nests = indentOf(keyLine) <= base || indented <= leadingSpace(keyLine);
  const margin = nests ? Math.min(indented, outer) : indented;
  return [top, ...lines.map((line) => line.slice(Math.min(margin, leadingSpace(line))))];
}

function isSentenceRest(line: string, above: string, below: string): boolean {
  if (fenceOf(line) !== undefined || /[:.!?]$/.test(above) || LIST_ITEM.test(below)) return false;
  // A long list item loses its indentation too, but it mostly starts with a capital.
  return !/^\s*\S+\s+\p{Lu}/u.test(line) || /^\s*\d/.test(line);
}

function opensBlock(line: string): boolean {
  return (
    LIST_ITEM.test(line) ||
    BLOCK_START.test(line) ||
    WHOLE_LINE.test(line) ||
    fenceOf(line) !== undefined
  );
}

/** Joins wrapped lines, and keeps the lines that give Markdown its structure. */
export function joinProse(lines: readonly string[]): string {
  const kept: string[] = [];
  let fence: string | undefined;
  let [inList, inTable, canJoin] = [false, false, false];
  lines.forEach((line, index) => {
    const mark = fenceOf(line);
    const isCode = fence !== undefined || (!canJoin && !inList && indentOf(line, 4) >= 4);
    if (fence === undefined) fence = mark;
    else if (mark?.startsWith(fence) && line.trim() === mark) fence = undefined;
    const below = lines[index + 1] ?? "";
    inTable = line !== "" && (inTable || (below.includes("|") && WHOLE_LINE.test(below)));

    const isOwnLine = line === "" || isCode || inTable;
    if (canJoin && !isOwnLine && !opensBlock(line))
      kept.push(spaceBetween(kept.at(-1) ?? "", line.trimStart()), line.trimStart());
    else {
      kept.push("\n", line);
      if (!isOwnLine) inList = LIST_ITEM.test(line) || (inList && /^\s/.test(line));
    }
    canJoin = !isOwnLine && mark === undefined && !WHOLE_LINE.test(line) && !/\s\\$/.test(line);
  });
  return kept.join("").trim();
}
