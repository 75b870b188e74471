import type { LineRange } from "../text/line-range.js";
import { joinLines, splitLines } from "../text/lines.js";
import { isText, NO_CHANGES, readChangelogFile, titleKey, type ChangelogFile } from "./read.js";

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

/** Joins two bodies of a release. Sections of the same title become one, with the written text first. */
export function mergeBodies(written: string, generated: string): string {
  const parts = new Map<string, { heading: string; text: string }>();
  for (const body of generated === NO_CHANGES ? [written] : [written, generated]) {
    for (const { key, heading, text } of splitSections(body)) {
      const known = parts.get(key);
      if (known) known.text = joinBlocks(known.text, text);
      else parts.set(key, { heading, text });
    }
  }
  return [...parts.values()]
    .flatMap(({ heading, text }) => (text === "" ? [] : heading + text))
    .join("\n\n");
}

/** The text above the first section, then each section. A heading includes the line ends below it. */
function splitSections(body: string): { key: string; heading: string; text: string }[] {
  const { lines, releases } = readChangelogFile(`# 0.0.0\n\n${body}`);
  const sections = releases[0]?.sections ?? [];
  const textFrom = (start: number, next: number) =>
    joinLines(lines.slice(start, sections[next]?.top));
  return [
    { key: "", heading: "", text: textFrom(1, 0) },
    ...sections.map((section, index) => ({
      key: titleKey(section),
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
