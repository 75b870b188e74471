import type { Token } from "markdown-it";
import type { LineRange } from "./document.js";
import { MarkdownItParser } from "./library.js";

const BRACKETS = /\[((?:[^[\]\\]|\\[^]){1,999})\]/g;
const FOOTNOTE = /^\[(\^[^\]\s]+)\]:.*(?:\n+ {2,}.*)*/gm;

/** The link definitions and footnotes that a part of a document uses, but that are outside it. */
export function usedDefinitions(lines: readonly string[], { start, end }: LineRange): string[] {
  const parser = new MarkdownItParser({ html: true });
  const normalize = (label: string) => parser.utils.normalizeReference(label);
  const text = lines.join("\n");
  const part = lines.slice(start, end).join("\n");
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
  const used = new Set([...part.matchAll(BRACKETS)].map(([, label = ""]) => normalize(label)));
  return [...definitions]
    .filter(([label, source]) => used.has(label) && !`${part}\n`.includes(`${source}\n`))
    .map(([, source]) => source);
}
