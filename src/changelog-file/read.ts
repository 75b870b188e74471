import { readOutline, type Outline } from "../core/markdown/document.js";
import { compareVersions, type Version } from "../core/model/version.js";
import type { LineRange } from "../core/text/line-range.js";
import { joinLines, splitLines } from "../core/text/lines.js";
import { classifyHeadings, isUnreleased, type Heading } from "./headings.js";
import { labelHeadings, plainHeadings } from "./unmarked-headings.js";

/** A release in a file, or its Unreleased section. Its lines include an anchor above the heading. */
export interface FileRelease extends LineRange {
  /** Null if its heading has no version. */
  version: Version | null;
  heading: Heading;
  /** The text below the heading, without the empty lines around it and the link definitions below it. */
  body: LineRange;
  /** The Markdown above its first section or list; empty if there is none. */
  introduction: string;
  /** The headings of its sections, without those of subsections and entries. */
  sections: Heading[];
  lists: Outline["lists"];
}

export interface ChangelogFile {
  /** What all line ranges refer to. White space at their ends is removed. */
  lines: string[];
  /** In the order of the file. */
  releases: FileRelease[];
  unreleased: FileRelease | null;
  /** The line after the last text, which is followed by link definitions, comments or the footer. */
  textEnd: number;
  outline: Outline;
  /** Whether the headings of its releases are plain lines. */
  isPlain: boolean;
  /** The heading that the caller named as that of the Unreleased section. */
  pending: string | undefined;
}

export interface ReadFileOptions {
  /** The names of releases that are not versions. */
  names?: ReadonlySet<string | null>;
  footer?: string | null;
  /** An earlier result, which saves parsing if it is of the same text. */
  known?: ChangelogFile | undefined;
  /** The Markdown of a heading that stands for Unreleased. Default: that of `known`. */
  pending?: string | undefined;
}

/** What the default style prints for a release without entries. */
export const NO_CHANGES = "No changes.";
/** GitHub's generated notes have these at level 2, whatever the level of the release is. */
const PASTED_SECTION = /^(?:what.s changed|new contributors)$/i;
const ARCHIVE = /^(?:older|earlier|previous|prior|archive|legacy)/i;

/** Finds the releases in the text of a Markdown changelog. */
export function readChangelogFile(text: string, options: ReadFileOptions = {}): ChangelogFile {
  const lines = splitLines(text);
  const textEnd = endOfText(lines, 0, footerStart(lines, options.footer));
  const { known, pending = known?.pending } = options;
  const outline = known?.lines.join("\n") === lines.join("\n") ? known.outline : readOutline(lines);
  const groups: { heading: Heading; inner: Heading[]; lists: Outline["lists"] }[] = [];
  const marked = classifyHeadings(lines, outline.headings);
  const hasReleases = marked.some(({ version, name }) => version ?? options.names?.has(name));
  const plain = hasReleases ? [] : plainHeadings(lines);
  const all = [...plain, ...outline.headings].sort((a, b) => a.start - b.start);
  const headings = plain.length > 0 ? classifyHeadings(lines, all) : marked;
  for (const heading of headings) {
    if (heading.top >= textEnd) break;
    const { version, level, name } = heading;
    const opens =
      version !== null ||
      (heading.source === pending && groups.length === 0) ||
      (level <= 2 && options.names?.has(name)) ||
      (isUnreleased(heading) &&
        (groups.length === 0 || /^\W*unreleased\W*$/i.test(heading.title)) &&
        level <= (groups.at(-1)?.heading.level ?? 6));
    if (opens) groups.push({ heading, inner: [], lists: [] });
    else groups.at(-1)?.inner.push(heading);
  }
  let owner = -1;
  for (const list of outline.lists) {
    while ((groups[owner + 1]?.heading.start ?? Infinity) <= list.start) owner++;
    groups[owner]?.lists.push(list);
  }

  const usualTitles = new Set(groups.slice(0, -1).flatMap(({ inner }) => inner.map(titleKey)));
  const parts = groups.map(({ heading, inner, lists }, index): FileRelease => {
    const next = groups[index + 1]?.heading;
    const outside = inner.find((other) => {
      if (other.level > heading.level || PASTED_SECTION.test(other.title)) return false;
      // Some tools put a patch release at the same level as its sections.
      if (!next)
        return other.level <= Math.min(heading.level, 2) && !usualTitles.has(titleKey(other));
      const headsGroup =
        other.level < next.level && other === inner.at(-1) && other.level < heading.level;
      return headsGroup || (ARCHIVE.test(other.title) && other.level <= 2);
    });
    const end = endOfText(lines, heading.end, (outside ?? next)?.top ?? textEnd);
    let start = heading.end;
    while (start < end && lines[start] === "") start++;
    const ownLists = lists.filter((list) => list.start < end);
    const below = inner.filter((other) => other.start < end);
    const own = below.length > 0 ? below : labelHeadings(lines, ownLists);
    const introduction = joinLines(
      lines.slice(start, Math.min(own[0]?.top ?? end, ownLists[0]?.start ?? end)),
    );
    return {
      start: heading.top,
      end,
      version: heading.version,
      heading,
      body: { start, end },
      introduction: introduction === NO_CHANGES ? "" : introduction,
      sections: outermost(own),
      lists: ownLists,
    };
  });
  const named = parts.find(({ heading }) => heading.source === pending);
  const isPending = (part: FileRelease) =>
    part === named || (!part.version && isUnreleased(part.heading));
  const releases = parts.filter((part) => !isPending(part));
  // One that is below a release is left over from an earlier time.
  const outer = [parts[0], isAscending(releases) ? parts.at(-1) : undefined];
  const unreleased = named ?? outer.find((part) => part && isPending(part)) ?? null;
  return { lines, releases, unreleased, textEnd, outline, isPlain: plain.length > 0, pending };
}

/** Whether the oldest release comes first. */
export function isAscending(releases: readonly FileRelease[]): boolean {
  const versions = releases.flatMap(({ version }) => version ?? []);
  const steps = versions.map((one, at) => Math.sign(compareVersions(one, versions[at - 1] ?? one)));
  return steps.reduce((sum, step) => sum + step, 0) > 0;
}

/** The Markdown of some lines of the file. */
export function textOf({ lines }: ChangelogFile, { start, end }: LineRange): string {
  return joinLines(lines.slice(start, end));
}

/** The headings that are not below another one of the list. */
function outermost(headings: readonly Heading[]): Heading[] {
  let least = Infinity;
  return headings.filter(({ level }) => level === (least = Math.min(least, level)));
}

/** A title in the form in which two are compared: "🐛 Bug Fixes:" is "Bug fixes". */
export function titleKey({ title }: { title: string }): string {
  return title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "") || title;
}

/** The lower-case label of a link definition. */
export function labelOf(line: string): string | undefined {
  return /^ {0,3}\[(?!\^)((?:[^[\]\\]|\\.){1,999})\]:\s*\S/.exec(line)?.[1]?.toLowerCase();
}

/** False for an empty line, a link definition and a comment. */
export function isText(line = ""): boolean {
  return line !== "" && labelOf(line) === undefined && !/^<!--.*-->$/.test(line);
}

function endOfText(lines: readonly string[], start: number, end: number): number {
  while (end > start && !isText(lines[end - 1])) end--;
  return end;
}

function footerStart(lines: readonly string[], footer: string | null | undefined): number {
  const wanted = splitLines(footer?.trim() ?? "");
  const at = footer ? lines.lastIndexOf(wanted[0] ?? "") : -1;
  return at >= 0 && wanted.every((line, index) => lines[at + index] === line) ? at : lines.length;
}

export function withoutUrls(markdown: string): string {
  return markdown
    .replace(/\]\([^()\s]*\)|&(?:lt|gt|amp);/g, "")
    .replace(/&#(\d{1,6});/g, (_, code: string) => String.fromCodePoint(Number(code)));
}
