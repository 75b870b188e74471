import type { LineRange } from "../text/line-range.js";
import type { MarkdownIt, Token } from "markdown-it";
import { MarkdownItParser } from "./library.js";
import { MAX_NESTING, textAt, wrapRule } from "./parser.js";

export interface DocumentHeading extends LineRange {
  level: number;
  /** Its Markdown, without `#` or the underline. */
  source: string;
}

/** The blocks of a document that are not inside another block. */
export interface Outline {
  headings: DocumentHeading[];
  lists: (LineRange & { bullet: string })[];
}

let parser: MarkdownIt | undefined;

/** Finds the headings and bullet lists outside code, comments and front matter. */
export function readOutline(lines: readonly string[]): Outline {
  const hasFrontMatter = lines[0] === "---" && /^[\w-]+:/.test(lines[1] ?? "");
  // Some keyboards put a non-breaking space after "#".
  const text = lines
    .map((line) => line.replace(/^(#+)\s/, "$1 "))
    .fill("", 0, hasFrontMatter ? lines.indexOf("---", 1) + 1 : 0);
  const tokens: Token[] = [];
  parser ??= createDocumentParser();
  parser.block.parse(text.join("\n"), parser, {}, tokens);

  const outline: Outline = { headings: [], lists: [] };
  for (const [index, { type, map, level, tag, markup }] of tokens.entries()) {
    if (!map || level > 0) continue;
    const [start, end] = map;
    if (type === "bullet_list_open") outline.lists.push({ start, end, bullet: markup });
    if (type !== "heading_open") continue;
    // An underline takes the whole paragraph above it, but writers mean only the last line.
    outline.headings.push({
      start: Math.max(start, end - 2),
      end,
      level: Number(tag.slice(1)),
      source: tokens[index + 1]?.content.split("\n").at(-1)?.trim() ?? "",
    });
  }
  return outline;
}

/** In CommonMark, a fence or tag that someone forgot to close hides the headings below it. Here it is text. */
function createDocumentParser(): MarkdownIt {
  const created = new MarkdownItParser({ html: true, maxNesting: MAX_NESTING });
  created.disable("table");
  wrapRule(created.block.ruler, "html_block", (rule) => (state, line, end, silent) => {
    const isComment =
      textAt(state, line).startsWith("<!--") && state.src.includes("-->", state.bMarks[line]);
    return isComment && rule(state, line, end, silent);
  });
  wrapRule(created.block.ruler, "fence", (rule) => (state, line, end, silent) => {
    if (!rule(state, line, end, true)) return false;
    const marks = /^(?:`+|~+)/.exec(textAt(state, line))?.[0] ?? "";
    return state.src.includes(marks, state.eMarks[line]) && rule(state, line, end, silent);
  });
  return created;
}
