import { addTo } from "../core/model/groups.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import type { Edit } from "./edits.js";
import type { Layout } from "./layout.js";
import { fill, urlPattern, VERSION_IN_URL, withVersionField, type FieldValues } from "./pattern.js";
import { labelOf } from "./read.js";

/** The link definition of a release. */
interface Definition {
  line: number;
  version: Version;
}

/** Keeps the link definitions of a changelog in step with its releases. */
export class Definitions {
  readonly #layout: Layout;
  readonly #labels: (string | undefined)[];
  readonly #known: Set<string | undefined>;
  /** Newest first. */
  readonly #ofReleases: Definition[];
  /** Whether each release has its definition below it, and not at the end of the file. */
  readonly #belowReleases: boolean;
  readonly #added: { start: number; text: string }[] = [];

  constructor(layout: Layout) {
    const { lines } = layout.file;
    this.#layout = layout;
    this.#labels = lines.map(labelOf);
    this.#known = new Set(this.#labels);
    this.#ofReleases = this.#labels
      .flatMap((label, line) => {
        const version = label && parseVersion(label.replace(/^\D*/, ""));
        if (!version) return [];
        // Labels like [#2] and [@user2] also end in a version, but no heading uses them.
        const heading = layout.find({ version: version.text, tag: null })?.heading.source;
        return heading && usesLabel(heading, label) ? { line, version } : [];
      })
      .sort((a, b) => compareVersions(b.version, a.version));
    const [newest] = this.#ofReleases;
    const { releases } = layout.file;
    const owner = newest && releases.findLast(({ start }) => start < newest.line);
    this.#belowReleases =
      !!owner?.version && owner !== releases.at(-1) && owner.version.text === newest?.version.text;
  }

  /**
   * Takes the definitions that were printed with a release, or else makes one like those of the file.
   * Returns the ones that belong directly below the release.
   */
  add(heading: string, printed: readonly string[], values: FieldValues): string[] {
    const fresh = [...printed, ...this.#copy(heading, values)].filter(
      (line) => !this.#known.has(labelOf(line)) && this.#known.add(labelOf(line)),
    );
    if (this.#belowReleases || fresh.length === 0) return fresh;
    this.#added.push({ start: this.#placeFor(values.version), text: fresh.join("\n") });
    return [];
  }

  /** The edits that add the definitions, and that start Unreleased's link at the `newest` version. */
  finish(newest: string | null): Edit[] {
    const rising = this.#isRising() !== this.#layout.ascending;
    const texts = new Map<number, string[]>();
    for (const { start, text } of rising ? this.#added.toReversed() : this.#added)
      addTo(texts, start, text);
    const added = [...texts].map(([start, lines]) => {
      const apart = (this.#labels[start - 1] ?? this.#labels[start]) === undefined;
      return { start, end: start, text: lines.join("\n"), apart };
    });
    return [...added, ...this.#moveUnreleased(parseVersion(newest ?? ""))];
  }

  #copy(heading: string, values: FieldValues): string[] {
    const [sample] = this.#ofReleases;
    const [, label, url] =
      /^(.*?\]:\s*<?)([^\s>]+)/.exec(this.#layout.file.lines[sample?.line ?? -1] ?? "") ?? [];
    if (!sample || !label || !url) return [];
    const pattern =
      withVersionField(label.replace(/<$/, ""), sample.version) + urlPattern(url, sample.version);
    const line = fill(pattern, values);
    return line && usesLabel(heading, labelOf(line) ?? "") ? [line] : [];
  }

  #placeFor(name: string | null): number {
    const version = parseVersion(name ?? "");
    const older = this.#ofReleases.find(
      (other) => !version || compareVersions(other.version, version) < 0,
    );
    const beside = older ?? this.#ofReleases.at(-1);
    if (beside) return beside.line + Number(this.#isRising() === (beside === older));
    const { textEnd } = this.#layout.file;
    const tail = this.#labels.slice(textEnd);
    const other = tail.findIndex((label) => label !== undefined && label !== "unreleased");
    return textEnd + (other >= 0 ? other : tail.indexOf("unreleased") + 1);
  }

  #isRising(): boolean {
    const [newest, next] = this.#ofReleases;
    return newest && next ? newest.line > next.line : this.#layout.ascending;
  }

  /** The link of a version that was announced leads up to a branch. From now on, it ends at the tag. */
  #endAnnounced(announced: Version, newest: Version | null): Edit[] {
    const start = this.#labels.findIndex((label) => label?.replace(/^v/, "") === announced.text);
    const line = this.#layout.file.lines[start];
    if (line === undefined || newest?.text !== announced.text) return [];
    const text = line.replace(
      /(?<=\/([^/\d]*)\d[^/]*?\.\.\.)(?:HEAD|main|master|develop)$/,
      (_, prefix: string) => prefix + newest.text,
    );
    return [{ start, end: start + 1, text, apart: false }];
  }

  #moveUnreleased(newest: Version | null): Edit[] {
    const { lines, unreleased } = this.#layout.file;
    if (unreleased?.version) return this.#endAnnounced(unreleased.version, newest);
    const label = unreleased?.heading.title.split(" - ")[0]?.toLowerCase() ?? "unreleased";
    return [this.#labels.indexOf(label), unreleased?.heading.start ?? -1].flatMap((start) => {
      const line = lines[start] ?? "";
      const from = [...line.matchAll(VERSION_IN_URL)].at(-1);
      const old = parseVersion(from?.[0] ?? "");
      if (!newest || !from || !old || compareVersions(old, newest) >= 0) return [];
      if (!/\.\.|compare/i.test(line)) return [];
      const text =
        line.slice(0, from.index) + newest.text + line.slice(from.index + from[0].length);
      return { start, end: start + 1, text, apart: false };
    });
  }
}

/** An inline link, `[label](url)`, needs no definition. */
function usesLabel(heading: string, label: string): boolean {
  return heading.toLowerCase().replaceAll(`[${label}](`, "").includes(`[${label}]`);
}
