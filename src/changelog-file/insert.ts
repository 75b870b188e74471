import { MkchlogError } from "../core/diagnostics/error.js";
import { openText } from "../files/encoding.js";
import { entriesOf, type Changelog, type Entry, type Release } from "../core/model/changelog.js";
import { compareVersions, isPreRelease, parseVersion } from "../core/model/version.js";
import type { MarkdownFormat } from "../core/render/render.js";
import { DATE_LINE } from "./date-form.js";
import { Definitions } from "./definitions.js";
import { applyEdits, type Edit } from "./edits.js";
import { FileForm } from "./form.js";
import { hasMarkdownName } from "./format.js";
import { Layout } from "./layout.js";
import { followsFile, isTidyFile, printRelease, type PrintedRelease } from "./print.js";
import {
  labelOf,
  NO_CHANGES,
  textOf,
  titleKey,
  withoutUrls,
  type ChangelogFile,
  type FileRelease,
} from "./read.js";
import {
  clearUnreleased,
  mergeBodies,
  unreleasedText,
  type SectionRank,
  type UnreleasedText,
} from "./unreleased.js";

/** What to do with the text that the file has already. */
export interface InsertChoices {
  /** Rewrites the releases that the file has. */
  replace?: boolean | undefined;
  /** Moves the text of the Unreleased section into the newest release, and leaves its heading. */
  moveUnreleased?: boolean | undefined;
  /** Hand-written text that goes into the newest release before that. */
  earlierText?: readonly string[] | undefined;
  /** The name of the file. One such as `Changelog.txt` may get plain text. */
  name?: string;
  /** The file as it was loaded, so that it need not be parsed again. */
  known?: ChangelogFile;
  /** Orders the sections of that text. Without it, they come first. */
  rankOf?: SectionRank | undefined;
  /** The Markdown below the newest release's heading. It is taken whole: nothing is merged into it. */
  body?: string | undefined;
}

export interface Insertion {
  bytes: Buffer;
  added: Release[];
  /** Those that the file had already. */
  present: Release[];
  /** What the user should know about the result. */
  notes: string[];
  /** The Markdown below the heading of each release that was written, by version. */
  bodies: Map<string, string>;
}

/** Adds the releases that a changelog lacks. Every other byte stays as it is. */
export function insertIntoFile(
  old: Buffer | null,
  changelog: Changelog,
  format: MarkdownFormat,
  options: InsertChoices,
): Insertion {
  const { replace, moveUnreleased, rankOf = () => null } = options;
  const { header, footer } = format.config.output;
  const { releases } = changelog;
  const frame = [header ?? "# Changelog", footer ?? []].flat().map((part) => part.trim());
  const source = openText(old?.length ? old : Buffer.from(`${frame.join("\n\n")}\n`));
  const layout = new Layout(source.text, releases, footer, options.known);
  const { file } = layout;
  const result: Omit<Insertion, "bytes"> = { added: [], present: [], notes: [], bodies: new Map() };
  const edits: Edit[] = [];
  const definitions = new Definitions(layout);
  const form = new FileForm(layout, options.name !== undefined && !hasMarkdownName(options.name));
  const isTidy = !old?.length || isTidyFile(layout, frame[0] ?? "");
  const pending = unreleasedText(file);

  const ordered = releases.toSorted(newestFirst);
  const older = new Map(ordered.map((release, index) => [release, ordered[index + 1]?.version]));
  for (const release of layout.ascending ? ordered.toReversed() : ordered) {
    const version = release.version ?? "";
    const found = layout.find(release);
    const isNewest = release === ordered[0];
    const edited = isNewest ? options.body?.trim() : undefined;
    (found ? result.present : result.added).push(release);
    const foundText = found ? textOf(file, found.body) : "";
    if (found && !replace) {
      const isListed = listsEntry(foundText);
      const count = entriesOf(release.sections).filter((entry) => !isListed(entry)).length;
      if (count > 0)
        result.notes.push(
          `${version} is there already, but lacks ${count} ${count === 1 ? "entry" : "entries"} (or has other words for ${count === 1 ? "it" : "them"}); --replace rewrites it`,
        );
      continue;
    }
    if (
      release.sections.length === 0 &&
      edited === undefined &&
      foundText !== "" &&
      foundText !== NO_CHANGES
    ) {
      result.notes.push(`${version} has no entries, so its written notes were kept`);
      continue;
    }

    const start = found?.start ?? layout.placeFor(release);
    const previous = higherOf(layout.versionBefore(found ?? start), older.get(release));
    const printed = printRelease(release, { changelog, format, form, previous, isTidy });
    if (printed.note && !result.notes.includes(printed.note)) result.notes.push(printed.note);
    let body = found ? withIntroduction(found, printed) : printed.body;
    if (isNewest && moveUnreleased) {
      const gap = followsFile(format) ? form.of(version)?.body.linesAboveSection : 1;
      if (pending)
        body = withLineBreaks(
          mergeBodies(pending.markdown, body, rankOf, gap),
          source.text,
          pending,
        );
      edits.push(...clearUnreleased(file, !isPreRelease(version), start));
    } else if (pending && isNewest && !found) {
      result.notes.push(
        `the text under Unreleased was left there; move what belongs to ${version}`,
      );
    }
    for (const text of (isNewest && options.earlierText?.toReversed()) || [])
      body = mergeBodies(text, body, rankOf);
    body = edited ?? body;
    result.bodies.set(version, body);
    const below = [
      // Other releases may use the definitions that were among the replaced lines.
      ...foundText.split("\n").filter((line) => labelOf(line) && !body.includes(line)),
      ...definitions.add(printed.heading, printed.definitions, printed.values),
    ];
    const extraLines = !found && followsFile(format) && start < file.textEnd ? form.gap - 1 : 0;
    const text =
      `${printed.heading}${body}\n\n${below.join("\n")}`.trimEnd() + "\n".repeat(extraLines);
    edits.push({ start, end: found?.end ?? start, text, apart: !found });
  }
  const newest = ordered.find(({ version }) => result.bodies.has(version ?? ""));
  edits.push(...definitions.finish(newest?.version ?? null));

  const text = applyEdits(source.text, edits, source.adapt);
  if (text !== source.text) assertFindable(new Layout(text, releases, footer), releases);
  return { ...result, bytes: source.encode(text) };
}

/** Two spaces at the end of a line are a line break in Markdown, so moved text gets them back. */
function withLineBreaks(body: string, text: string, { moved }: UnreleasedText): string {
  const lines = text.split(/\r\n?|\n/);
  const broken = moved
    .flatMap(({ start, end }) => lines.slice(start, end))
    .filter((line) => line.endsWith("  ") && line.trim() !== "");
  const byText = new Map(broken.map((line) => [line.trimEnd(), line]));
  return body.replace(/^.+$/gm, (line) => byText.get(line) ?? line);
}

/** A template may print paragraphs of its own there, and those must not pile up. */
function withIntroduction(
  { introduction }: FileRelease,
  { heading, body }: PrintedRelease,
): string {
  const printed = new Set(body.split("\n\n"));
  const hasDateLine = heading.split("\n").some((line) => DATE_LINE.test(line));
  const kept = introduction
    .split("\n\n")
    .filter(
      (block) => block !== "" && !printed.has(block) && !(hasDateLine && DATE_LINE.test(block)),
    );
  return [...kept, body].join("\n\n");
}

/** Returns a test for the entries whose titles are among the letters and digits of a release's text. */
function listsEntry(text: string): (entry: Entry) => boolean {
  const letters = titleKey({ title: withoutUrls(text) });
  return ({ title }) => letters.includes(titleKey({ title: withoutUrls(title) }));
}

function higherOf(a: string | null, b: string | null | undefined): string | null {
  const [left, right] = [parseVersion(a ?? ""), parseVersion(b ?? "")];
  return right && (!left || compareVersions(right, left) > 0) ? right.text : a;
}

function newestFirst(a: Release, b: Release): number {
  const [left, right] = [a, b].map(({ version }) => parseVersion(version ?? ""));
  return left && right ? compareVersions(right, left) : 0;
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
