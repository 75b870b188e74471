import { positionAt, problem } from "../../../diagnostics/diagnostic.js";
import { KEY_NAMES } from "../../entry-keys.js";
import type { Message } from "../../message.js";
import { indentOf } from "../../../text/lines.js";
import { findEnd } from "./extent.js";
import { readFlow } from "./flow.js";
import { opensVerbatim, readValue } from "./scalars.js";
import {
  dashLength,
  isComment,
  isKnown,
  isKnownOrNear,
  isProse,
  keyOf,
  opensFlow,
  SKIP,
  emptyBlock,
  type Block,
  type RawEntry,
} from "./syntax.js";

/** One line of a block, from the column where its text starts. */
interface Row {
  index: number;
  offset: number;
  indent: number;
  text: string;
  /** The key that the text opens with, as written. */
  key: string | undefined;
}

/**
 * Reads a block's lines as keys and values. A YAML parser would refuse tabs and lost indentation,
 * and would cut `Fix #12` short. `offset` is where the text behind the marker starts.
 */
export function readRows(message: Message, start: number, offset: number): Block {
  const joined = message.line(start).slice(offset);
  const end = findEnd(message, start, keyOf(joined.slice(dashLength(joined))));
  const content = { ...emptyBlock(start), end };
  const rows = toRows(message, start, end, offset);
  const base = indentOf(message.line(start));
  const flat = rows.every(({ key, indent }) => key === undefined || indent <= base);
  let listIndent: number | undefined;
  let item: RawEntry | undefined;

  for (let position = 0; position < rows.length; position++) {
    let row = rows[position] as Row;
    if (row.text === "" || isComment(row.text)) continue;
    const dash = dashLength(row.text);
    if (dash > 0 && (listIndent !== undefined || item === undefined)) {
      listIndent ??= row.indent;
      item = undefined;
      row = toRow(row.index, row.offset + dash, row.indent + dash, row.text.slice(dash));
      if (row.text === "") continue;
    }
    const at = positionAt(row.index, row.offset, row.text.length);
    const typedKey = row.key;

    if (item === undefined && opensFlow(row.text)) {
      let next = rows[position + 1];
      while (next && !isItemStart(next, listIndent)) next = rows[++position + 1];
      readFlow(message, row.index, row.offset, next?.index ?? end, content);
    } else if (typedKey === undefined) {
      if (item === undefined && SKIP.test(row.text)) content.skip = true;
      else
        content.problems.push(
          problem(
            "invalid-block",
            at,
            'expected "key: value"',
            `valid keys: ${KEY_NAMES.join(", ")}`,
          ),
        );
    } else {
      if (item === undefined) content.items.push((item = { at, fields: [] }));
      const key = typedKey.toLowerCase();
      const first = row.text.slice(row.text.indexOf(":") + 1).trimStart();
      const rest: string[] = [];
      for (
        let next = rows[position + 1];
        next && !isItemStart(next, listIndent);
        next = rows[++position + 1]
      ) {
        const role = roleOf(next, row, key, first, flat);
        if (role === "next") break;
        if (role === "text") rest.push(message.line(next.index));
      }
      const keyAt = positionAt(row.index, row.offset, typedKey.length);
      const valueAt =
        first === ""
          ? keyAt
          : positionAt(row.index, row.offset + row.text.length - first.length, first.length);
      item.fields.push({ key, value: readValue(key, first, rest), keyAt, valueAt });
    }
  }
  return content;
}

function toRows(message: Message, start: number, end: number, offset: number): Row[] {
  const rows: Row[] = [];
  for (let index = start + 1; index < end; index++) {
    const line = message.line(index);
    const text = line.trimStart();
    rows.push(toRow(index, line.length - text.length, indentOf(line), text));
  }
  const text = message.line(start).slice(offset);
  if (text === "") return rows;
  // `git commit --trailer` pulled this row up to the marker. The keys below show its indentation.
  const keyed = rows.filter((row) => isKnown(row.key));
  const keyIndent =
    keyed.length === 0
      ? indentOf(message.line(start))
      : keyed.reduce((least, row) => Math.min(least, row.indent), Infinity);
  return [toRow(start, offset, Math.max(0, keyIndent - dashLength(text)), text), ...rows];
}

function toRow(index: number, offset: number, indent: number, text: string): Row {
  return { index, offset, indent, text, key: keyOf(text) };
}

function isItemStart(row: Row, listIndent: number | undefined): boolean {
  return listIndent !== undefined && row.indent <= listIndent && dashLength(row.text) > 0;
}

/** Whether a row goes on with the value of the key above it, is a comment, or starts something else. */
function roleOf(
  row: Row,
  keyRow: Row,
  key: string,
  first: string,
  flat: boolean,
): "text" | "comment" | "next" {
  if (row.text === "") return "text";
  const deeper = row.indent > keyRow.indent;
  const ownKey = row.key;
  if (deeper && (key === "description" || opensVerbatim(first))) return "text";
  if (isComment(row.text)) return deeper && key === "title" ? "text" : "comment";
  if (isKnown(ownKey)) return "next";
  if (!isProse(key)) return ownKey === undefined && (deeper || first === "") ? "text" : "next";
  if (deeper || ownKey === undefined) return "text";
  return flat && /^[A-Z]/.test(ownKey) && !isKnownOrNear(ownKey) ? "text" : "next";
}
