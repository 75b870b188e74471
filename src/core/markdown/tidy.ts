import { eastAsianWidth } from "get-east-asian-width";
import type { MarkdownIt, Token } from "markdown-it";
import { createParser } from "./parser.js";
import { tidyInline } from "./tidy-inline.js";

interface TokenTree {
  token: Token;
  children: TokenTree[];
}

let shared: MarkdownIt | undefined;

/**
 * Writes one release, with its heading, in the form that Prettier and markdownlint ask for.
 * Code stays as typed. If the result would read differently, the text is returned as it is.
 */
export function tidyRelease(text: string): string {
  const parser = (shared ??= createParser().enable("heading").disable("reference"));
  const lines = text.split("\n");
  /** The levels of the headings above the current line, as they were written. */
  let levels: number[] = [];
  let listDepth = 0;
  const followsGap = ({ token }: TokenTree) =>
    /^[\s>]*$/.test(lines[(token.map?.[0] ?? 0) - 1] ?? "");
  const tidy = printAll(toTrees(parser.parse(text, {}))).join("\n\n");
  return meaningOf(tidy, parser) === meaningOf(text, parser) ? tidy : text;

  function printAll(blocks: readonly TokenTree[]): string[] {
    // Two lists in a row need different marks, or they would be one list.
    let isSecond = false;
    return blocks.map((block, index) => {
      isSecond = !isSecond && block.token.type === blocks[index - 1]?.token.type;
      return print(block, isSecond);
    });
  }

  function print(block: TokenTree, isSecond = false): string {
    const { token, children } = block;
    switch (token.type) {
      case "inline":
        return tidyInline(token.content, parser);
      case "heading_open": {
        const level = token.markup.length;
        levels = [...levels.filter((above, index) => above < level || index === 0), level];
        const title = printAll(children).join("");
        // The last character of an entity or an escape is no punctuation.
        const bare = title.replace(/(?<=[^\s\\.,;:!。，；：！])(?<!&#?\w+)[.,;:!。，；：！]+$/, "");
        return `${"#".repeat(Math.min(levels.length + 1, 6))} ${bare}`;
      }
      case "bullet_list_open":
      case "ordered_list_open":
        return printList(block, isSecond);
      case "blockquote_open":
        return printAll(children)
          .join("\n\n")
          .replace(/^(?=(.?))/gm, (_, next) => (next ? "> " : ">"));
      case "fence": {
        const runs = token.content.match(/`{3,}/g) ?? [];
        const edge = "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), 3));
        return `${edge}${token.info}\n${token.content}${edge}`;
      }
      case "hr":
        return listDepth > 0 ? "***" : "---";
      case "table_open":
        return printTable(children.flatMap((part) => part.children));
      default:
        return printAll(children).join("\n\n");
    }
  }

  function printList({ token, children: items }: TokenTree, isSecond: boolean): string {
    const [first = 1, second] = items.map((item) => Number(item.token.info));
    const step = first === second && first <= 1 ? 0 : 1;
    let isLong = false;
    return items
      .map((item, index) => {
        const [bullet, dot] = isSecond ? ["*", ")"] : ["-", "."];
        const mark = token.tag === "ul" ? `${bullet} ` : `${first + index * step}${dot} `;
        const above = index === 0 ? "" : isLong || followsGap(item) ? "\n\n" : "\n";
        const body = printItem(item.children);
        isLong = body.includes("\n\n");
        return above + (mark + body.replace(/\n(?=.)/g, `\n${" ".repeat(mark.length)}`)).trimEnd();
      })
      .join("");
  }

  function printItem(blocks: readonly TokenTree[]): string {
    listDepth++;
    const parts = printAll(blocks);
    listDepth--;
    const gapAbove = (block: TokenTree, above: string) => {
      if (block.token.type.endsWith("list_open") && above !== "fence") {
        // Prettier allows an empty line above an inner list only after a paragraph or code.
        if (above !== "paragraph_open" || !followsGap(block)) return "\n";
      }
      return "\n\n";
    };
    return blocks
      .map((block, at) => {
        const above = blocks[at - 1]?.token.type;
        return (above ? gapAbove(block, above) : "") + (parts[at] ?? "");
      })
      .join("");
  }

  function printTable(rows: readonly TokenTree[]): string {
    const cells = rows.map((row) =>
      printAll(row.children).map((one) => one.replaceAll("|", "\\|")),
    );
    const columns = (rows[0]?.children ?? []).map(({ token }, at) => ({
      align: String(token.attrGet("style")).replace("text-align:", ""),
      width: cells.reduce((most, row) => Math.max(most, widthOf(row[at] ?? "")), 3),
    }));
    const padded = cells.map((row) =>
      columns.map(({ align, width }, at) => {
        const space = width - widthOf(row[at] ?? "");
        const left = align === "right" ? space : align === "center" ? space >> 1 : 0;
        return " ".repeat(left) + (row[at] ?? "") + " ".repeat(space - left);
      }),
    );
    const rule = columns.map(({ align, width }) => {
      const end = (side: string) => (align === side || align === "center" ? ":" : "-");
      return end("left") + "-".repeat(width - 2) + end("right");
    });
    return padded
      .toSpliced(1, 0, rule)
      .map((row) => `| ${row.join(" | ")} |`)
      .join("\n");
  }
}

function toTrees(tokens: readonly Token[]): TokenTree[] {
  const open: TokenTree[][] = [[]];
  for (const token of tokens) {
    const children: TokenTree[] = [];
    if (token.nesting < 0) open.pop();
    else open.at(-1)?.push({ token, children });
    if (token.nesting > 0) open.push(children);
  }
  return open[0] ?? [];
}

/** The HTML without what tidying may change, and all letters, because a parser can drop some. */
function meaningOf(text: string, parser: MarkdownIt): string {
  const html = parser.render(text).replace(/<\/?p>|(?<=<\/?h)\d|[\s.,;:!。，；：！]/g, "");
  return html + text.replace(/\P{L}/gu, "");
}

function widthOf(text: string): number {
  const characters = text.match(/\P{M}/gu) ?? [];
  return characters.reduce((sum, one) => sum + eastAsianWidth(one.codePointAt(0) ?? 0), 0);
}
