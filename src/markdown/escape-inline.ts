import { defuseCiCommands, stripControls } from "../text/printable.js";
import { oneLine } from "../text/words.js";
import { mapOutsideCode } from "./code-spans.js";

/** Adds Markdown, such as links, to text that is not yet escaped. */
export type Decorate = (text: string) => string;

const URL_CHAR = String.raw`[^\s()<>[\]\x60\\]`;
const LINK_TARGET = String.raw`\]\(((?:${URL_CHAR}|\(${URL_CHAR}{0,200}\)){0,2000})(?: "[^"\n<>[\]\x60\\]{0,500}")?\)`;
const SPECIAL = new RegExp(
  String.raw`\\[!-/:-@[-\x60{-~]|<https?://${URL_CHAR}{1,2000}>|${LINK_TARGET}|\]\(|<(?!=?\s)|\x60`,
  "g",
);

/** Text with nothing that could need escaping, which is nearly all. */
const PLAIN_LINE = /^\p{L}[^\0-\x1F\x7F-\x9F\u2028-\u202E\\`<[\]#]*$/u;

/** Keeps emphasis, code and web links, and makes HTML and other links show as typed. */
export function escapeInline(text: string): string {
  return mapOutsideCode(text, (plain) =>
    plain.replace(SPECIAL, (token, target: string | undefined) => {
      if (token === "<") return "&lt;";
      if (token === "`") return "\\`";
      const unsafeLink = token === "](" || (target !== undefined && !isSafeTarget(target));
      return unsafeLink ? `]\\${token.slice(1)}` : token;
    }),
  );
}

/** A title, for a list item or a heading. It cannot open a block or close the heading. */
export function safeLine(text: string, decorate?: Decorate): string {
  if (!decorate && PLAIN_LINE.test(text)) return text.trimEnd();
  const line = oneLine(stripControls(text));
  const escaped = escapeInline(oneLine(decorate?.(line) ?? line))
    .replace(
      /^(?:[>~]|#(?=#{0,5}(?:\s|$))|[-+*_=](?=[-*_=\s]*$)|[-+*](?=\s)|\[(?=(?:[^[\]\\]|\\.){0,1000}\]:))/,
      "\\$&",
    )
    .replace(/^(\d{1,9})([.)](?:\s|$))/, "$1\\$2");
  return defuseCiCommands(escapeEnd(escaped));
}

/** A title, to stand between the brackets of a link. */
export function safeLinkText(text: string): string {
  const bracketless = mapOutsideCode(oneLine(stripControls(text)), (plain) =>
    plain.replace(/\\[^]|[[\]]|<(?=https?:)/g, (token) =>
      token === "<" ? "&lt;" : token.length === 1 ? `\\${token}` : token,
    ),
  );
  return safeLine(bracketless);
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

/** The web, mail, or a relative path. An entity could spell any scheme, so none may open it. */
function isSafeTarget(target: string): boolean {
  return /^(?:https?:\/\/|mailto:)/i.test(target) || !/^[^/]*[:&]/.test(target);
}
