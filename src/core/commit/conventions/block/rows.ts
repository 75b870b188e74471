import { positionAt, problem } from "../../../diagnostics/diagnostic.js";
import { exceedsBytes, MAX_BLOCK_BYTES } from "../../../model/limits.js";
import { indentOf } from "../../../text/lines.js";
import { KEY_NAMES } from "../../entry-keys.js";
import type { Message } from "../../message.js";
import { readFlow } from "./flow.js";
import { ambiguous } from "./next-line.js";
import { roleOf, toRow, type BlockLayout, type OpenValue, type Row } from "./roles.js";
import { readValue } from "./scalars.js";
import {
  emptyBlock,
  guessFrom,
  isComment,
  isKnown,
  isProse,
  MARKER,
  opensFlow,
  SKIP,
  type Block,
  type Field,
  type RawEntry,
} from "./syntax.js";

/**
 * Reads the block that opens at line `start` as keys and values. A YAML parser would refuse tabs and
 * lost indentation, and would cut `Fix #12` short. `offset` is where the text behind the marker starts.
 */
export function readRows(message: Message, start: number, offset: number): Block {
  const block = emptyBlock(start);
  const items = splitItems(message, block, offset);
  // The caller reports such a block, and its values must not reach the YAML parser.
  if (isTooLarge(message, block)) return block;

  for (const values of items) {
    let entry: RawEntry | undefined;
    for (const value of values) {
      const { index, offset: column, text, key } = value.row;
      const at = positionAt(index, column, text.length);
      if (key !== undefined) {
        // A description beside title-is-enough is reported at this key. The description may have
        // been found by a guess, so the key counts as guessed too, and a stored commit only warns.
        if (block.guessedFrom !== undefined && /^(?:title-is-enough|only-title)$/i.test(key))
          guessFrom(block, index);
        if (!entry) block.items.push((entry = { at, fields: [] }));
        entry.fields.push(readField(message, block, value, key));
      } else if (!entry && opensFlow(text))
        readFlow(message, index, column, (value.below.at(-1) ?? index) + 1, block);
      else if (!entry && SKIP.test(text)) block.skip = true;
      else {
        const hint = `valid keys: ${KEY_NAMES.join(", ")}`;
        block.problems.push(problem("invalid-block", at, 'expected "key: value"', hint));
      }
    }
  }
  return block;
}

export function isTooLarge(message: Message, { start, end }: Block): boolean {
  return (
    exceedsBytes(message.text, MAX_BLOCK_BYTES) &&
    exceedsBytes(message.lines.slice(start, end).join("\n"), MAX_BLOCK_BYTES)
  );
}

/** Gives each line to a value of an entry, and extends the block as far as its lines go. */
function splitItems(message: Message, block: Block, offset: number): OpenValue[][] {
  const base = indentOf(message.line(block.start));
  const layout: BlockLayout = { message, block, base, keyIndent: base, isList: false };
  const items: OpenValue[][] = [];

  function open(row: Row, startsItem: boolean): void {
    const isFirst = items.length === 0;
    if (startsItem || isFirst) items.push([]);
    if (isFirst) layout.isList = row.dash > 0;
    const dash = startsItem || isFirst ? row.dash : 0;
    const text = row.text.slice(dash);
    const lostIndent = row.index === block.start || row.indent <= base;
    const column = row.indent + dash;
    if (isFirst)
      layout.keyIndent =
        text === "" ? column + 1 : lostIndent ? findKeyIndent(layout, row) : column;
    const key = dash === row.dash ? row.key : undefined;
    layout.value = undefined;
    if (text === "") return;
    layout.value = {
      row: { ...row, offset: row.offset + dash, text, key },
      key: key?.toLowerCase(),
      first: key === undefined ? text : text.slice(text.search(/[:：]/) + 1).trimStart(),
      indent: lostIndent ? Math.max(layout.keyIndent, column) : column,
      below: [],
    };
    items.at(-1)?.push(layout.value);
  }

  // `git commit --trailer` pulls the first row up to the marker.
  const joined = { ...toRow(message, block.start, offset), indent: base };
  if (joined.text !== "" && !isComment(joined.text)) open(joined, false);

  for (let index = block.end; index < message.lines.length; index++) {
    if (message.line(index) === "") continue;
    const row = toRow(message, index);
    const firstRole = isComment(row.text) ? "comment" : "item";
    const role = items.length === 0 ? firstRole : roleOf(row, layout);
    if (role === "end") break;
    const isApart = row.indent <= base || message.line(index - 1) === "";
    const mayEndBlock = isComment(row.text) && isApart && items.length > 0;
    if (mayEndBlock || hasFullWidthColon(row)) guessFrom(block, index);
    const endsName = mayEndBlock && !isProse(layout.value?.key) && row.indent <= base;
    if (role === "reported" || (endsName && layout.value?.key)) layout.value = undefined;
    if (role === "key" || role === "item") open(row, role === "item");
    else if (role === "text" && layout.value) {
      let gap = index;
      while (message.line(gap - 1) === "") gap--;
      while (gap <= index) layout.value.below.push(gap++);
    }
    if (role !== "comment" || row.indent > base) block.end = index + 1;
  }
  return items;
}

/** The column of the keys, when the first one may have lost its indentation. Short lines keep theirs. */
function findKeyIndent({ message, block, base }: BlockLayout, first: Row): number {
  const own = base + first.dash;
  const isJoined = first.index === block.start;
  if (!isJoined && !isProse(first.key)) return own;
  let [short, any] = [Infinity, Infinity];
  for (let index = first.index + 1; message.line(index) !== ""; index++) {
    if (MARKER.test(message.line(index))) break;
    const { key, indent, dash } = toRow(message, index);
    if (!isKnown(key) || (indent <= base && any !== Infinity)) continue;
    any = Math.min(any, indent + dash);
    if (!isProse(key)) short = Math.min(short, indent + dash);
  }
  const found = short === Infinity && isJoined ? any : short;
  return found === Infinity ? own : found;
}

function hasFullWidthColon({ key, text }: Row): boolean {
  return key !== undefined && /^[^:]*?[a-z]\s?：/i.test(text);
}

function readField(
  message: Message,
  block: Block,
  { row, first, below }: OpenValue,
  typedKey: string,
): Field {
  const { index, offset, text } = row;
  const key = typedKey.toLowerCase();
  const keyAt = positionAt(index, offset, typedKey.length);
  const valueAt =
    first === "" ? keyAt : positionAt(index, offset + text.length - first.length, first.length);
  if (hasFullWidthColon(row))
    block.problems.push(
      ambiguous(message, index, 'this key has a full-width "："', `write "${key}:"`),
    );
  const source = {
    keyLine: message.line(index),
    base: indentOf(message.line(block.start)),
    first,
    rest: below.map((line) => message.line(line)),
    at: valueAt,
  };
  return { key, value: readValue(key, source, block.problems), keyAt, valueAt };
}
