import { positionAt, type Position } from "../../../diagnostics/diagnostic.js";
import { indentOf } from "../../../text/lines.js";
import type { Message } from "../../message.js";
import {
  ambiguous,
  isLastTrailer,
  isWrappedHash,
  roleBelowText,
  strayLine,
  textOrTrailer,
} from "./next-line.js";
import { readValue } from "./scalars.js";
import { emptyBlock, isComment, isKnown, keyOf, MARKER, type Block, type Field } from "./syntax.js";

const FORM = /^([^()!#]{1,200}?)(?:\(([^()]*)\))?(!)?(?::\s+(.*)|[:.]?(?:\s+#\s.*)?)$/s;

/** The parts of `section(scope)!: title`. */
export interface OneLineForm {
  section: string;
  scope: string | undefined;
  breaking: boolean;
  title: string | undefined;
}

export function parseOneLine(text: string): OneLineForm | null {
  const [, section, scope, bang, title] = FORM.exec(text) ?? [];
  // "fixed (see below)" is a remark, not a scope.
  if (section === undefined || (section.endsWith(" ") && title === undefined)) return null;
  return { section: section.trimEnd(), scope, breaking: bang !== undefined, title };
}

/** Reads the entry that starts at `offset` of line `start`, with the lines that its title wraps to. */
export function readOneLine(
  message: Message,
  start: number,
  offset: number,
  { section, scope, breaking, title }: OneLineForm,
): Block {
  const line = message.line(start);
  const at = positionAt(start, offset, section.length);
  const block: Block = { ...emptyBlock(start), isOneLine: true };
  const fields: Field[] = [];
  const add = (key: string, value: Field["value"], valueAt: Position) =>
    fields.push({ key, value, keyAt: valueAt, valueAt });

  add("section", section, at);
  if (scope) add("scope", scope.trim(), positionAt(start, line.indexOf("(") + 1, scope.length));
  if (breaking) add("breaking", "true", at);
  const first = title ?? "";
  const rest = linesBelow(message, block, title !== undefined || line.endsWith(":"));
  const titleAt = first === "" ? at : positionAt(start, line.length - first.length, first.length);
  const source = { keyLine: line, base: indentOf(line), first, rest, at: titleAt };
  if (first !== "" || rest.length > 0)
    add("title", readValue("title", source, block.problems), titleAt);
  block.items.push({ at, fields, isOneLine: true });
  return block;
}

/** Extends the block over the wrapped lines of its title, and reports any other line below it. */
export function linesBelow(message: Message, block: Block, hasTitle: boolean): string[] {
  const base = indentOf(message.line(block.start));
  const lines: string[] = [];
  for (let line = message.line(block.end); line !== ""; line = message.line(++block.end)) {
    const index = block.end;
    const text = line.trimStart();
    const wrapped = hasTitle && isWrappedHash(message.line(index - 1), text);
    if (MARKER.test(line) || (isComment(text) && !wrapped)) break;
    if (isKnown(keyOf(text)) && /^\s|^[a-z]/.test(line)) {
      const hint = 'put "changelog:" on a line of its own, and all keys below it';
      block.problems.push(ambiguous(message, index, "a one-line entry takes no keys", hint));
      break;
    }
    if (!hasTitle) {
      if (!isLastTrailer(message, index)) block.problems.push(strayLine(message, index));
      break;
    }
    const role = indentOf(line) > base ? "text" : roleBelowText(message, index);
    if (role === "ambiguous") block.problems.push(textOrTrailer(message, index));
    if (role !== "text") break;
    lines.push(text);
  }
  return lines;
}
