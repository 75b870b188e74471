import { joinLines } from "../text/lines.js";
import { defuseCiCommands, stripControls } from "../text/printable.js";
import {
  continuationOf,
  expandTabs,
  findBlocks,
  mapProse,
  replaceBlocks,
  rewriteBlock,
  withPrefixes,
  type TextBlock,
} from "./blocks.js";
import { escapeInline, escapeLoneTag, type Decorate } from "./escape-inline.js";
import { inlineDefinitions } from "./link-definitions.js";

const CONTAINERS = /^(?:[\s>]|[-+*](?=[ \t]+\S)|\d{1,9}[.)](?=[ \t]))*/;
/** The first word after a fence, with its escapes and entities. */
const LANGUAGE = /^[\p{L}\w+#.&;\\-]*/u;

/** Matches a special character, or a line that does not start with a letter. Few descriptions have either. */
const MAY_NEED_ESCAPING = /[\0-\x09\x0B-\x1F\x7F-\x9F\u2028-\u202E\\`<[\]#]|(?:^|\n)[^\p{L}\n]/u;

/**
 * A description that cannot change the document around it. Code is written as closed fences, prose
 * is escaped, and the rest stays as typed.
 */
export function safeBlock(text: string, decorate?: Decorate): string {
  if (!MAY_NEED_ESCAPING.test(text) && (decorate?.(text) ?? text) === text) return text.trim();
  const linked = inlineDefinitions(toLines(text));
  // A replacement can add any Markdown, so its result is parsed again.
  const lines = toLines((decorate ? mapProse(linked, decorate) : linked).join("\n"));
  const blocks = findBlocks(lines);
  const safe = blocks ? replaceBlocks(lines, blocks, printBlock) : fence("", "```", "", lines);
  return defuseCiCommands(joinLines(safe));
}

function toLines(text: string): string[] {
  return stripControls(text)
    .replace(/^\uFEFF/, "")
    .trimEnd()
    .split("\n");
}

function printBlock(block: TextBlock, nextLine: string): string[] {
  const { kind, token, lines } = block;
  const prefix = expandTabs(block.prefixes[0] ?? "");
  if (kind === "hr") return [expandTabs(prefix + lines.join("")).trimEnd()];
  if (kind === "fence" || kind === "code") {
    const code = token.content.split("\n").slice(0, -1);
    if (kind === "code") return fence(prefix.slice(0, -block.indent), "```", "", code);
    return fence(prefix, token.markup, LANGUAGE.exec(token.info.trim())?.[0] ?? "", code);
  }

  const prefixes = block.prefixes.map((own, index) =>
    index > 0 && /^\p{L}/u.test(lines[index] ?? "") ? own : expandTabs(own),
  );
  const escaped = escapeLineStarts(rewriteBlock(block, escapeInline), kind === "table");
  const printed = withPrefixes({ ...block, prefixes }, escaped);
  // A reader without tables sees a paragraph, and would take such a next line for a part of it.
  if (kind === "table" && /^[\s>]*(?:\d|[-+*]+\s*$)/.test(nextLine))
    printed.push(continuationOf(prefix).trimEnd());
  return printed;
}

function fence(prefix: string, mark: string, info: string, code: readonly string[]): string[] {
  const longest = code.reduce(
    (most, line) => Math.max(most, line.trimStart().startsWith(mark) ? line.trim().length + 1 : 0),
    mark.length,
  );
  const edge = mark.charAt(0).repeat(longest);
  const rest = continuationOf(prefix);
  return [
    prefix + edge + info,
    ...[...code, edge].map((line) => (line === "" ? rest.trimEnd() : rest + line)),
  ];
}

function escapeLineStarts(lines: readonly string[], isTable: boolean): string[] {
  const text = lines.join("\n");
  const definition = /\[(?:[^[\]\\]|\\[^]){0,1000}(?:\]:|\\?$)/y;
  let offset = 0;
  return lines.map((line, index) => {
    const start = CONTAINERS.exec(line)?.[0].length ?? 0;
    const rest = line.slice(start);
    definition.lastIndex = offset + start;
    offset += line.length + 1;
    // A heading, a fence, a CI command, a heading's underline, a link or footnote definition.
    const opensBlock =
      /^(?:#{1,6}(?:\s|$)|~~~|::|(?:-+|=+)\s*$)/.test(rest) || definition.test(text);
    // If another reader saw a table here, it would split the code spans above at each `|`.
    const opensTable = !isTable && index > 0 && /^(?=.*-)[|:-][\s|:-]*$/.test(rest);
    return line.slice(0, start) + (opensBlock || opensTable ? `\\${rest}` : escapeLoneTag(rest));
  });
}
