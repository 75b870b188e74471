import { safeUrl } from "../core/markdown/escape-inline.js";
import { markdownToText } from "../core/markdown/plain-text.js";
import { tidyRelease } from "../core/markdown/tidy.js";
import type { Changelog, Release } from "../core/model/changelog.js";
import { parseVersion } from "../core/model/version.js";
import { formatDate } from "../core/render/dates.js";
import { renderDefault } from "../core/render/default-style.js";
import { renderReleases, type MarkdownFormat } from "../core/render/render.js";
import { STYLE_TEMPLATES } from "../core/render/styles.js";
import { joinLines, splitLines } from "../core/text/lines.js";
import { printable } from "../core/text/printable.js";
import { DATE_LINE } from "./date-form.js";
import type { FileForm } from "./form.js";
import type { Layout } from "./layout.js";
import { VERSION_IN_URL, type FieldValues } from "./pattern.js";
import { labelOf, textOf } from "./read.js";
import { plainHeadings } from "./unmarked-headings.js";

export interface PrintedRelease {
  /** With the line ends below it. */
  heading: string;
  body: string;
  definitions: string[];
  values: FieldValues;
  /** What the user should know about the heading. */
  note?: string;
}

interface PrintContext {
  changelog: Changelog;
  format: MarkdownFormat;
  form: FileForm;
  previous: string | null;
  /** Whether the file is new, or still has the form of a new one. */
  isTidy: boolean;
}

/** Prints a release in the form of the file, unless there is none or the user chose a style. */
export function printRelease(release: Release, context: PrintContext): PrintedRelease {
  const printed = printInForm(release, context);
  const { template } = context.format;
  const isBuiltIn = !template || Object.values(STYLE_TEMPLATES).includes(template.source);
  const hasDateLine = splitLines(printed.heading).some((line) => DATE_LINE.test(line));
  if (!context.isTidy || !isBuiltIn || hasDateLine) return printed;
  const { heading, body } = split(tidyRelease(printed.heading + printed.body));
  return { ...printed, heading, body };
}

/** Whether a file looks like one that mkchlog created: its title, then a release that is tidy. */
export function isTidyFile({ file }: Layout, title: string): boolean {
  const [newest] = file.releases;
  if (!newest || file.isPlain || (file.outline.lists[0]?.bullet ?? "-") !== "-") return false;
  // Plain text is tidy whoever wrote it.
  if (file.outline.lists.length === 0 && newest.introduction !== "") return false;
  const above = textOf(file, { start: 0, end: (file.unreleased ?? newest).start });
  const text = textOf(file, newest);
  return above === title && tidyRelease(text) === text;
}

function printInForm(release: Release, context: PrintContext): PrintedRelease {
  const { format, form } = context;
  const { config } = format;
  const { version, date, previousTag, compareUrl } = release;
  const changelog = { ...context.changelog, releases: [release] };
  const { dateFormat, dateFormatIsSet, links } = config.output;
  const values = {
    version,
    previous: previousTag?.match(VERSION_IN_URL)?.at(-1) ?? context.previous,
    date:
      date && printable(formatDate(date, (dateFormatIsSet ? null : form.dateFormat) ?? dateFormat)),
    url: safeUrl(compareUrl),
  };
  const own = followsFile(format) && parseVersion(version ?? "") ? form.of(version ?? "") : null;
  if (!own) return { values, ...split(renderReleases(changelog, { ...format, heading: true })) };

  const markdown = renderDefault(changelog, config, false, format.listOnly, own.body).trimEnd();
  const body = own.plainMark === undefined ? markdown : asPlainText(markdown, own.plainMark);
  const bare = { ...values, version: parseVersion(version ?? "")?.text ?? null };
  // The first release has nothing to be compared with, so a file of ours may have no link yet.
  const isOurs = own.isDefault && (dateFormatIsSet || form.dateFormat === dateFormat);
  const heading =
    isOurs && links !== null && values.url !== null && values.date !== null
      ? `## [${version ?? ""}](${values.url}) (${values.date})${/\n*$/.exec(own.heading(bare))?.[0] ?? ""}`
      : own.heading(bare);
  const printed = { heading, body, definitions: [], values: bare };
  if (!own.hasDate || form.dateFormat !== null || dateFormatIsSet) return printed;
  const note = `the file's date ${form.date ?? ""} does not show which number is the day, so the new date is written as year-month-day; set date-format, such as "%d/%m/%Y" or "%m/%d/%Y"`;
  return { ...printed, note };
}

function asPlainText(markdown: string, mark: string): string {
  return splitLines(markdownToText(markdown).trimEnd())
    .map((line) => {
      // Without a mark, an entry that starts with a version would read as a release.
      const keepsMark = mark === "" && plainHeadings([line.slice(2)]).length > 0;
      return line.startsWith("- ") && !keepsMark ? mark + line.slice(2) : line;
    })
    .join("\n");
}

export function followsFile({ template, config, styleIsSet }: MarkdownFormat): boolean {
  return template === null && !styleIsSet && !config.output.styleIsSet;
}

function split(text: string): Omit<PrintedRelease, "values"> {
  const lines = splitLines(text.trim());
  const end = lines.findLastIndex((line) => line !== "" && labelOf(line) === undefined) + 1;
  let start = lines.findIndex((line) => /^(?:#{1,6}\s|=+$|-{2,}$)/.test(line)) + 1;
  while (start < end && lines[start] === "") start++;
  return {
    heading: lines.slice(0, start).join("\n") + (start < end ? "\n" : "\n\n"),
    body: joinLines(lines.slice(start, end)),
    definitions: lines.slice(end).filter(Boolean),
  };
}
