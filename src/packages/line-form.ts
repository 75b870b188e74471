import { DATE } from "../changelog-file/date-form.js";
import type { Version } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";

export const PARTS = ["major", "minor", "patch"] as const;
export type VersionPart = (typeof PARTS)[number];

/** The words that a line uses for each part of a version. */
export const PART_WORDS = [/major/i, /minor/i, /patch|micro|tiny|teeny|revision|release|build/i];

const PLACEHOLDER = /(\{(?:version|major|minor|patch|date|\.\.\.)\})/;
const VERSION = String.raw`\d+(?:\.\d+)*(?:[-.]?[a-z][\w.-]*?|-\d[\w.-]*?)??(?:\+[\w.-]+?)??`;
/** A longer line is cut down to this much text on each side of a version. */
const [LONG_LINE, CONTEXT] = [120, 24];

/**
 * The line with placeholders for this version, as in `VERSION = "{version}"` or `(1, 7, 18)` as
 * `({major}, {minor}, {patch})`. Null if it does not hold the version.
 */
export function lineForm(text: string, version: Version): string | null {
  const line = text.trim();
  const whole = new RegExp(String.raw`(?<!\d\.?)${escapePattern(version.text)}(?!\.?\d)`, "g");
  const marked = line.replace(whole, "{version}");
  const form = marked === line ? withParts(line, version.numbers) : marked;
  if (form === null || form.length <= LONG_LINE) return form;
  return form
    .split(PLACEHOLDER)
    .map((piece, at, { length }) => {
      if (piece.length <= CONTEXT * 2) return piece;
      const [start, end] = [piece.slice(0, CONTEXT), piece.slice(-CONTEXT)];
      return `${at === 0 ? "" : start}{...}${at === length - 1 ? "" : end}`;
    })
    .join("");
}

export function withDates(form: string): string {
  return form.replace(new RegExp(DATE, "gi"), "{date}");
}

function withParts(line: string, numbers: readonly number[]): string | null {
  if (numbers.length !== 3) return null;
  const [major = 0, minor = 0, patch = 0] = numbers;
  const inOrder = new RegExp(String.raw`(?<!\d\.?)${major}(\D+)${minor}(\D+)${patch}(?!\d)`);
  if (inOrder.test(line)) return line.replace(inOrder, "{major}$1{minor}$2{patch}");
  const series = new RegExp(
    String.raw`(?<=(?:["'^~@v]|~> |version\W+))${major}\.${minor}(?!\.?\d)`,
    "gi",
  );
  if (series.test(line)) return line.replace(series, "{major}.{minor}");
  const [before, number, after, ...more] = line.split(/(?<![\w.])(\d+)(?!\w|\.\d)/);
  const at = PART_WORDS.findIndex((word) => word.test(before ?? ""));
  const isPart = number !== undefined && more.length === 0 && Number(number) === numbers[at];
  return isPart ? `${before ?? ""}{${PARTS[at] ?? ""}}${after ?? ""}` : null;
}

/** Matches the lines of this form. Its groups are named `version_1`, `patch_3` and so on. */
export function linePattern(form: string): RegExp {
  const pieces = form
    .trim()
    .split(PLACEHOLDER)
    .map((piece, at) => {
      if (at % 2 === 0) return escapePattern(piece).replace(/\s*\n\s*|[ \t]+/g, spacePattern);
      const name = piece.slice(1, -1);
      if (name === "...") return ".*?";
      const value = name === "version" ? VERSION : name === "date" ? DATE.source : String.raw`\d+`;
      return `(?<${name}_${at}>${value})`;
    });
  return new RegExp(String.raw`^[ \t]*${pieces.join("")}[ \t]*$`, "dgim");
}

function spacePattern(space: string): string {
  return space.includes("\n") ? String.raw`\s*\n\s*` : String.raw`[ \t]+`;
}
