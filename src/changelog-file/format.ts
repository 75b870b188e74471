import { extname } from "node:path";

export const MARKDOWN_EXTENSIONS = [".md", ".markdown", ".mdx", ".mkd", ".mdown"];

export function hasMarkdownName(path: string): boolean {
  return MARKDOWN_EXTENSIONS.includes(extname(path).toLowerCase());
}

export const OTHER_EXTENSIONS: ReadonlyMap<string, string> = new Map([
  [".rst", "reStructuredText"],
  [".rest", "reStructuredText"],
  [".adoc", "AsciiDoc"],
  [".asciidoc", "AsciiDoc"],
  [".org", "Org"],
  [".html", "HTML"],
  [".htm", "HTML"],
  [".rdoc", "RDoc"],
  [".pod", "Pod"],
  [".textile", "Textile"],
]);

/** Lines that are typical of one format, and rare in Markdown. */
const SIGNS: [format: string, sign: RegExp][] = [
  ["HTML", /^\s*<(?:!doctype html|html[\s>])|^<h[1-3][\s>][^\n]{0,80}\d\.\d/im],
  ["Debian changelog", /^[a-z\d][\w+.-]* \([^()\s]+\) [\w .-]+; *urgency=/m],
  ["GNU ChangeLog", /^(?:\d{4}-\d\d-\d\d|\w{3} \w{3} [ \d]\d [\d: ]+\d{4}) +\S.*<\S+@\S+>\s*$/m],
  ["Org", /^#\+title:|^\* .*\d\.\d.*\n+\*\* \S/im],
  ["GNU NEWS", /^\* Noteworthy changes in release /m],
  ["AsciiDoc", /^={1,4} \S[^=\n]*$/m],
  [
    "reStructuredText",
    /^\.\. (?:[\w-]+::|_[^:\n]+:)|:(?:ref|issue|pr|class|func|meth|doc):`|<https?:[^\s>]+>`_|^\w.*\n(?:\^{4,}|"{4,}|\+{4,})$|^(={4,})\n.+\n\1$/m,
  ],
];

/** The name of a changelog's format, told by its extension or its text. Null for Markdown. */
export function otherFormat(path: string, text: string): string | null {
  const extension = extname(path).toLowerCase();
  const byName = OTHER_EXTENSIONS.get(extension);
  if (byName !== undefined) return byName;
  // Old releases may be in an earlier format, and code blocks may quote any, so the top decides.
  const top = text
    .slice(0, 20_000)
    .replaceAll("\r\n", "\n")
    .split(/^(?:#{2,6} |# .*\d\.\d|```)/m, 1)
    .join("");
  if (hasMarkdownName(path) && /^# /m.test(top)) return null;
  return SIGNS.find(([, sign]) => sign.test(top))?.[0] ?? null;
}
