import type { Token } from "markdown-it";
import type { LineRange } from "../text/line-range.js";
import { MarkdownItParser } from "./library.js";
import { BRACKETS } from "./link-definitions.js";

const FOOTNOTE = /^\[(\^[^\]\s]+)\]:.*(?:\n+ {2,}.*)*/gm;

/** A part of a document, followed by those link definitions and footnotes that it uses. */
export function excerpt(lines: readonly string[], { start, end }: LineRange): string {
  const parser = new MarkdownItParser({ html: true });
  const normalize = (label: string) => parser.utils.normalizeReference(label);
  const text = lines.join("\n");
  // Markdown allows no definition directly below a footnote, although GitHub does.
  const tokens: Token[] = [];
  const withoutFootnotes = text.replace(FOOTNOTE, (note) => note.replace(/.+/g, ""));
  parser.block.parse(withoutFootnotes, parser, {}, tokens);

  const definitions = new Map<string, string>();
  for (const { type, map, meta } of tokens) {
    const label = String(meta?.label);
    if (type === "reference_definition" && map && !definitions.has(label))
      definitions.set(label, lines.slice(...map).join("\n"));
  }
  for (const [note, label = ""] of text.matchAll(FOOTNOTE)) definitions.set(normalize(label), note);

  // The last part of a document is followed by the definitions of all the others.
  const sources = [...definitions.values()];
  let part = lines.slice(start, end).join("\n");
  for (let last; (last = sources.find((source) => `\n${part}`.endsWith(`\n${source}`)));)
    part = part.slice(0, -last.length).trimEnd();

  const used = new Set([...part.matchAll(BRACKETS)].map(([, label = ""]) => normalize(label)));
  const needed = [...definitions]
    .filter(([label, source]) => used.has(label) && !`${part}\n`.includes(`${source}\n`))
    .map(([, source]) => source);
  return [part, needed.join("\n")].filter(Boolean).join("\n\n");
}
