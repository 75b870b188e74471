import type { MarkdownIt, Token } from "markdown-it";
import { createParser, indentIn, MAX_NESTING, textAt, wrapRule } from "./parser.js";

/** A block that holds text and no other block. */
export interface TextBlock {
  kind: "paragraph" | "table" | "fence" | "code" | "hr";
  /** The index of its first line. */
  start: number;
  /** For each line, its indentation and the marks of the lists and quotes around it. */
  prefixes: string[];
  /** Each line after its prefix. */
  lines: string[];
  /** How far the first line is indented within its list item or quote. */
  indent: number;
  token: Token;
}

let parser: MarkdownIt | undefined;

/** Finds the blocks of a text; null if they are nested too deeply to find all. */
export function findBlocks(lines: readonly string[]): TextBlock[] | null {
  parser ??= createBlockParser();
  const tokens: Token[] = [];
  parser.block.parse(`${lines.join("\n")}\n`, parser, {}, tokens);
  if (tokens.some(({ level }) => level >= MAX_NESTING - 1)) return null;
  return tokens.flatMap((token) => {
    const block = token.meta?.block as Omit<TextBlock, "prefixes"> | undefined;
    if (!block) return [];
    const prefixes = block.lines.map((text, index) => {
      const line = lines[block.start + index] ?? "";
      return line.slice(0, line.length - text.length);
    });
    return { ...block, prefixes };
  });
}

function createBlockParser(): MarkdownIt {
  const created = createParser().disable("reference");
  for (const kind of ["paragraph", "table", "fence", "code", "hr"] as const)
    wrapRule(created.block.ruler, kind, (rule) => (state, start, end, silent) => {
      const count = state.tokens.length;
      const matched = rule(state, start, end, silent);
      const token = state.tokens[count];
      if (!matched || !token) return matched;
      const lines = Array.from({ length: state.line - start }, (_, n) => textAt(state, start + n));
      token.meta = { block: { kind, start, lines, indent: indentIn(state, start), token } };
      return true;
    });
  return created;
}

/** Puts what `print` returns in the place of each block. Between blocks are only empty lines and empty items. */
export function replaceBlocks(
  lines: readonly string[],
  blocks: readonly TextBlock[],
  print: (block: TextBlock, nextLine: string) => string[],
): string[] {
  const tidy = (line: string) => expandTabs(line).trimEnd();
  let end = 0;
  const replaced = blocks.flatMap((block) => {
    const between = lines.slice(end, block.start).map(tidy);
    end = block.start + block.lines.length;
    return [...between, ...print(block, lines[end] ?? "")];
  });
  return [...replaced, ...lines.slice(end).map(tidy)];
}

/** Rewrites each paragraph and table cell, and leaves code and the marks of lists and quotes. */
export function mapProse(lines: readonly string[], rewrite: (prose: string) => string): string[] {
  const blocks = findBlocks(lines);
  if (!blocks) return [...lines];
  return replaceBlocks(lines, blocks, (block) => withPrefixes(block, rewriteBlock(block, rewrite)));
}

/** The lines of a block, without prefixes, after `rewrite` has seen its prose. */
export function rewriteBlock(
  { kind, lines }: TextBlock,
  rewrite: (prose: string) => string,
): string[] {
  if (kind === "paragraph") return rewrite(lines.join("\n")).split("\n");
  if (kind !== "table") return lines;
  return lines.map((row, index) =>
    index === 1
      ? row
      : row
          .split(/(?<!\\)\|/)
          .map((cell) => rewrite(cell))
          .join("|"),
  );
}

/** Puts new lines into the lists and quotes that the block is in. */
export function withPrefixes({ prefixes }: TextBlock, lines: readonly string[]): string[] {
  if (lines.length === prefixes.length)
    return lines.map((line, index) => (prefixes[index] ?? "") + line);
  const [first = ""] = prefixes;
  const rest = continuationOf(first);
  // Four more spaces keep a line in its paragraph when it looks like a list item or a quote.
  return lines.map((line, index) =>
    index === 0 ? first + line : rest + (/^(?:[-+*_>]|\d+[.)])/.test(line) ? "    " : "") + line,
  );
}

/** The prefix for a block's later lines: `> - ` gives `>   `. */
export function continuationOf(prefix: string): string {
  return expandTabs(prefix)
    .replace(/>(?! )/g, "> ")
    .replace(/[^> ]/g, " ");
}

/** The width of a tab depends on its column, which changes when a style indents the text. */
export function expandTabs(prefix: string): string {
  let added = 0;
  return prefix.replace(/\t/g, (_, index: number) => {
    const width = 4 - ((index + added) % 4);
    added += width - 1;
    return " ".repeat(width);
  });
}
