import { inlineDefinitions } from "../markdown/link-definitions.js";
import { joinLines } from "../text/lines.js";
import type { ParsedEntry } from "./conventions/reader.js";
import type { ReadResult } from "./read.js";

/**
 * The entries with the link definitions of each tagged item written into its links, because its
 * title may use them. The reader leaves this out, so that checking a message needs no Markdown parser.
 */
export function entriesWithLinks({ entries, convention }: ReadResult): ParsedEntry[] {
  if (convention !== "tagged-lines") return entries;
  return entries.map((entry) => {
    if (!entry.description?.includes("]:")) return entry;
    const [title = "", ...rest] = inlineDefinitions([
      entry.title,
      "",
      ...entry.description.split("\n"),
    ]);
    return title === "" ? entry : { ...entry, title, description: joinLines(rest) || null };
  });
}
