import { eastAsianWidth } from "get-east-asian-width";
import { printable, shortSha } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";

export type Paint = (colour: "red" | "yellow" | "green" | "dim" | "bold", text: string) => string;

const VISIBLE_CHARACTERS = 120;

/** One diagnostic for a terminal: place and message, the line, a caret under it, and the hint. */
export function printDiagnostic(diagnostic: Diagnostic, origin: string, paint: Paint): string {
  const { commit, line, column, severity, message, rule, hint } = diagnostic;
  const colour = severity === "error" ? "red" : "yellow";
  const place = `${commit === null ? printable(origin) : shortSha(commit)}:${line}:${column}`;
  const label = paint(colour, severity === "error" ? "error" : "warning");
  const [text, caret] = excerpt(diagnostic);
  const gutter = " ".repeat(String(line).length);
  return (
    `${paint("bold", place)} ${label}: ${printable(message)} ${paint("dim", `[${rule}]`)}\n` +
    `  ${line} | ${text}\n  ${gutter} | ${paint(colour, caret)}\n${printHint(hint)}`
  );
}

/** One line for a commit with the same fault as the one that was printed before it. */
export function printRepeated(diagnostic: Diagnostic, paint: Paint): string {
  const { commit, line, column, severity, rule } = diagnostic;
  const place = paint("bold", `${shortSha(commit ?? "")}:${line}:${column}`);
  const label = severity === "error" ? paint("red", "error") : paint("yellow", "warning");
  const text = excerpt(diagnostic)[0].trim();
  return `${place} ${label}: the same in "${text}" ${paint("dim", `[${rule}]`)}\n`;
}

export function printHint(hint: string, label = "hint"): string {
  if (hint === "") return "";
  return `  ${label}: ${printable(hint).replace(/\n(?=.)/g, `\n${" ".repeat(label.length + 4)}`)}\n`;
}

/** The line around the problem, and carets that line up under it, also after wide characters. */
function excerpt({ source, column, length }: Diagnostic): [string, string] {
  const at = column - 1;
  const from = source.length > VISIBLE_CHARACTERS ? Math.max(0, at - VISIBLE_CHARACTERS / 2) : 0;
  const to = from + VISIBLE_CHARACTERS;
  const show = (end: number) =>
    (from > 0 ? "…" : "") + printable(source.slice(from, end)).replaceAll("\t", "    ");
  const before = displayWidth(show(at));
  const width = displayWidth(show(Math.min(at + length, to))) - before;
  return [
    show(to) + (to < source.length ? "…" : ""),
    " ".repeat(before) + "^".repeat(Math.max(1, width)),
  ];
}

function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (/^[\p{Mn}\p{Cf}]/u.test(segment)) continue;
    const emoji = /\p{Emoji_Presentation}|\uFE0F/u.test(segment);
    width += emoji ? 2 : eastAsianWidth(segment.codePointAt(0) ?? 0);
  }
  return width;
}
