import { mapOutsideCode } from "./code-spans.js";

const DEFINITION = /^ {0,3}\[([^[\]]{1,200})\]:\s+(\S+)$/;

/**
 * A link definition would hold for the whole document. This removes those that are used from the
 * lines, and returns a function that writes them into their uses.
 */
export function takeDefinitions(prose: readonly { lines: string[] }[]): (prose: string) => string {
  const used = new Set(
    prose.flatMap(
      ({ lines }) =>
        lines
          .join(" ")
          .toLowerCase()
          .match(/(?<=\[)[^[\]]{1,200}(?=\](?![:(]))/g) ?? [],
    ),
  );
  const targets = new Map<string, string>();
  for (const part of used.size > 0 ? prose : []) {
    part.lines = part.lines.filter((line) => {
      const [, label = "", target = ""] = DEFINITION.exec(line) ?? [];
      if (used.has(label.toLowerCase())) targets.set(label.toLowerCase(), target);
      return !used.has(label.toLowerCase());
    });
  }
  if (targets.size === 0) return (text) => text;
  return (text) =>
    mapOutsideCode(text, (plain) =>
      plain.replace(
        /\[([^[\]]{1,200})\](?:\[([^[\]]{0,200})\])?(?!\()/g,
        (all, words: string, label: string | undefined) => {
          const target = targets.get((label || words).toLowerCase().replaceAll("\n", " "));
          return target === undefined ? all : `[${words}](${target})`;
        },
      ),
    );
}
