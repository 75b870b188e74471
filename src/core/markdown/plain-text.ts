import type { MarkdownIt, Token } from "markdown-it";
import { printable } from "../text/printable.js";
import { MarkdownItParser } from "./library.js";

/** Comments, and tags that only format. Any other tag stays, because it may be a type such as `Vec<T>`. */
const FORMATTING =
  /<!--[^]*?-->|<\/?(?:a|b|br|code|details|div|em|i|kbd|p|small|span|strong|sub|summary|sup)(?:\s[^<>]*)?\/?>/g;

let textParser: MarkdownIt | undefined;

/**
 * Markdown as plain text, for a tag message or a mail. A link becomes `label (target)`, and code is
 * indented. No line starts with `#`, which git would remove as a comment.
 */
export function markdownToText(markdown: string): string {
  const parser = (textParser ??= createTextParser());
  const lines: string[] = [];
  /** For each open list item or quote, what stands before its next line. */
  const prefixes: string[] = [];
  let row: string[] | null = null;
  let needsGap = false;

  function print(text: string, gapAfter: boolean): void {
    if (text.trim() === "") return;
    if (needsGap) lines.push("");
    for (const line of text.trimEnd().split("\n")) {
      lines.push((prefixes.join("") + line).trimEnd().replace(/^#/, " #"));
      prefixes.forEach((prefix, index) => (prefixes[index] = " ".repeat(prefix.length)));
    }
    needsGap = gapAfter;
  }

  const tokens = parser.parse(markdown, {});
  tokens.forEach(({ type, content, children, info, level }, index) => {
    if (type === "inline") {
      const text = inlineText(children ?? []);
      if (row) row.push(text);
      // The parser hides the paragraphs of a list that has no blank lines.
      else print(text, !tokens[index - 1]?.hidden);
    } else if (type === "fence" || type === "code_block")
      print(content.replace(/^/gm, "    "), true);
    else if (type === "html_block") print(parser.utils.unescapeAll(htmlText(content)).trim(), true);
    else if (type === "list_item_open") prefixes.push(info === "" ? "- " : `${info}. `);
    else if (type === "blockquote_open") prefixes.push("  ");
    else if (type === "list_item_close" || type === "blockquote_close") prefixes.pop();
    else if (type === "tr_open") row = [];
    else if (type === "tr_close") {
      print(row?.join(" | ") ?? "", false);
      row = null;
    } else if (level === 0 && lines.length > 0) needsGap = true;
  });
  return lines.length === 0 ? "" : `${printable(lines.join("\n"))}\n`;
}

function createTextParser(): MarkdownIt {
  const parser = new MarkdownItParser({ html: true });
  parser.normalizeLink = parser.normalizeLinkText = (url) => url;
  return parser;
}

function inlineText(tokens: readonly Token[]): string {
  let text = "";
  let link = { start: 0, target: "" };
  for (const token of tokens) {
    const { type, content, children } = token;
    if (type === "softbreak" || type === "hardbreak") text += "\n";
    else if (type === "html_inline") text += htmlText(content);
    else if (type === "image") text += withTarget(inlineText(children ?? []), token.attrGet("src"));
    else if (type === "link_open")
      link = { start: text.length, target: String(token.attrGet("href") ?? "") };
    else if (type === "link_close")
      text = text.slice(0, link.start) + withTarget(text.slice(link.start), link.target);
    else text += content;
  }
  return text;
}

function withTarget(label: string, target: string | number | null): string {
  const url = String(target ?? "");
  if (url === "" || url === label || url === `mailto:${label}`) return label;
  return label === "" ? url : `${label} (${url})`;
}

function htmlText(html: string): string {
  return html.replace(FORMATTING, (tag) => {
    if (tag.startsWith("<br")) return "\n";
    const target = /^<a\s[^>]*?href=["']([^"']+)/.exec(tag)?.[1];
    return target === undefined ? "" : `(${target}) `;
  });
}
