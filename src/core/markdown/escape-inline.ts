import { defuseCiCommands, stripControls } from "../text/printable.js";
import { oneLine } from "../text/words.js";
import { printTarget, splitSpans, type LinkSpan, type InlineSpan } from "./spans.js";

/** Adds Markdown, such as links, to text that is not yet escaped. */
export type Decorate = (text: string) => string;

const TAG = String.raw`<(?:br ?/?|/?(?:kbd|sub|sup))>`;
const LONE_TAG = new RegExp(String.raw`^${TAG}\s*$`);
const SPECIAL = new RegExp(String.raw`\\[!-/:-@[-\x60{-~]|${TAG}|\]\(|<(?!=?\s)|\x60`, "g");

/** Words or a version with nothing that could need escaping, which is nearly all text. */
const PLAIN_LINE = /^(?:\p{L}|\d+\.\d)[^\0-\x1F\x7F-\x9F\u2028-\u202E\\`<[\]]*$(?<![#\s])/u;

/** Keeps emphasis, code, safe links and a few tags, and makes other HTML and links show as typed. */
export function escapeInline(text: string): string {
  const spans = splitSpans(text);
  const paired = text.includes("</") ? pairedTags(spans) : null;
  let count = 0;
  const escapeToken = (token: string) => {
    const isPaired = paired?.has(count++);
    if (token === "`") return "\\`";
    if (token === "](") return "]\\(";
    if (!token.startsWith("<") || token.startsWith("<br") || isPaired) return token;
    return `&lt;${token.slice(1)}`;
  };
  return spans
    .map((span) => {
      if (span.kind === "link") return safeLink(span);
      if (span.kind === "text") return span.source.replace(SPECIAL, escapeToken);
      // On one line, a code span is also code for a reader who splits the blocks differently.
      return span.source.replaceAll("\n", " ");
    })
    .join("");
}

/** Which matches of `SPECIAL`, counted through all spans, are tags that open and close in order. */
function pairedTags(spans: readonly InlineSpan[]): Set<number> {
  const paired = new Set<number>();
  const open: { closer: string; index: number }[] = [];
  spans
    .flatMap(({ kind, source }) => (kind === "text" ? (source.match(SPECIAL) ?? []) : []))
    .forEach((token, index) => {
      const last = open.at(-1);
      if (token === last?.closer) {
        paired.add(last.index).add(index);
        open.pop();
      } else if (/^<[ks]/.test(token)) open.push({ closer: `</${token.slice(1)}`, index });
    });
  return paired;
}

function safeLink(link: LinkSpan): string {
  // Readers differ in how they decode entities, and an entity can spell a scheme.
  const asTyped = !/[\n\t<`\\[\]]|^(?!\(https?:\/\/).*&#?\w+;/.test(link.tail);
  return `${link.opening}${escapeInline(link.label)}]${asTyped ? link.tail : printTarget(link)}`;
}

/** A tag alone on its line can turn the lines below it into HTML. */
export function escapeLoneTag(line: string): string {
  if (!LONE_TAG.test(line)) return line;
  // An empty pair of tags shows nothing, and the tag is then no longer alone.
  return `${line.trimEnd()}<sup></sup>`;
}

/** A title, for a list item or a heading. It cannot open a block or close the heading. */
export function safeLine(text: string, decorate?: Decorate): string {
  if (!decorate && PLAIN_LINE.test(text)) return text;
  const line = oneLine(stripControls(text));
  const escaped = escapeInline(oneLine(decorate?.(line) ?? line))
    .replace(
      /^(?:[>~]|#(?=#{0,5}(?:\s|$))|[-+*_=](?=[-*_=\s]*$)|[-+*](?=\s)|\[(?=(?:[^[\]\\]|\\.){0,1000}\]:))/,
      "\\$&",
    )
    .replace(/^(\d{1,9})([.)](?:\s|$))/, "$1\\$2");
  return defuseCiCommands(escapeEnd(escapeLoneTag(escaped)));
}

/** A title, to stand between the brackets of a link. */
export function safeLinkText(text: string): string {
  return PLAIN_LINE.test(text) ? text : safeLine(withoutLinks(oneLine(stripControls(text))));
}

/** A person's name, which is no Markdown: `*x*` is not emphasis. */
export function safeName(text: string): string {
  const marks = /[\\*`~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
  return safeLinkText(text.replace(marks, "\\$&"));
}

function withoutLinks(text: string): string {
  const escapeBrackets = (plain: string) =>
    plain.replace(/\\[^]|[[\]]/g, (token) => (token.length === 1 ? `\\${token}` : token));
  return splitSpans(text)
    .map((span) => {
      if (span.kind === "code") return span.source;
      if (span.kind === "autolink") return `&lt;${escapeBrackets(span.source.slice(1))}`;
      if (span.kind !== "link") return escapeBrackets(span.source);
      return `${escapeBrackets(span.opening)}${withoutLinks(span.label)}\\]${escapeBrackets(span.tail)}`;
    })
    .join("");
}

/** A URL, to stand between the parentheses of a link; null unless it leads to the web. */
export function safeUrl(url: string | null | undefined): string | null {
  if (!/^https?:\/\//i.test(url ?? "")) return null;
  return stripControls(url ?? "").replace(/[\s()<>[\]`\\"]/g, (char) =>
    char === "(" ? "%28" : char === ")" ? "%29" : encodeURIComponent(char),
  );
}

/** At the end of a line, a backslash would escape what follows, and `#` would be dropped from a heading. */
function escapeEnd(line: string): string {
  const last = line.at(-1);
  if (last !== "\\" && last !== "#") return line;
  let start = line.length;
  while (line[start - 1] === last) start--;
  if (last === "\\") return (line.length - start) % 2 === 1 ? `${line}\\` : line;
  return /\s/.test(line.charAt(start - 1)) ? `${line.slice(0, start)}\\${line.slice(start)}` : line;
}
