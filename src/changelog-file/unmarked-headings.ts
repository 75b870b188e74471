import { idOfTitle, isUsualTitle } from "../core/config/section-titles.js";
import type { DocumentHeading, Outline } from "../core/markdown/document.js";
import { DATE } from "./date-form.js";
import { classifyHeadings, isMarkedUnreleased, isUnreleased, type Heading } from "./headings.js";

/** The level of a line such as `Bug fixes:`, which no heading of Markdown has. */
export const LABEL_LEVEL = 7;
/** Its groups are the marks before the title, the title, and the marks after it. */
export const LABEL = /^(\*\*|__|(?=.*:$))([^\s*_#-][^*_:]{1,40}?)(:?\1:?)$/;
const PLAIN_RELEASE =
  /^[*_[]*(\d{4}[-.]\d\d[-.]\d\d\W+)?(?:(?:version|release) )?v?\d+\.\d\S*(.{0,60})$/i;

/** The lines that start the releases of a file without Markdown headings, such as `1.1.0 - 3 Nov 2025`. */
export function plainHeadings(lines: readonly string[]): DocumentHeading[] {
  let isCode = false;
  const starts = lines.flatMap((source, start) => {
    if (source.startsWith("```")) isCode = !isCode;
    const standsApart = !lines[start - 1] || /^[-=*]{3,}$/.test(lines[start - 1] ?? "");
    return !isCode && standsApart && /^[\w*[]/.test(source) && !source.startsWith("* ")
      ? { start, end: start + 1, level: 2, source }
      : [];
  });
  const found = classifyHeadings(lines, starts).filter((heading) => {
    const [, date, rest] = PLAIN_RELEASE.exec(heading.source) ?? [];
    if (rest === undefined || !heading.version) return isUnreleased(heading);
    return (
      date !== undefined || !/\p{L}/u.test(rest) || DATE.test(rest) || isMarkedUnreleased(heading)
    );
  });
  return found.some(({ version }) => version) ? found : [];
}

/** The lines such as `Bug fixes:` or `**Added**` above the lists of a release, if it has sections of that form. */
export function labelHeadings(lines: readonly string[], lists: Outline["lists"]): Heading[] {
  const labels = lists.flatMap((list): Heading[] => {
    const start = list.start - (lines[list.start - 1] === "" ? 2 : 1);
    const source = lines[start] ?? "";
    const title = LABEL.exec(source)?.[2];
    if (title === undefined || title.split(" ").length > 4 || idOfTitle(title) === "") return [];
    const place = { start, end: start + 1, top: start, level: LABEL_LEVEL };
    return [{ ...place, source, title, name: title, version: null }];
  });
  return labels.some(({ title }) => isUsualTitle(title)) ? labels : [];
}
