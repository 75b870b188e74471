import { addTo } from "../model/groups.js";

/**
 * Rewrites the text outside code spans. Each span is put on one line, so that a reader who splits
 * the lines into blocks differently still sees the same spans.
 */
export function mapOutsideCode(text: string, rewrite: (plain: string) => string): string {
  if (!text.includes("`")) return rewrite(text);
  // By length, where the runs of backticks start, last first.
  const runs = new Map<number, number[]>();
  for (const { 0: run, index } of [...text.matchAll(/`+/g)].reverse())
    addTo(runs, run.length, index);

  let result = "";
  let plainFrom = 0;
  const tokens = /\\[\\`]|`+/g;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[0].startsWith("\\")) continue;
    const closers = runs.get(token[0].length) ?? [];
    while ((closers.at(-1) ?? Infinity) <= token.index) closers.pop();
    const closer = closers.at(-1);
    if (closer === undefined) continue;
    tokens.lastIndex = closer + token[0].length;
    result +=
      rewrite(text.slice(plainFrom, token.index)) +
      text.slice(token.index, tokens.lastIndex).replace(/\n[ \t]*/g, " ");
    plainFrom = tokens.lastIndex;
  }
  return result + rewrite(text.slice(plainFrom));
}
