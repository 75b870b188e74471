import type { LineRange } from "../core/text/line-range.js";
import { joinLines, splitLines } from "../core/text/lines.js";
import {
  isText,
  NO_CHANGES,
  readChangelogFile,
  textOf,
  titleKey,
  type ChangelogFile,
} from "./read.js";

const PLACEHOLDER =
  /^\W*(?:nothing(?: yet)?|none(?: yet)?|no (?:unreleased )?changes(?: yet)?|n\/a|tbd)?\W*$/i;

/** The lines of the Unreleased section, unless it has only empty sections, comments or a placeholder. */
export function unreleasedText({ lines, unreleased }: ChangelogFile): LineRange | null {
  if (!unreleased) return null;
  const { body, sections } = unreleased;
  const titles = new Set(sections.map(({ start }) => start));
  const isNote = (line: string, index: number) =>
    isText(line) && !titles.has(body.start + index) && !PLACEHOLDER.test(line);
  if (!lines.slice(body.start, body.end).some(isNote)) return null;
  // A comment below the heading tells contributors where to write, so it stays.
  let { start } = body;
  while (!isText(lines[start])) start++;
  return { start, end: body.end };
}

/** The same as Markdown; empty if there is none. */
export function writtenText(file: ChangelogFile): string {
  const range = unreleasedText(file);
  return range ? textOf(file, range) : "";
}

/** The position of a title's section in the configuration; null for a title that it does not know. */
export type SectionRank = (title: string) => number | null;

interface BodyPart {
  key: string;
  title: string;
  heading: string;
  text: string;
}

/** Joins two bodies of a release. Sections of the same title become one, with the written text first. */
export function mergeBodies(written: string, generated: string, rankOf: SectionRank): string {
  const own = splitSections(written);
  const added = splitSections(generated === NO_CHANGES ? "" : generated);
  const parts = new Map<string, BodyPart>();
  for (const part of [...own, ...added]) {
    const known = parts.get(part.key);
    parts.set(part.key, known ? { ...known, text: joinBlocks(known.text, part.text) } : part);
  }
  const rank = (key: string) => rankOf(parts.get(key)?.title ?? "");
  const keysOf = (list: BodyPart[]) => [...new Set(list.slice(1).map(({ key }) => key))];
  return [...new Set(["", ...orderSections(keysOf(own), keysOf(added), rank)])]
    .flatMap((key) => parts.get(key) ?? [])
    .flatMap(({ heading, text }) => (text === "" ? [] : heading + text))
    .join("\n\n");
}

/**
 * Puts the written sections among the generated ones, in the configured order. One that is not
 * configured stays at the top, at the end, or below the section that it followed.
 */
function orderSections(
  written: readonly string[],
  generated: readonly string[],
  rank: (key: string) => number | null,
): string[] {
  const order = [...generated];
  for (const key of written) {
    const own = rank(key);
    if (own === null || order.includes(key)) continue;
    const after = order.findLastIndex((other) => (rank(other) ?? Infinity) <= own) + 1;
    const firstKnown = order.findIndex((other) => rank(other) !== null);
    order.splice(Math.max(after, firstKnown), 0, key);
  }
  const lastPlaced = written.findLastIndex((key) => order.includes(key));
  written.forEach((key, index) => {
    if (order.includes(key)) return;
    const isAtEnd = lastPlaced >= 0 && index > lastPlaced;
    order.splice(isAtEnd ? order.length : order.indexOf(written[index - 1] ?? "") + 1, 0, key);
  });
  return order;
}

/** The text above the first section, then each section. A heading includes the line ends below it. */
function splitSections(body: string): BodyPart[] {
  const { lines, releases } = readChangelogFile(`# 0.0.0\n\n${body}`);
  const sections = releases[0]?.sections ?? [];
  const textFrom = (start: number, next: number) =>
    joinLines(lines.slice(start, sections[next]?.top));
  return [
    { key: "", title: "", heading: "", text: textFrom(1, 0) },
    ...sections.map((section, index) => ({
      key: titleKey(section),
      title: section.title,
      heading:
        joinLines(lines.slice(section.top, section.end)) + (lines[section.end] ? "\n" : "\n\n"),
      text: textFrom(section.end, index + 1),
    })),
  ];
}

/** An entry that was written both by hand and in a commit is listed once. */
function joinBlocks(written: string, generated: string): string {
  const above = splitLines(written);
  const items = new Set(above.filter(isItem).map((line) => line.slice(2)));
  const rest = joinLines(
    splitLines(generated).filter(
      (line, index, all) =>
        !isItem(line) ||
        !items.has(line.slice(2)) ||
        /^\s/.test(all[index + 1] || (all[index + 2] ?? "")),
    ),
  );
  const oneList = isItem(rest) && isItem(above.findLast((line) => /^\S/.test(line)) ?? "");
  return [written, rest].filter(Boolean).join(oneList ? "\n" : "\n\n");
}

function isItem(line: string): boolean {
  return /^[-*+] /.test(line);
}
