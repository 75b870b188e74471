import { idOfTitle, isUsualTitle } from "../core/config/section-titles.js";
import type { LineRange } from "../core/text/line-range.js";
import { joinLines, splitLines } from "../core/text/lines.js";
import type { Edit } from "./edits.js";
import { isUnreleasedLine, type Heading } from "./headings.js";
import { isText, NO_CHANGES, readChangelogFile, titleKey, type ChangelogFile } from "./read.js";

const ITEM = /^ {0,3}[-*+] /;
const PLACEHOLDER =
  /^\W*(?:nothing(?: yet)?|none(?: yet)?|no (?:unreleased )?changes(?: yet)?|n\/a|tbd)?\W*$/i;

/** What a release takes from the Unreleased section. */
export interface UnreleasedText {
  markdown: string;
  /** The titles of the sections that have text. */
  titles: string[];
  /** The lines to remove. Comments that tell contributors where to write stay, with their headings. */
  moved: LineRange[];
}

/** Null if the Unreleased section has only empty sections, comments or a placeholder. */
export function unreleasedText({ lines, unreleased }: ChangelogFile): UnreleasedText | null {
  if (!unreleased) return null;
  const { heading, sections, body } = unreleased;
  const afterText = (end: number) => {
    while (end > 0 && lines[end - 1] === "") end--;
    return end;
  };
  const [blocks, titles, moved]: [string[], string[], LineRange[]] = [[], [], []];
  [heading, ...sections].forEach((own, index) => {
    const end = afterText(sections[index]?.top ?? body.end);
    const start = afterComments(lines, own.end);
    const keepsHeading = own === heading || afterText(start) > own.end;
    const text = joinLines(lines.slice(start, end));
    const hasText = splitLines(text.replace(/<!--[^]*?-->/g, "")).some(
      (line) => isText(line) && !PLACEHOLDER.test(line),
    );
    if (hasText || (text === "" && !keepsHeading))
      moved.push({ start: afterText(keepsHeading ? start : own.top), end });
    if (!hasText) return;
    const title = headingText(lines, own);
    blocks.push(own === heading ? text : title + text);
    if (own !== heading) titles.push(own.title);
  });
  return blocks.length > 0 ? { markdown: blocks.join("\n\n"), titles, moved } : null;
}

/** The same as Markdown; empty if there is none. */
export function writtenText(file: ChangelogFile): string {
  return unreleasedText(file)?.markdown ?? "";
}

/** A heading with its anchor, and with the empty line below it if it has one. */
function headingText(lines: readonly string[], { top, end }: Heading): string {
  return joinLines(lines.slice(top, end)) + (lines[end] ? "\n" : "\n\n");
}

/** The first line from `start` on that is not empty, a comment, or a mark such as "Unreleased". */
function afterComments(lines: readonly string[], start: number): number {
  for (; start < lines.length; start++) {
    const line = lines[start] ?? "";
    if (line === "" || isUnreleasedLine(line)) continue;
    if (!line.startsWith("<!--")) break;
    const close = lines.findIndex((other, at) => at >= start && other.includes("-->"));
    if (!lines[close]?.endsWith("-->")) break;
    start = close;
  }
  return start;
}

/**
 * The edits that take the text out of the Unreleased section, for a release that is put at the line
 * `place`. A final release also takes the place of a heading such as `1.3.0 (unreleased)`.
 */
export function clearUnreleased(file: ChangelogFile, isFinal: boolean, place: number): Edit[] {
  const { lines, unreleased } = file;
  const moved = unreleasedText(file)?.moved ?? [];
  const remove = (range: LineRange) => ({ ...range, text: "", apart: false });
  if (!unreleased?.version || !isFinal) return moved.map(remove);

  const { heading, body } = unreleased;
  const isMoved = (at: number) => moved.some(({ start, end }) => at >= start && at < end);
  const staying = lines
    .slice(0, body.end)
    .filter(
      (line, at) => at >= body.start && !isMoved(at) && line !== "" && !isUnreleasedLine(line),
    );
  if (staying.length > 0) {
    const text = joinLines(lines.slice(heading.start, heading.end));
    const renamed = text.replace(heading.source, "Unreleased");
    return [
      { start: heading.top, end: heading.end, text: renamed, apart: false },
      ...moved.map(remove),
    ];
  }
  const start = lines.findLastIndex((line, at) => at < heading.top && line !== "") + 1;
  let { end } = unreleased;
  while (start === 0 && end < place && lines[end] === "") end++;
  return [remove({ start, end })];
}

/** The position of a title's section in the configuration; null for a title that it does not know. */
export type SectionRank = (title: string) => number | null;

interface BodyPart {
  key: string;
  title: string;
  heading: string;
  text: string;
}

/** Joins two bodies of a release. Sections of the same meaning become one, with the written title and text first. `gap` empty lines are put between sections. */
export function mergeBodies(
  written: string,
  generated: string,
  rankOf: SectionRank,
  gap = 1,
): string {
  const own = splitSections(written);
  const added = splitSections(generated === NO_CHANGES ? "" : generated).map((part) => ({
    ...part,
    key: (sameSection(part, own, rankOf) ?? part).key,
  }));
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
    .join("\n".repeat(gap + 1));
}

/** "Fixed" is the same as "Bug fixes". "Removed" may count as breaking, but is not "Breaking changes". */
function sameSection(
  { key, title }: BodyPart,
  written: readonly BodyPart[],
  rankOf: SectionRank,
): BodyPart | undefined {
  const rank = rankOf(title);
  const isSame = (other: BodyPart) =>
    isUsualTitle(title) && isUsualTitle(other.title)
      ? idOfTitle(title) === idOfTitle(other.title) && rankOf(other.title) === rank
      : rank !== null && rankOf(other.title) === rank;
  return written.find((other) => other.key === key) ?? written.slice(1).find(isSame);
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
      heading: headingText(lines, section),
      text: textFrom(section.end, index + 1),
    })),
  ];
}

/** An entry that was written both by hand and in a commit is listed once. */
function joinBlocks(written: string, generated: string): string {
  const above = splitLines(written);
  // The items of one list need the same mark and indent.
  const [own = "", bullet = own] = [generated, above.find((line) => ITEM.test(line)) ?? ""].map(
    (text) => ITEM.exec(text)?.[0],
  );
  const textsOf = (lines: string[], mark: string) =>
    lines.map((line) => (mark !== "" && line.startsWith(mark) ? line.slice(mark.length) : null));
  const known = new Set(textsOf(above, bullet));
  const lines = splitLines(generated);
  const texts = textsOf(
    lines,
    own || (lines.find((line) => /^[-*+] /.test(line))?.slice(0, 2) ?? ""),
  );
  const continues = (at: number) =>
    texts[at] === null && /^\s/.test(lines[at] || (texts[at + 1] === null && lines[at + 1]) || "");
  const isOneList = own !== "" && endsInList(above, bullet);
  const fits = isOneList && texts.every((text) => text !== null);
  const rest = joinLines(
    lines.flatMap((line, at) => {
      const text = texts[at] ?? null;
      if (text !== null && known.has(text) && !continues(at + 1)) return [];
      return fits ? bullet + (text ?? "") : line;
    }),
  );
  return [written, rest].filter(Boolean).join(isOneList && ITEM.test(rest) ? "\n" : "\n\n");
}

function endsInList(lines: readonly string[], bullet: string): boolean {
  const last = lines.findLast((line) => line.startsWith(bullet) || /^\S/.test(line));
  return last !== undefined && ITEM.test(last);
}
