import type { Config } from "../../../config/config.js";
import { findNamedSection } from "../../../config/sections.js";
import { positionAt, type Position } from "../../../diagnostics/diagnostic.js";
import { dedent, indentOf, joinLines } from "../../../text/lines.js";
import type { Message } from "../../message.js";
import {
  ambiguous,
  continuesTitle,
  isLastTrailer,
  isWrappedHash,
  mayBeWrapped,
  notInTitle,
  roleBelowText,
  strayLine,
  textOrTrailer,
} from "./next-line.js";
import { joinProse } from "./prose.js";
import { readValue } from "./scalars.js";
import { emptyBlock, isComment, isKnown, keyOf, MARKER, type Block, type Field } from "./syntax.js";

export const BULLET = /^\s*[-*+•]\s+(?=\S)/;
/** `#12`, `PROJ-12`, a commit id or an address: what a trailer such as `Fixes:` has. */
const REFERENCE = /^(?:\S*[#!-]\d|[0-9a-f]{7}|\d+$|\w+:\/\/)/;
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

/** Reads the entry that starts at `offset` of line `start`, with the lines below it. */
export function readOneLine(
  message: Message,
  start: number,
  offset: number,
  form: OneLineForm,
  config: Config,
): Block {
  const block: Block = { ...emptyBlock(start), isOneLine: true };
  const hasTitle = form.title !== undefined || message.line(start).endsWith(":");
  addEntry(
    message,
    block,
    { index: start, offset },
    form,
    linesBelow(message, block, hasTitle, config),
  );
  return block;
}

/**
 * Reads one entry for each bullet below line `start`, from line `first` on. Below `changelog: fixes:`
 * a bullet is a title. Below `changelog:` it has the one-line form, and `shared` is null.
 */
export function readList(
  message: Message,
  start: number,
  first: number,
  shared: OneLineForm | null,
  config: Config,
): Block {
  const block: Block = { ...emptyBlock(start), end: first };
  for (let bullet; (bullet = BULLET.exec(message.line(block.end)));) {
    const place = { index: block.end++, offset: bullet[0].length };
    const title = message.line(place.index).slice(place.offset);
    const own = shared ? { ...shared, title } : parseOneLine(title);
    const isNamed = own && (own.title !== undefined || findNamedSection(config, own.section));
    const form = isNamed ? own : { section: "", scope: undefined, breaking: false, title };
    const rest = linesBelow(message, block, true, config, indentOf(bullet[0]));
    addEntry(message, block, place, form, rest);
    if (block.textBelow !== undefined)
      block.items
        .at(-1)
        ?.fields.push(fieldOf("description", block.textBelow, message.positionOf(place.index)));
    delete block.textBelow;
  }
  return block;
}

function fieldOf(key: string, value: Field["value"], at: Position): Field {
  return { key, value, keyAt: at, valueAt: at };
}

function addEntry(
  message: Message,
  block: Block,
  { index, offset }: { index: number; offset: number },
  { section, scope, breaking, title = "" }: OneLineForm,
  rest: string[],
): void {
  const line = message.line(index);
  const at = positionAt(index, offset, section.length);
  const fields = [fieldOf("section", section, at)];
  if (scope)
    fields.push(
      fieldOf("scope", scope.trim(), positionAt(index, line.indexOf("(") + 1, scope.length)),
    );
  if (breaking) fields.push(fieldOf("breaking", "true", at));
  const first = title.replace(/(?:^|\s)<!--(?:(?!<!--).)*-->$/, "").trimEnd();
  const titleAt = first === "" ? at : positionAt(index, line.length - title.length, first.length);
  const source = { keyLine: line, base: indentOf(line), first, rest, at: titleAt };
  if (first !== "" || rest.length > 0)
    fields.push(fieldOf("title", readValue("title", source, block.problems), titleAt));
  block.items.push({ at, fields, isOneLine: true });
}

/**
 * Extends the block over the lines below an entry, and returns those that its title wraps to. Bullets
 * become `textBelow`, and so does other text, which is reported. In a list whose bullets are indented
 * by `listIndent`, the next bullet ends the entry.
 */
export function linesBelow(
  message: Message,
  block: Block,
  hasTitle: boolean,
  config: Config,
  listIndent = -1,
): string[] {
  const base = indentOf(message.line(block.end - 1));
  const [title, below]: [string[], string[]] = [[], []];
  let isReported = false;
  for (
    let line = message.line(block.end);
    line !== "" || message.commented.has(block.end);
    line = message.line(++block.end)
  ) {
    const index = block.end;
    const [above, text] = [message.line(index - 1), line.trimStart()];
    if (message.commented.has(index)) continue;
    if (MARKER.test(line) || (isComment(text) && !(hasTitle && isWrappedHash(above, text)))) break;
    const continues = continuesTitle(above, text) && !message.commented.has(index - 1);
    if (BULLET.test(line)) {
      if (indentOf(line) <= listIndent) break;
      // Wrapping can put a dash at the start of a line, but a second bullet shows a list.
      const isWrapped =
        hasTitle && below.length === 0 && /^-/.test(line) && mayBeWrapped(above, text);
      const isList = !isWrapped || BULLET.test(message.line(index + 1));
      if (isList || above.endsWith(":")) {
        if (!isList) block.problems.push(notInTitle(message, index));
        below.push(line.replace("•", "-"));
        continue;
      }
    }
    const takesText = hasTitle || below.length > 0;
    const isEntry =
      namesEntry(text, config) && !(takesText && continues && mayBeWrapped(above, text));
    const problem = isEntry ? undefined : whyNoText(message, index, takesText, base);
    if (problem) block.problems.push(problem);
    if (problem !== undefined) break;
    if (!isEntry && (continues || isReported || indentOf(line) > base || isComment(text))) {
      if (below.length > 0) below.push(line);
      else title.push(text);
      continue;
    }
    const cause = "this looks like another entry, but is read as a description";
    block.problems.push(
      isEntry
        ? ambiguous(message, index, cause, `write: changelog: ${text}`)
        : notInTitle(message, index),
    );
    below.push("", line);
    isReported = true;
  }
  if (below.length > 0) block.textBelow = joinProse(joinLines(dedent(below)).split("\n"));
  return title;
}

/** `fixes: Margins`, but not the trailer `Fixes: #12` or the key `breaking: true`. */
export function namesEntry(text: string, config: Config): boolean {
  const { section = "", title } = parseOneLine(text) ?? {};
  const isValue =
    title === undefined || REFERENCE.test(title) || /^(?:true|false|yes|no)$/.test(title);
  return (
    !isValue && !/^BREAKING[ -]CHANGE/.test(text) && findNamedSection(config, section) !== undefined
  );
}

/** The problem with a line that is no text of the entry above it; null for a trailer, and undefined for text. */
function whyNoText(message: Message, index: number, takesText: boolean, base: number) {
  const line = message.line(index);
  if (isKnown(keyOf(line.trimStart())) && /^\s|^[a-z]/.test(line)) {
    const hint = 'put "changelog:" on a line of its own, and all keys below it';
    return ambiguous(message, index, "a one-line entry takes no keys", hint);
  }
  if (!takesText) return isLastTrailer(message, index) ? null : strayLine(message, index);
  const role = indentOf(line) > base ? "text" : roleBelowText(message, index);
  return role === "text" ? undefined : role === "trailer" ? null : textOrTrailer(message, index);
}
