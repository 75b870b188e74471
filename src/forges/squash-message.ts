import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { CiPullRequest } from "./pull-request.js";

const GITHUB_WIDTH = 72;
/** GitLab does not merge while the title has such a mark, so it is never stored. */
const DRAFT_MARKS = /^(?:(?:draft:|\[draft\]|\(draft\))\s*)+/i;

/** A line of the commit message, and where the author wrote it. */
export interface SquashLine {
  text: string;
  /** The whole line as written. */
  source: string;
  /** The number of that line: 1 is the title, and the description starts at 3. */
  line: number;
  /** Where `text` starts in `source`. */
  offset: number;
  isWrapped: boolean;
}

/** The commit message that the forge makes from the title and the description. */
export function squashLines({ forge, number, title, description }: CiPullRequest): SquashLine[] {
  const isGithub = forge === "github";
  const offset = isGithub ? 0 : (DRAFT_MARKS.exec(title)?.[0].length ?? 0);
  const subject = isGithub ? `${title} (#${number})` : title;
  const lines = [
    { text: subject.slice(offset), source: subject, line: 1, offset, isWrapped: false },
  ];
  if (description.trim() === "") return lines;

  let inFence = false;
  for (const [index, source] of ["", ...description.split(/\r?\n/)].entries()) {
    if (source.startsWith("```")) inFence = !inFence;
    const isWrapped = isGithub && !inFence && Array.from(source).length > GITHUB_WIDTH;
    for (const part of isWrapped ? wrap(source) : [{ text: source, offset: 0 }])
      lines.push({ ...part, source, line: index + 2, isWrapped });
  }
  return lines;
}

/** Breaks a line between words. Every part starts in column 0, the first one too. */
function wrap(line: string): { text: string; offset: number }[] {
  const parts = new RegExp(String.raw`\S(?:.{0,${GITHUB_WIDTH - 2}}\S)?(?!\S)|\S+`, "gu");
  return Array.from(line.matchAll(parts), (match) => ({ text: match[0], offset: match.index }));
}

/** Moves a diagnostic from the commit message to the text that the author can edit. */
export function atWrittenPosition(
  diagnostic: Diagnostic,
  lines: readonly SquashLine[],
): Diagnostic {
  const stored = lines[diagnostic.line - 1];
  if (!stored) return diagnostic;
  const { source, line, offset, isWrapped } = stored;
  const note = `GitHub will wrap this line at ${GITHUB_WIDTH} columns and remove its indent`;
  const hint = isWrapped ? `${diagnostic.hint}\n${note}` : diagnostic.hint;
  return { ...diagnostic, source, line, column: diagnostic.column + offset, hint };
}
