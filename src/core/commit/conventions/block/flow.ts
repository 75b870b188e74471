import { isMap, isNode, isScalar, isSeq, LineCounter } from "yaml";
import { positionAt, problem, type Position } from "../../../diagnostics/diagnostic.js";
import type { Message } from "../../message.js";
import { MAX_NESTING } from "../../../model/limits.js";
import { parseUnlessTooDeep } from "../../../config/yaml-nesting.js";
import type { BlockContent, Field } from "./syntax.js";

const EXAMPLE =
  'for example: changelog: {section: SECTION, title: "Faster, at last", title-is-enough: true}';

/** The line after the one that closes the brackets which open at `offset` of line `start`. */
export function findFlowEnd(message: Message, start: number, offset: number): number {
  let depth = 0;
  let index = start;
  do {
    const text = message.line(index).slice(index === start ? offset : 0);
    for (const char of text.replace(/"[^"]*"/g, "")) {
      if (char === "{" || char === "[") depth++;
      else if (char === "}" || char === "]") depth--;
    }
    index++;
  } while (depth > 0 && message.line(index) !== "");
  return index;
}

/** Reads `{…}` or `[{…}]` as YAML, from `offset` of line `start`, and adds it to `content`. */
export function readFlow(
  message: Message,
  start: number,
  offset: number,
  end: number,
  content: BlockContent,
): void {
  const text = message.lines
    .slice(start, end)
    .join("\n")
    .slice(offset)
    .replace(/[\t\u00A0]/g, " ");
  const lineCounter = new LineCounter();
  const positionOf = ([from = 0, to = from]: readonly number[]): Position => {
    const { line, col } = lineCounter.linePos(from);
    const index = start + Math.max(line, 1) - 1;
    const width = message.line(index).length;
    const column = Math.min(col - 1 + (index === start ? offset : 0), Math.max(width - 1, 0));
    return positionAt(index, column, Math.min(to - from, width - column));
  };
  const at = (node: unknown) => positionOf((isNode(node) ? node.range : null) ?? []);

  // The failsafe schema keeps `1.10` as text, and no alias is ever expanded.
  const document = parseUnlessTooDeep(text, lineCounter, "failsafe");
  if (!document) {
    const message = `the block nests more than ${MAX_NESTING} levels deep`;
    content.problems.push(problem("too-large", positionAt(start, offset, 1), message, EXAMPLE));
    return;
  }
  const { contents, errors } = document;
  const [error] = errors;
  if (error) {
    content.problems.push(problem("invalid-block", positionOf(error.pos), error.message, EXAMPLE));
    return;
  }

  for (const node of isSeq(contents) ? contents.items : [contents]) {
    if (!isMap(node)) {
      content.problems.push(problem("invalid-block", at(node), "expected keys in braces", EXAMPLE));
      continue;
    }
    const fields: Field[] = [];
    for (const { key, value } of node.items) {
      const parts = isSeq(value) ? value.items : value === null ? [] : [value];
      if (isScalar(key) && parts.every((part) => isScalar(part))) {
        const texts = parts.map((part) => String(part.value).trim());
        const name = String(key.value).toLowerCase();
        fields.push({
          key: name,
          value: isSeq(value) ? texts : texts.join(""),
          keyAt: at(key),
          valueAt: at(value ?? key),
        });
      } else
        content.problems.push(problem("invalid-block", at(value ?? key), "expected text", EXAMPLE));
    }
    content.items.push({ at: at(node), fields });
  }
}
