import { mapOutsideCode } from "./code-spans.js";

const DEFINITION = /^ {0,3}\[([^[\]]{1,200})\]:\s+(\S+)$/;
const USE = /(?<=\[)[^[\]]{1,200}(?=\](?![:(]))/g;
/** Each use copies the target, so a label that is used more often stays as typed. */
const MAX_USES = 20;

/**
 * A link definition would hold for the whole document. This removes those that are used from the
 * lines, and returns a function that writes them into their uses.
 */
export function takeDefinitions(prose: readonly { lines: string[] }[]): (prose: string) => string {
  const uses = new Map<string, number>();
  for (const { lines } of prose)
    for (const label of lines.join(" ").toLowerCase().match(USE) ?? [])
      uses.set(label, (uses.get(label) ?? 0) + 1);
  const targets = new Map<string, string>();
  for (const part of uses.size > 0 ? prose : []) {
    part.lines = part.lines.filter((line) => {
      const [, label = "", target = ""] = DEFINITION.exec(line) ?? [];
      const taken = (uses.get(label.toLowerCase()) ?? Infinity) <= MAX_USES;
      if (taken) targets.set(label.toLowerCase(), target);
      return !taken;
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
