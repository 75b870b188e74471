import type { OutputConfig } from "../config/config.js";
import { MkchlogError } from "../diagnostics/error.js";
import type { Release } from "../model/changelog.js";
import { compareVersions, parseVersion } from "../model/version.js";
import { joinLines, splitLines } from "../text/lines.js";
import { openText } from "../files/encoding.js";
import { labelOf, Layout } from "./layout.js";

export interface FileInsertOptions extends Pick<OutputConfig, "header" | "footer"> {
  /** Rewrites the releases that the file has. */
  replace: boolean;
  print: (release: Release) => string;
}

export interface Insertion {
  bytes: Buffer;
  added: Release[];
  /** Those that the file had already. */
  present: Release[];
}

/** Puts `text` in place of the lines from `start` up to `end`. */
interface Edit {
  start: number;
  end: number;
  text: string;
  /** Whether empty lines have to set it off from its neighbours. */
  apart: boolean;
}

/** Adds the releases that a changelog lacks. Every other byte stays as it is. */
export function insertIntoFile(
  old: Buffer | null,
  releases: readonly Release[],
  options: FileInsertOptions,
): Insertion {
  const { header, footer, replace, print } = options;
  const file = openText(
    old?.length
      ? old
      : Buffer.from(
          `${[header ?? "# Changelog", footer ?? []]
            .flat()
            .map((part) => part.trim())
            .join("\n\n")}\n`,
        ),
  );
  const layout = new Layout(file.text, releases, footer);
  const labels = new Set(layout.lines.map(labelOf));
  const [added, present, edits, definitions] = [
    [] as Release[],
    [] as Release[],
    [] as Edit[],
    [] as string[],
  ];

  const ordered = releases.toSorted(newestFirst);
  for (const release of layout.ascending ? ordered.reverse() : ordered) {
    const span = layout.find(release);
    (span ? present : added).push(release);
    if (span && !replace) continue;
    // The release's link definitions join the file's own.
    const lines = splitLines(print(release));
    const end = lines.findLastIndex((line) => line !== "" && labelOf(line) === undefined) + 1;
    for (const line of lines.slice(end)) {
      if (line !== "" && !labels.has(labelOf(line))) definitions.push(line);
      labels.add(labelOf(line));
    }
    const start = span?.start ?? layout.placeFor(release);
    edits.push({
      start,
      end: span?.end ?? start,
      text: file.adapt(joinLines(lines.slice(0, end))),
      apart: !span,
    });
  }
  if (definitions.length > 0) {
    const start = layout.placeForDefinitions();
    const beside = [start - 1, start].some(
      (index) => labelOf(layout.lines[index] ?? "") !== undefined,
    );
    edits.push({ start, end: start, text: file.adapt(definitions.join("\n")), apart: !beside });
  }

  const text = applyEdits(file.text, edits);
  assertFindable(new Layout(text, releases, footer), releases);
  return { bytes: file.encode(text), added, present };
}

function newestFirst(a: Release, b: Release): number {
  const [left, right] = [a, b].map(({ version }) => parseVersion(version ?? ""));
  return left && right ? compareVersions(right, left) : 0;
}

function applyEdits(text: string, edits: readonly Edit[]): string {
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
    parts.push(`${edit.text}\n`.replaceAll("\n", eol));
    [next, wantsGap] = [edit.end, edit.apart];
  }
  copyUpTo(lines.length);
  return mark + parts.join("");
}

/** A release that the next run would not find would be inserted again and again. */
function assertFindable(layout: Layout, releases: readonly Release[]): void {
  const lost = releases.find((release) => !layout.find(release));
  if (!lost) return;
  throw new MkchlogError(
    "invalid-option",
    `nothing was inserted, because the heading of ${lost.version ?? ""} could not be found afterwards`,
    'close any code fence or comment that is open in the file; a template must open each release with a heading like "## 1.2.0"',
  );
}
