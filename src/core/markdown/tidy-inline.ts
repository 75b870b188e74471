import type { MarkdownIt } from "markdown-it";
import { splitSpans } from "./spans.js";

const EDGE = String.raw`[\p{L}\p{N}*_\\]`;

/** Each pattern, and what replaces its marks. The group, if there is one, is the text between them. */
const REWRITES: [RegExp, string][] = [
  [/\*{3}([^*]+)\*{3}/g, "_**$1**_"],
  [new RegExp(String.raw`(?<!${EDGE})__([^\s_][^_]*)__(?!${EDGE})`, "gu"), "**$1**"],
  [new RegExp(String.raw`(?<!${EDGE})\*([^\s*][^*]*)(?<!\s)\*(?!${EDGE})`, "gu"), "_$1_"],
  [/(?<![*\\])(?:(?<=\S)\*(?!\*)|\*(?=[^\s*]))/g, "\\*"],
  [/(?<![\p{L}\p{N}_\\])_(?=[\p{L}\p{N}])|(?<=[\p{L}\p{N}])_(?![\p{L}\p{N}_])/gu, "\\_"],
  [/(?<=\S) {2,}(?=\S)/g, " "],
  [/(?<=\S) (?=\n)|(?<=\n) +(?=\p{L})/gu, ""],
];

/** Writes emphasis and spaces as Prettier does. A rewrite that would change the meaning is left out. */
export function tidyInline(source: string, parser: MarkdownIt): string {
  const meaning = (text: string) => parser.renderInline(text).replace(/ +/g, " ");
  return REWRITES.reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) return text;
    let [result, end] = ["", 0];
    for (const { 0: match, 1: inner = "", index } of withoutCode(text).matchAll(pattern)) {
      const start = index + (match.length - inner.length) / 2;
      result += text.slice(end, index);
      result += replacement.replace("$1", () => text.slice(start, start + inner.length));
      end = index + match.length;
    }
    result += text.slice(end);
    return result !== text && meaning(result) === meaning(text) ? result : text;
  }, source);
}

/** The text with dots in the place of code and addresses, so that all positions stay. */
function withoutCode(text: string): string {
  const hide = (part: string) => ".".repeat(part.length);
  return splitSpans(text)
    .map((span) => {
      if (span.kind === "link")
        return `${span.opening}${withoutCode(span.label)}]${hide(span.tail)}`;
      return span.kind === "text"
        ? span.source.replace(/https?:\/\/\S+/g, hide)
        : hide(span.source);
    })
    .join("");
}
