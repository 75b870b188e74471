import { fenceOf, pairFences } from "./fences.js";
import { dedent, indentOf, joinLines, leadingSpace, splitLines } from "../text/lines.js";
import { takeDefinitions } from "./link-definitions.js";
import { defuseCiCommands, stripControls } from "../text/printable.js";
import { escapeInline, type Decorate } from "./escape-inline.js";

const LIST_OR_QUOTE = /^[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])/;
const CONTAINERS = /^(?:[ \t>]|[-+*](?=[ \t])|\d{1,9}[.)](?=[ \t]))*/;

/** Matches a special character, or a line that does not start with a letter. Few descriptions have either. */
const MAY_NEED_ESCAPING = /[\0-\x09\x0B-\x1F\x7F-\x9F\u2028-\u202E\\`<[\]#]|(?:^|\n)[^\p{L}\n]/u;

/**
 * A description that cannot change the document around it. Whether a line is code depends on the
 * lists around it, so all code is written as closed fences that are code under any reading, and
 * everything else is escaped.
 */
export function safeBlock(text: string, decorate?: Decorate): string {
  if (!decorate && !MAY_NEED_ESCAPING.test(text)) return text.trim();
  const blocks = splitBlocks(splitLines(stripControls(text)));
  const inlineReferences = takeDefinitions(blocks.filter((block) => !block.code));
  const lines = blocks.flatMap((block) => {
    if (block.code) return fence(block);
    const prose = inlineReferences(block.lines.join("\n"));
    return prose === "" ? block.lines : escapeProse(decorate?.(prose) ?? prose);
  });
  return defuseCiCommands(joinLines(lines));
}

/** Code, an empty line, or lines of text that could be one paragraph. */
interface MarkdownBlock {
  lines: string[];
  code?: { indent: number; mark: string; info: string };
}

function splitBlocks(lines: readonly string[]): MarkdownBlock[] {
  const closers = pairFences(lines);
  const blocks: MarkdownBlock[] = [];
  let inList = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const mark = fenceOf(line);
    const last = blocks.at(-1);
    const afterText = last !== undefined && !last.code && last.lines[0] !== "";
    if (mark !== undefined) {
      const end = closers.get(index) ?? lines.length;
      const shift = leadingSpace(line);
      const code = lines
        .slice(index + 1, end)
        .map((row) => row.slice(Math.min(shift, leadingSpace(row))));
      const info = /^[\w+#.-]*/.exec(line.slice(shift + mark.length).trimStart())?.[0] ?? "";
      blocks.push({ lines: code, code: { indent: Math.min(indentOf(line), 3), mark, info } });
      index = end;
    } else if (line !== "" && indentOf(line, 4) >= 4 && !afterText && !inList) {
      let end = index;
      for (
        let next = index;
        next < lines.length && (lines[next] === "" || indentOf(lines[next] ?? "", 4) >= 4);
        next++
      ) {
        if (lines[next] !== "") end = next;
      }
      blocks.push({
        lines: dedent(lines.slice(index, end + 1)),
        code: { indent: 0, mark: "```", info: "" },
      });
      index = end;
    } else {
      const opens = LIST_OR_QUOTE.test(line);
      inList = opens || (inList && (afterText || !/^\S/.test(line)));
      if (afterText && line !== "" && !opens) last.lines.push(line);
      else blocks.push({ lines: [line] });
    }
  }
  return blocks;
}

function fence({ lines, code }: MarkdownBlock): string[] {
  const { indent = 0, mark = "", info = "" } = code ?? {};
  const longest = lines.reduce(
    (most, line) => Math.max(most, line.trimStart().startsWith(mark) ? line.trim().length + 1 : 0),
    mark.length,
  );
  const edge = mark.charAt(0).repeat(longest);
  return [edge + info, ...lines, edge].map((line) =>
    line === "" ? "" : " ".repeat(indent) + line,
  );
}

function escapeProse(prose: string): string[] {
  const text = escapeInline(prose);
  const definition = /\[(?:[^[\]\\]|\\[^]){0,1000}(?:\]:|\\?$)/y;
  let offset = 0;
  return text.split("\n").map((line) => {
    const start = CONTAINERS.exec(line)?.[0].length ?? 0;
    const rest = line.slice(start);
    definition.lastIndex = offset + start;
    offset += line.length + 1;
    // A heading, a fence in a list item, a CI command, a heading's underline, a link definition.
    const opensBlock =
      /^(?:#{1,6}(?:\s|$)|~~~|::|(?:-+|=+)\s*$)/.test(rest) || definition.test(text);
    return opensBlock ? `${line.slice(0, start)}\\${rest}` : line;
  });
}
