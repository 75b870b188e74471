import type { Config } from "../../../config/config.js";
import { findNamedSection, guessSection } from "../../../config/sections.js";
import { positionAt, problem, type Problem } from "../../../diagnostics/diagnostic.js";
import { indentOf, leadingSpace } from "../../../text/lines.js";
import type { Message } from "../../message.js";
import { parseTrailer } from "../../trailers.js";
import { findFlowEnd, readFlow } from "./flow.js";
import { checkLayout, findNearMiss, notAnEntry } from "./mistakes.js";
import { ambiguous } from "./next-line.js";
import {
  BULLET,
  linesBelow,
  namesEntry,
  parseOneLine,
  readList,
  readOneLine,
  type OneLineForm,
} from "./one-line.js";
import { isTooLarge, readRows } from "./rows.js";
import {
  dashLength,
  emptyBlock,
  isComment,
  isKnown,
  isKnownOrNear,
  keyOf,
  MARKER,
  opensFlow,
  SKIP,
  type Block,
} from "./syntax.js";

export interface FoundBlocks {
  blocks: Block[];
  /** Lines that look like one more entry but are none. Reported only if an entry is found. */
  unused: Problem[];
  /** The likely reason why the message has no entry. */
  explainMissing: () => Problem | null;
}

/** A line that starts with `changelog:`, and the text after that. */
interface MarkerLine {
  start: number;
  offset: number;
  rest: string;
  /** Whether it is directly below another block. */
  followsBlock: boolean;
}

/**
 * Finds and reads a message's blocks. Indented ones count only when none starts in column 0.
 * With `leaveTrailers`, a plain `Changelog: added` is left to the trailer convention.
 */
export function findBlocks(message: Message, config: Config, leaveTrailers: boolean): FoundBlocks {
  if (!message.mentions("changelog"))
    return { blocks: [], unused: [], explainMissing: () => findNearMiss(message) };
  const all: Block[] = [];
  const others: MarkerLine[] = [];

  for (let start = 0; start < message.lines.length; start++) {
    const line = message.line(start);
    if (message.fenced.has(start) || message.commented.has(start)) continue;
    const opening = MARKER.exec(line);
    if (!opening) continue;
    const rest = line.slice(opening[0].length).trimStart();
    const followsBlock = all.at(-1)?.end === start;
    const marker = { start, offset: line.length - rest.length, rest, followsBlock };
    const block = readBlock(message, marker, config, leaveTrailers);
    if (block) {
      all.push(block);
      start = block.end - 1;
    } else if (!leaveTrailers || rest === "" || followsBlock) others.push(marker);
  }
  // Blocks hide trailers, so beside a one-line entry the plain trailers must be such entries too.
  if (leaveTrailers && all.some(({ isOneLine }) => isOneLine))
    return findBlocks(message, config, false);

  const unindented = all.filter(({ start }) => leadingSpace(message.line(start)) === 0);
  const blocks = unindented.length > 0 ? unindented : all;
  const reportable = others.filter(({ rest }) => !leaveTrailers || !/^\S+$/.test(rest));
  return {
    blocks,
    unused: reportable
      .filter((marker) => looksLikeEntry(message, marker, config, blocks.length > 0))
      .map((marker) => ({ ...explain(message, marker, config), rule: "ambiguous-line" }))
      .concat(findLostKeys(message, blocks)),
    explainMissing() {
      const marker = others.find((one) => !inSentence(message, one));
      return marker ? explain(message, marker, config) : findNearMiss(message, message.commented);
    },
  };
}

function readBlock(
  message: Message,
  marker: MarkerLine,
  config: Config,
  leaveTrailers: boolean,
): Block | null {
  const { start, offset, rest } = marker;
  if (SKIP.test(rest)) {
    const below = message.line(start + 1);
    const cause = 'this looks like an entry, but is directly below "skip"';
    const hint = `to use it, replace both lines with: changelog: ${below}`;
    const isEntry = /^[a-z]/.test(below) && namesEntry(below, config);
    const problems = isEntry ? [ambiguous(message, start + 1, cause, hint)] : [];
    return inSentence(message, marker) ? null : { ...emptyBlock(start), skip: true, problems };
  }

  const form = parseOneLine(rest);
  const isSubject = start === message.subjectIndex;
  const standsAlone = () => !inSentence(message, marker);
  if (form && findNamedSection(config, form.section) && !isJoinedKey(message, start, form)) {
    const plain =
      form.title === undefined && !rest.endsWith(":") && form.scope === undefined && !form.breaking;
    if (leaveTrailers && (plain || findNamedSection(config, rest))) return null;
    if ((isSubject && form.title === undefined) || !(marker.followsBlock || standsAlone()))
      return null;
    const first =
      form.title === undefined && rest.endsWith(":") ? firstBullet(message, start) : undefined;
    const block =
      first === undefined
        ? readOneLine(message, start, offset, form, config)
        : readList(message, start, first, form, config);
    return withinLimit(message, block);
  }

  if (opensFlow(rest)) {
    const end = findFlowEnd(message, start, offset);
    const block = withinLimit(message, { ...emptyBlock(start), end });
    if (block.problems.length === 0) readFlow(message, start, offset, end, block);
    if (block.problems.length === 0) linesBelow(message, block, false, config);
    return withKeys(message, block, config);
  }
  const first = rest === "" ? firstBullet(message, start) : undefined;
  if (first !== undefined && opensEntries(message, start, first, config))
    return withinLimit(message, readList(message, start, first, null, config));
  // Directly below a block, `changelog: #word` is more likely its wrapped text than a comment.
  const bare = rest === "" || (isComment(rest) && !(marker.followsBlock && /^#\S/.test(rest)));
  if (bare ? opensKeys(message, start) : isKnownOrNear(keyOf(rest.slice(dashLength(rest))))) {
    const block = withinLimit(message, readRows(message, start, offset));
    checkLayout(block);
    return withKeys(message, block, config);
  }

  const expectsBlocks = !leaveTrailers && config.conventions.includes("block");
  if (!expectsBlocks || isSubject || !/^[\w-]+$/.test(rest) || !standsAlone()) return null;
  return { ...emptyBlock(start), problems: [explain(message, marker, config)] };
}

/** The line of the first bullet of a list below this line. After an empty line, `*` starts a commit of a squash. */
function firstBullet(message: Message, start: number): number | undefined {
  if (BULLET.test(message.line(start + 1))) return start + 1;
  return message.line(start + 1) === "" && /^\s*- /.test(message.line(start + 2))
    ? start + 2
    : undefined;
}

/** Whether a list has one-line entries, and not the keys of a block or a dependency's changelog. */
function opensEntries(message: Message, start: number, first: number, config: Config): boolean {
  const form = parseOneLine(message.line(first).replace(BULLET, ""));
  const isOurs =
    config.conventions.includes("block") || message.line(start).trim() === "changelog:";
  return (
    isOurs &&
    form?.title !== undefined &&
    findNamedSection(config, form.section) !== undefined &&
    !isJoinedKey(message, first, form)
  );
}

/** Keys that a trailer or an empty line has cut off from their block. */
function findLostKeys(message: Message, blocks: readonly Block[]): Problem[] {
  const lost: Problem[] = [];
  blocks.forEach((block, position) => {
    const end = block.skip ? 0 : (blocks[position + 1]?.start ?? message.lines.length);
    for (let index = block.end; index < end; index++) {
      const [, key, value] = /^\s*([a-z-]+):\s*(\S+)$/.exec(message.line(index)) ?? [];
      if (!value || !isKnown(key) || message.quoted.has(index) || message.commented.has(index))
        continue;
      if (block.problems.some(({ line }) => line === index + 1)) continue;
      const hint = block.isOneLine
        ? 'for a breaking change, write "changelog: SECTION!: Title"; other keys need a block'
        : "move it up, directly below the other keys and indented like them";
      lost.push(
        ambiguous(message, index, "this key is not part of the entry above, and is left out", hint),
      );
    }
  });
  return lost;
}

/** `git commit --trailer` pulls a block's first key up to the marker, and `breaking` is a section too. */
function isJoinedKey(message: Message, start: number, { section, title }: OneLineForm): boolean {
  if (title === undefined || !isKnown(section)) return false;
  const below = message.line(start + 1).trimStart();
  return /^(?:true|false|yes|no)$/i.test(title) || isKnown(keyOf(below));
}

function withinLimit(message: Message, block: Block): Block {
  const { start, end } = block;
  if (!isTooLarge(message, block)) return block;
  const [cause, hint] = ["the block is larger than 64 KiB", "shorten it, and link to the details"];
  const problems = [problem("too-large", message.positionOf(start), cause, hint)];
  return { ...emptyBlock(start), end, problems };
}

function withKeys(message: Message, block: Block, config: Config): Block {
  if (block.items.length === 0 && !block.skip && block.problems.length === 0)
    block.problems.push(notAnEntry("", message.positionOf(block.start), config));
  return block;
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
function inSentence(message: Message, { start }: MarkerLine): boolean {
  const before = message.line(start - 1);
  return (
    start - 1 > message.subjectIndex &&
    isText(before) &&
    !/[.!?]$/.test(before) &&
    isText(message.line(start + 1)) &&
    !BULLET.test(message.line(start + 1)) &&
    !isComment(message.line(start + 1))
  );
}

function isText(line: string): boolean {
  return line !== "" && !MARKER.test(line) && parseTrailer(line.trim()) === null;
}

/** Tells a failed entry from prose, such as a bot's `Changelog: https://…`. */
function looksLikeEntry(
  message: Message,
  marker: MarkerLine,
  config: Config,
  hasBlocks: boolean,
): boolean {
  const { start, rest, followsBlock } = marker;
  const line = message.line(start);
  if (start === message.subjectIndex || /^\S+:\/\//.test(rest)) return false;
  if (followsBlock) return true;
  if (rest === "" || leadingSpace(line) > 0 || inSentence(message, marker)) return false;
  if (hasBlocks && line.startsWith("changelog")) return true;
  const form = parseOneLine(rest);
  return form !== null && guessSection(config, form.section) !== undefined;
}

function explain(message: Message, { start, offset, rest }: MarkerLine, config: Config): Problem {
  if (rest === "") return notAnEntry("", message.positionOf(start), config);
  let text = rest;
  if (rest.includes(" "))
    for (let index = start + 1; isText(message.line(index)); index++)
      if (!isComment(message.line(index))) text += ` ${message.line(index).trim()}`;
  return notAnEntry(text, positionAt(start, offset, rest.length), config);
}
