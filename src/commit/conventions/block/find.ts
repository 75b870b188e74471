import {
  positionAt,
  problem,
  type Position,
  type Problem,
} from "../../../diagnostics/diagnostic.js";
import { nearest } from "../../../diagnostics/suggest.js";
import type { LineRange } from "../../line-range.js";
import type { Message } from "../../message.js";
import { parseTrailer } from "../../trailers.js";
import { exceedsBytes, MAX_BLOCK_BYTES } from "../../../model/limits.js";
import { indentOf, leadingSpace } from "../../../text/lines.js";
import { quote } from "../../../text/words.js";
import { findEnd } from "./extent.js";
import { findFlowEnd, readFlow } from "./flow.js";
import { readRows } from "./rows.js";
import {
  dashLength,
  isComment,
  isKnown,
  isKnownOrNear,
  keyOf,
  MARKER,
  opensFlow,
  SKIP,
  type BlockContent,
} from "./syntax.js";

export interface Block extends LineRange, BlockContent {}

export interface FoundBlocks {
  blocks: Block[];
  /** The problem with a line that may be a broken block or plain text. Reported only if no entry is found. */
  possibleProblem: Problem | null;
}

/**
 * Finds and reads a message's blocks. Indented ones count only when none starts in column 0.
 * `oneWord` says what `changelog: word` is: a broken block, possibly one, or a trailer.
 */
export function findBlocks(
  message: Message,
  oneWord: "block" | "ambiguous" | "trailer",
): FoundBlocks {
  const found: FoundBlocks = { blocks: [], possibleProblem: null };
  const indented: Block[] = [];

  for (let index = 0; index < message.lines.length; index++) {
    const line = message.line(index);
    const marker = MARKER.exec(line);
    if (!marker || message.fenced.has(index)) continue;
    const rest = line.slice(marker[0].length).trimStart();
    const offset = line.length - rest.length;
    const at = rest === "" ? message.positionOf(index) : positionAt(index, offset, rest.length);

    let block = readBlock(message, index, offset, rest, at);
    if (!block && !inSentence(message, index) && (oneWord !== "trailer" || rest === "")) {
      const invalid = notABlock(rest, at);
      const certain = oneWord === "block" && index > message.subjectIndex && /^[\w-]+$/.test(rest);
      if (certain)
        block = { start: index, end: index + 1, items: [], skip: false, problems: [invalid] };
      else found.possibleProblem ??= invalid;
    }
    if (!block) continue;
    (leadingSpace(line) === 0 ? found.blocks : indented).push(block);
    // A block in column 0 is never part of an indented one, so nothing is passed over here.
    index = block.end - 1;
  }
  if (found.blocks.length === 0) found.blocks = indented;
  return found;
}

function readBlock(
  message: Message,
  start: number,
  offset: number,
  rest: string,
  at: Position,
): Block | null {
  if (SKIP.test(rest)) {
    return inSentence(message, start)
      ? null
      : { start, end: start + 1, items: [], skip: true, problems: [] };
  }
  const flow = opensFlow(rest);
  const bare = rest === "" || isComment(rest);
  const joinedKey = keyOf(rest.slice(dashLength(rest)));
  if (!flow && !(bare ? opensKeys(message, start) : isKnownOrNear(joinedKey))) return null;

  const end = flow ? findFlowEnd(message, start, offset) : findEnd(message, start, joinedKey);
  let content: BlockContent = { items: [], skip: false, problems: [] };
  if (
    exceedsBytes(message.text, MAX_BLOCK_BYTES) &&
    exceedsBytes(message.lines.slice(start, end).join("\n"), MAX_BLOCK_BYTES)
  ) {
    content.problems.push(
      problem(
        "too-large",
        at,
        "the block is larger than 64 KiB",
        "shorten it, and link to the details",
      ),
    );
  } else if (flow) readFlow(message, start, offset, end, content);
  else content = readRows(message, start, end, offset);

  const { items, skip, problems } = content;
  if (items.length === 0 && !skip && problems.length === 0) problems.push(notABlock("", at));
  return { start, end, items, skip, problems };
}

/** Whether keys follow a bare marker, and not a link or a list of changes in prose. */
function opensKeys(message: Message, start: number): boolean {
  let index = start + 1;
  while (index < message.lines.length && /^\s*(?:#.*|-)?$/.test(message.line(index))) index++;
  const line = message.line(index);
  const text = line.trimStart();
  const row = text.slice(dashLength(text));
  const key = keyOf(row);
  if (SKIP.test(row) || row.startsWith("{") || isKnownOrNear(key)) return true;
  if (key === undefined || MARKER.test(line)) return false;
  const indented = row === text && indentOf(line) > indentOf(message.line(start));
  return indented || isKnown(keyOf(message.line(index + 1).trimStart()));
}

/** A sentence that was wrapped so that the marker opens a line, with more of it on either side. */
function inSentence(message: Message, index: number): boolean {
  const isText = (line: string) =>
    line !== "" && !MARKER.test(line) && parseTrailer(line.trim()) === null;
  const [before, after] = [message.line(index - 1), message.line(index + 1)];
  return (
    index - 1 > message.subjectIndex &&
    isText(before) &&
    !/[.!?]$/.test(before) &&
    isText(after) &&
    !isComment(after)
  );
}

function notABlock(rest: string, at: Position): Problem {
  const forms =
    'write "changelog: skip", or put section, title and description on the lines below "changelog:"';
  if (rest === "") return problem("invalid-block", at, "the block has no keys", forms);
  const hint = nearest(rest, ["skip"]) === undefined ? forms : 'did you mean "skip"?';
  return problem(
    "invalid-block",
    at,
    `expected "skip" or keys after "changelog:", not ${quote(rest)}`,
    hint,
  );
}
