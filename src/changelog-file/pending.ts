import type { Version } from "../core/model/version.js";
import { classifyHeadings, isMarkedUnreleased, isUnreleasedLine } from "./headings.js";
import { isAscending, readChangelogFile, type ChangelogFile } from "./read.js";
import { unreleasedText } from "./unreleased.js";

/**
 * Takes a heading such as `1.3.0 (unreleased)` as the Unreleased section. Its author may have
 * forgotten to change it, so `isReleased` has the last word.
 */
export function withAnnounced<File extends ChangelogFile>(
  file: File,
  isReleased: (version: Version) => boolean,
): File {
  const newest = file.releases.at(isAscending(file.releases) ? -1 : 0);
  if (!newest?.version || isReleased(newest.version) || unreleasedText(file)) return file;
  const isMarked =
    isMarkedUnreleased(newest.heading) || isUnreleasedLine(file.lines[newest.body.start]);
  return isMarked ? withPending(file, newest.heading.source) : file;
}

/** Makes the section with this heading the Unreleased section. */
export function withPending<File extends ChangelogFile>(file: File, pending: string): File {
  return { ...file, ...readChangelogFile(file.lines.join("\n"), { known: file, pending }) };
}

/** A list of changes right above the newest release, under a heading that says nothing about it. */
export function findUnnamed(file: ChangelogFile): { source: string; items: string[] } | null {
  const { lines, outline, releases, unreleased } = file;
  const [first] = releases;
  if (!first || unreleased || isAscending(releases)) return null;
  const above = outline.headings.filter(({ start }) => start < first.heading.start);
  const heading = classifyHeadings(lines, above).findLast(
    ({ level }) => level <= first.heading.level,
  );
  // A larger heading is the title of the file, or of a group of releases.
  if (heading?.level !== first.heading.level) return null;
  const items = lines.slice(heading.end, first.start).filter((line) => /^ {0,3}[-*+] /.test(line));
  const isContents = items.every((line) => /^\W*\[.*\]\([^)]*\)$/.test(line));
  return isContents ? null : { source: heading.source, items };
}
