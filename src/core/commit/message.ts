import { positionAt, type Position } from "../diagnostics/diagnostic.js";
import type { Trailer } from "../model/changelog.js";
import { fencedLines } from "../markdown/fences.js";
import { joinLines, leadingSpace, splitLines } from "../text/lines.js";
import { escapePattern } from "../text/pattern.js";
import { oneLine } from "../text/words.js";
import { kindOf, type MessageKind } from "./kind.js";
import type { BlockRange, LineRange } from "../text/line-range.js";
import { commentLines, quotedLines } from "./quoted.js";
import { findSubjectEnd } from "./subject.js";
import { findTrailers, type LocatedTrailer } from "./trailers.js";

const NO_LINES: ReadonlySet<number> = new Set();
const WORD_PATTERNS = new Map<string, RegExp>();

/** A commit message as lines. Often only the subject matters, so all else is computed on first use. */
export class Message {
  readonly subjectIndex: number;
  /** The line after the subject, which may be wrapped over several lines. */
  readonly subjectEnd: number;
  readonly subject: string;
  readonly kind: MessageKind;
  /** Where the changelog blocks are; they are not part of the body. */
  blocks: readonly BlockRange[] = [];
  /** The lines up to the first empty one after the subject. */
  readonly #head: readonly string[];
  #lines: readonly string[] | undefined;
  #quoted: ReadonlySet<number> | undefined;
  #commented: ReadonlySet<number> | undefined;
  #fenced: ReadonlySet<number> | undefined;
  /** The last word that `mentions` looked for, and its answer. Two readers ask for "changelog". */
  #lastWord = "";
  #hasLastWord = true;
  #trailers: LocatedTrailer[] | undefined;
  #body: string | undefined;
  #guessedLines: Set<number> | undefined;
  #nonProseLines: Set<number> | undefined;

  constructor(
    readonly text: string,
    private readonly trailerKey: string | null,
    isMerge: boolean | undefined,
  ) {
    // Titles and warnings keep parts of the subject. As a copy, it does not keep the body in memory.
    const gap = text.indexOf("\n\n", Math.max(0, text.search(/\S/)));
    const head = (this.#head = splitLines(copyOf(gap < 0 ? text : text.slice(0, gap + 1))));
    this.subjectIndex = Math.max(
      0,
      head.findIndex((line) => line !== ""),
    );
    this.subjectEnd = findSubjectEnd(head, this.subjectIndex, trailerKey);
    this.subject = oneLine(
      this.subjectEnd === this.subjectIndex + 1
        ? this.line(this.subjectIndex)
        : head.slice(this.subjectIndex, this.subjectEnd).join("\n"),
    );
    this.kind = kindOf(this.line(this.subjectIndex).trim(), text, isMerge);
  }

  get lines(): readonly string[] {
    return (this.#lines ??= splitLines(this.text));
  }

  /** The lines in fenced code blocks, which every convention ignores. */
  get fenced(): ReadonlySet<number> {
    const { text } = this;
    return (this.#fenced ??=
      text.includes("```") || text.includes("~~~") ? fencedLines(this.lines) : NO_LINES);
  }

  /** The lines in fences, quotes and `<details>`. */
  get quoted(): ReadonlySet<number> {
    return (this.#quoted ??= quotedLines(this.lines, this.fenced));
  }

  get commented(): ReadonlySet<number> {
    return (this.#commented ??= this.text.includes("-->")
      ? commentLines(this.lines, this.fenced)
      : NO_LINES);
  }

  line(index: number): string {
    return this.#head[index] ?? this.lines[index] ?? "";
  }

  /** Whether the word is anywhere, in any letter case. Without it, a reader need not try each line. */
  mentions(word: string): boolean {
    const lower = word.toLowerCase();
    if (lower !== this.#lastWord) {
      let pattern = WORD_PATTERNS.get(lower);
      if (!pattern) WORD_PATTERNS.set(lower, (pattern = new RegExp(escapePattern(word), "i")));
      [this.#lastWord, this.#hasLastWord] = [lower, pattern.test(this.text)];
    }
    return this.#hasLastWord;
  }

  /** The last line that has text. */
  get lastIndex(): number {
    return this.lines.findLastIndex((line) => line !== "");
  }

  /** The position of a line's text. */
  positionOf(index: number): Position {
    const line = this.line(index);
    return positionAt(index, leadingSpace(line), line.length - leadingSpace(line));
  }

  get locatedTrailers(): readonly LocatedTrailer[] {
    return (this.#trailers ??= findTrailers(this, this.trailerKey));
  }

  get trailers(): Trailer[] {
    return this.locatedTrailers
      .filter(({ key }) => key !== "")
      .map(({ key, value }) => ({ key, value }));
  }

  get body(): string {
    const below = { start: this.subjectEnd, end: this.lines.length };
    return (this.#body ??= joinLines(this.prose(below)));
  }

  /** Whether the line is part of a block or a trailer. */
  isBlockOrTrailer(index: number): boolean {
    this.#nonProseLines ??= linesOf([...this.blocks, ...this.locatedTrailers]);
    return this.#nonProseLines.has(index);
  }

  /** Whether the line is in a part of a block that the reader found only by a guess. */
  isGuessed(index: number): boolean {
    this.#guessedLines ??= linesOf(
      this.blocks.map(({ guessedFrom, end }) => ({ start: guessedFrom ?? end, end })),
    );
    return this.#guessedLines.has(index);
  }

  /** The lines of a range without blocks and trailers, and without the gaps that those leave. */
  prose(
    { start, end }: LineRange,
    isLeftOut = (index: number) => this.isBlockOrTrailer(index),
  ): string[] {
    const kept: string[] = [];
    for (let index = start; index < Math.min(end, this.lines.length); index++) {
      const line = this.line(index);
      const gap = line === "" && kept.at(-1) === "" && isLeftOut(index - 1);
      if (!gap && !isLeftOut(index)) kept.push(line);
    }
    return kept;
  }

  /** The same without comments, and without the line that GitHub puts above the co-authors of a squash. */
  authorText(range: LineRange): string[] {
    const isAdded = (index: number) =>
      (this.commented.has(index) && !/-->.*\S/.test(this.line(index))) ||
      (this.line(index) === "---------" && this.line(index - 1) === "" && !this.fenced.has(index));
    return this.prose(range, (index) => this.isBlockOrTrailer(index) || isAdded(index));
  }
}

function linesOf(ranges: readonly LineRange[]): Set<number> {
  const lines = new Set<number>();
  for (const { start, end } of ranges)
    for (let index = start; index < end; index++) lines.add(index);
  return lines;
}

/** In V8, a part of a string keeps the whole string in memory. Joining it to another makes a copy. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}
