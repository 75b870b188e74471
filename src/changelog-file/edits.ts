import { labelOf } from "./read.js";

/** Puts `text` in place of the lines from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  /** Whether empty lines have to set it off from its neighbours. */
  apart: boolean;
}

/** Applies edits that do not overlap, with the line ends that most of the text has. */
export function applyEdits(
  text: string,
  edits: readonly Edit[],
  adapt: (added: string) => string,
): string {
  const mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const lines = text.slice(mark.length).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const endingIn = (end: string) => lines.filter((line) => line.endsWith(end)).length;
  const eol =
    endingIn("\r\n") * 2 > endingIn("\n") ? "\r\n" : endingIn("\r") > endingIn("\n") ? "\r" : "\n";
  const parts: string[] = [];
  let next = 0;
  let wantsGap = false;

  function copyUpTo(end: number): void {
    if (wantsGap && next < end && lines[next]?.trim()) parts.push(eol);
    for (; next < end; next++) parts.push(lines[next] ?? "");
  }

  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    copyUpTo(edit.start);
    const last = parts.at(-1) ?? eol;
    if (!/[\r\n]$/.test(last)) parts.push(eol);
    if ((edit.apart || (wantsGap && labelOf(edit.text) === undefined)) && last.trim() !== "")
      parts.push(eol);
    if (edit.text !== "") parts.push(`${adapt(edit.text)}\n`.replaceAll("\n", eol));
    [next, wantsGap] = [edit.end, edit.apart];
  }
  copyUpTo(lines.length);
  return mark + parts.join("");
}
