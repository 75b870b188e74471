import { parseVersion, VERSION, type Version } from "../model/version.js";
import { pairFences } from "../markdown/fences.js";

export interface Heading {
  /** Its first line, or that of the anchor above it. */
  start: number;
  level: number;
  /** Its first word, for releases whose names are not versions. */
  name: string;
  /** Null unless it reads like the heading of a release. */
  version: Version | null;
}

const ANCHOR = /^<a\s+(?:name|id)=[^>]*>(?:\s*<\/a>)?$/i;
const DATE = String.raw`\d{4}-\d\d-\d\d`;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
/** "Version 1.2", "api@1.2" or "2026-01-31, 1.2", but not "Upgrading to 1.2" or "Python 3.9 works". */
const TOP_RELEASE = new RegExp(
  String.raw`^\W*?(?:${DATE}\W+)?(?:[\w@/.-]*?[a-z][\s:@/_-]+)??(?:(?:version|release)\s+)?(?<version>(?=v\d|\d+\.\d|${DATE}|\d{8})v?${VERSION})(?![\w.]*\w)\s*(?:$|[^\w\s]|\d|${MONTH})`,
  "i",
);
/** "1.2.0 Codename". */
const NAMED_RELEASE = /^(?<version>v?\d+\.\d\S*)\s/;
/** From level 3 on, most headings are sections or entries, so only a version and a date count as a release. */
const DEEP_RELEASE = new RegExp(
  String.raw`^(?<version>(?=v?\d+\.\d+\.\d)v?${VERSION})(?:\W+(?:\d|${MONTH}).*)?$`,
  "i",
);

/** The headings of a Markdown file, outside code, comments and front matter. Lines are trimmed at the end. */
export function findHeadings(lines: readonly string[]): Heading[] {
  const fences = pairFences(lines);
  const lastCommentEnd = lines.findLastIndex((line) => line.includes("-->"));
  const headings: Heading[] = [];
  const frontMatter = lines[0] === "---" && /^[\w-]+:/.test(lines[1] ?? "");

  for (let index = frontMatter ? lines.indexOf("---", 1) + 1 : 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const marks = /^ {0,3}(#{1,6})\s/.exec(line);
    const underline = /^ {0,3}(?:(=)+|-{2,})$/.exec(lines[index + 1] ?? "");
    if (fences.has(index)) index = fences.get(index) ?? index;
    else if (/^ {0,3}<!--/.test(line) && index <= lastCommentEnd)
      while (!lines[index]?.includes("-->")) index++;
    else if (marks)
      headings.push(toHeading(lines, index, marks[1]?.length ?? 0, line.slice(marks[0].length)));
    else if (underline && /^ {0,3}(?![-*+>]\s)\S/.test(line))
      headings.push(toHeading(lines, index, underline[1] ? 1 : 2, line));
  }
  // Below the releases' own level, a version is the title of an entry.
  const top = headings.reduce(
    (least, { level, version }) => (version ? Math.min(least, level) : least),
    6,
  );
  return headings.map((heading) =>
    heading.level > Math.max(top, 3) ? { ...heading, version: null } : heading,
  );
}

function toHeading(
  lines: readonly string[],
  index: number,
  level: number,
  markdown: string,
): Heading {
  const text = markdown
    .slice(0, 500)
    .replace(/\]\([^)]*\)|\]\[[^\]]*\]|<[^>]*>|[[\]*`\\]/g, "")
    .trim();
  const match =
    level > 2 ? DEEP_RELEASE.exec(text) : (TOP_RELEASE.exec(text) ?? NAMED_RELEASE.exec(text));
  const above = lines[index - 1] === "" ? index - 2 : index - 1;
  return {
    start: ANCHOR.test(lines[above] ?? "") ? above : index,
    level,
    name: text.split(/\s/, 1)[0] ?? "",
    version: parseVersion(match?.groups?.version ?? ""),
  };
}
