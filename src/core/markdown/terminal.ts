import { printable } from "../text/printable.js";
import { mapProse } from "./blocks.js";
import { splitSpans } from "./spans.js";

const ESCAPE = /\\([!-/:-@[-`{-~])|&lt;/g;

/** Markdown for a person to read as it is: `&lt;` becomes `<` and `\#` becomes `#`, outside code. */
export function forTerminal(markdown: string): string {
  if (markdown.search(ESCAPE) < 0) return markdown;
  return printable(mapProse(markdown.split("\n"), removeEscapes).join("\n"));
}

function removeEscapes(prose: string): string {
  return splitSpans(prose)
    .map((span) => {
      if (span.kind === "link") return `${span.opening}${removeEscapes(span.label)}]${span.tail}`;
      if (span.kind !== "text") return span.source;
      return span.source.replace(ESCAPE, (_, char: string | undefined) => char ?? "<");
    })
    .join("");
}
