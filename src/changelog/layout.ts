import type { Release } from "../model/changelog.js";
import { compareVersions, parseVersion, type Version } from "../model/version.js";
import { splitLines } from "../text/lines.js";
import { findHeadings, type Heading } from "./headings.js";

/** A release in the file: lines from `start` up to `end`, without the link definitions below it. */
export interface Span extends Heading {
  end: number;
}

/** The lower-case label of a link definition. */
export function labelOf(line: string): string | undefined {
  return /^ {0,3}\[(?!\^)((?:[^[\]\\]|\\.){1,999})\]:\s*\S/.exec(line)?.[1]?.toLowerCase();
}

/** The line positions of the releases and link definitions in a changelog file. */
export class Layout {
  readonly lines: string[];
  readonly spans: Span[] = [];
  /** The line after the last text, which is followed by link definitions, comments or the footer. */
  readonly textEnd: number;
  /** Whether the oldest release comes first. */
  readonly ascending: boolean;

  constructor(text: string, releases: readonly Release[], footer: string | null) {
    this.lines = splitLines(text);
    const footerLines = splitLines(footer?.trim() ?? "");
    const footerAt = footer ? this.lines.lastIndexOf(footerLines[0] ?? "") : -1;
    const hasFooter =
      footerAt >= 0 && footerLines.every((line, index) => this.lines[footerAt + index] === line);
    this.textEnd = this.#endOfText(0, hasFooter ? footerAt : this.lines.length);

    const names = new Set(
      releases.flatMap(({ version, tag, previousTag }) => [version, tag, previousTag]),
    );
    const isRelease = ({ version, name, level }: Heading) =>
      version !== null || (level <= 2 && names.has(name));
    let open: Span | undefined;
    for (const heading of findHeadings(this.lines).filter(({ start }) => start < this.textEnd)) {
      // Some tools put a patch release at the same level as its sections.
      if (open && (isRelease(heading) || heading.level <= Math.min(open.level, 2))) {
        open.end = this.#endOfText(open.start, heading.start);
        open = undefined;
      }
      if (isRelease(heading)) this.spans.push((open = { ...heading, end: this.textEnd }));
    }
    const versions = this.spans.flatMap(({ version }) => version ?? []);
    const direction = versions
      .slice(1)
      .reduce(
        (sum, version, index) =>
          sum + Math.sign(compareVersions(version, versions[index] as Version)),
        0,
      );
    this.ascending = direction > 0;
  }

  find({ version, tag }: Release): Span | undefined {
    const wanted = parseVersion(version ?? "");
    return this.spans.find(
      (span) =>
        span.name === version ||
        span.name === tag ||
        (wanted && span.version && isSame(wanted, span.version)),
    );
  }

  /** The line before which a release that the file lacks belongs. */
  placeFor({ version }: Release): number {
    const own = parseVersion(version ?? "");
    const follows = (span: Span) =>
      own && span.version
        ? compareVersions(span.version, own) > 0 === this.ascending
        : !this.ascending;
    return this.spans.find(follows)?.start ?? this.spans.at(-1)?.end ?? this.textEnd;
  }

  /** Where a new link definition goes: above those of the older releases. */
  placeForDefinitions(): number {
    const labels = this.lines.slice(this.textEnd).map(labelOf);
    const older = labels.findIndex((label) => label !== undefined && label !== "unreleased");
    return this.textEnd + (older >= 0 ? older : labels.indexOf("unreleased") + 1);
  }

  #endOfText(start: number, end: number): number {
    const isText = (line = "") =>
      line !== "" && labelOf(line) === undefined && !/^<!--.*-->$/.test(line);
    while (end > start && !isText(this.lines[end - 1])) end--;
    return end;
  }
}

function isSame(a: Version, b: Version): boolean {
  return compareVersions(a, b) === 0 && a.text.split("+")[1] === b.text.split("+")[1];
}
