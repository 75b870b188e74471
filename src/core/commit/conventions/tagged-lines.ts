import type { Config } from "../../config/config.js";
import { findSection, suggestSection } from "../../config/sections.js";
import { positionAt, problem } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import type { Message } from "../message.js";
import { fenceOf } from "../../markdown/fences.js";
import { dedent, joinLines, leadingSpace } from "../../text/lines.js";
import { oneLine, quote } from "../../text/words.js";
import { plainEntry, type Reader, type ConventionResult } from "./reader.js";

/** In a function, because building the table for `\p{L}` would slow every start. */
function matchTag(line: string): RegExpExecArray | null {
  return /^(\s*-\s)(\p{L}[\p{L}\d_.-]{0,63})(?:\(([^()]{0,200})\))?(!?):(?:\s+|$)/u.exec(line);
}

interface TaggedLine {
  start: number;
  match: RegExpExecArray;
}

/** Reads `- feature(scope): text`. An item has all the lines up to the next one. */
export const readTaggedLines: Reader = (message, config) => {
  const items = findItems(message, config);
  const result: ConventionResult = { entries: [], skip: false, problems: [] };
  items.forEach((item, position) =>
    readItem(message, item, items[position + 1]?.start ?? message.lines.length, config, result),
  );

  const { subject, subjectIndex, subjectEnd, kind } = message;
  if (config.untaggedSection !== null && kind === "ordinary") {
    const text = joinLines(
      message.prose({ start: subjectEnd, end: items[0]?.start ?? message.lines.length }),
    );
    const entry = plainEntry(config.untaggedSection, subject, message.positionOf(subjectIndex));
    if (text !== "" || items.length === 0)
      result.entries.push({ ...entry, description: text || null });
  }
  return result.entries.length + result.problems.length === 0 ? null : result;
};

function findItems(message: Message, config: Config): TaggedLine[] {
  const items: TaggedLine[] = [];
  let indent: number | undefined;
  message.lines.forEach((line, start) => {
    const match = message.fenced.has(start) ? null : matchTag(line);
    if (!match) return;
    // A line that is indented more belongs to a nested list, and does not start an entry.
    const own = leadingSpace(line);
    if (own > (indent ?? 0) && (indent !== undefined || !findSection(config, match[2] ?? "")))
      return;
    indent = own;
    items.push({ start, match });
  });
  return items;
}

function readItem(
  message: Message,
  { start, match }: TaggedLine,
  end: number,
  config: Config,
  result: ConventionResult,
): void {
  const [opening, dash = "", tag = "", scope, bang] = match;
  const at = positionAt(start, dash.length, tag.length);
  const section = findSection(config, tag)?.id;
  // Projects use their own tags for internal changes, so only a misspelt section name is an error.
  if (section === undefined && nearest(tag, config.sectionsByName.keys()) === undefined) {
    result.problems.push(
      problem(
        "unknown-tag",
        at,
        `the tag ${quote(tag)} names no section, so its text is left out`,
        suggestSection(config, tag),
      ),
    );
    return;
  }

  const first = message.line(start).slice(opening.length);
  const text = [first, ...dedent(message.prose({ start: start + 1, end }))];
  const lines = joinLines(text).split("\n");
  const gap = lines.findIndex(
    (line, index) =>
      index > 0 &&
      (/^\s*(?:$|[-*+] |\d+\. |\[[^\]]+\]:\s*\S+(?:\s+["'(].*)?\s*$)/.test(line) ||
        fenceOf(line) !== undefined),
  );
  const title = oneLine(lines.slice(0, gap < 0 ? undefined : gap).join("\n"));
  if (title === "") {
    result.problems.push(
      problem(
        "empty-item",
        at,
        "the item has no text",
        `write what users should read: - ${tag}: …`,
      ),
    );
    return;
  }
  const entry = plainEntry(section ?? tag, title, at);
  if (first !== "") entry.positions.title = positionAt(start, opening.length, first.length);
  if (scope) entry.positions.scope = positionAt(start, dash.length + tag.length + 1, scope.length);
  const description = gap < 0 ? "" : joinLines(lines.slice(gap));
  result.entries.push({
    ...entry,
    description: description || null,
    scope: scope?.trim() || null,
    breaking: bang === "!",
  });
}
