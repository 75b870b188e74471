import type { DocumentHeading } from "../core/markdown/document.js";
import { parseVersion, VERSION, type Version } from "../core/model/version.js";

export interface Heading extends DocumentHeading {
  /** The line of the anchor above it, or else its own first line. */
  top: number;
  /** Its words, without links and other markup. */
  title: string;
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
  String.raw`^\W*?(?:${DATE}\W+|\d{4}\.\d\d\.\d\d\W+(?=version|release))?(?:[\w@/.-]*?[a-z][\s:@/_-]+|(?:changes|new|what's new) in\s+)??(?:(?:version|release)\s+)?(?<version>(?=v\d|\d+\.\d|${DATE}|\d{8})v?${VERSION})(?![\w.]*\w)\s*(?:$|[^\w\s]|\d|${MONTH})`,
  "i",
);
/** "1.2.0 Codename". */
const NAMED_RELEASE = /^(?<version>v?\d+\.\d\S*)\s/;
/** Inside a release, most headings are sections or entries, so only a version and a date count as another release. */
const DEEP_RELEASE = new RegExp(
  String.raw`^(?<version>(?=v?\d+\.\d+\.\d)v?${VERSION})(?:\W+(?:\d|${MONTH}).*)?$`,
  "i",
);

const NOT_YET =
  "unreleased|not (?:yet )?released(?: yet)?|upcoming|pending|(?:in|under) development|(?:work )?in progress|wip|tb[ad]";
const UNRELEASED = new RegExp(
  String.raw`^\W*(?:(?:${NOT_YET}|v?next|dev(?:el(?:op(?:ment)?)?)?|main|master|head|trunk)(?: (?:changes|release|version|branch))?|new ?version)\W*(?:$|unreleased|releasedate|yyyy|tbd)`,
  "i",
);
const MARK = new RegExp(
  String.raw`(?:^|[-–—([/:,_]|  )\s*(?:${NOT_YET}|next|dev)[\s)\]_]*$|\bunreleased\b|\b(?:xx|yyyy)\b|\?\?`,
  "i",
);
const MARK_LINE = new RegExp(
  String.raw`^[*_(]*(?:released?(?: date)?:? )?(?:${NOT_YET})[*_).]*$`,
  "i",
);

/** Tells the headings of releases, at any level, from those of sections and entries. */
export function classifyHeadings(
  lines: readonly string[],
  headings: readonly DocumentHeading[],
): Heading[] {
  let parents: Heading[] = [];
  return headings.map(({ start, end, level, source }) => {
    parents = parents.filter((parent) => parent.level < level);
    const title = source
      .slice(0, 500)
      .replace(/\]\([^)]*\)|\]\[[^\]]*\]|<[^>]*>|[[\]*`\\]/g, "")
      .trim();
    const above = lines[start - 1] === "" ? start - 2 : start - 1;
    const heading = {
      start,
      end,
      level,
      source,
      top: ANCHOR.test(lines[above] ?? "") ? above : start,
      title,
      name: title.split(/\s/, 1)[0] ?? "",
      version: versionIn(title, level, parents),
    };
    parents.push(heading);
    return heading;
  });
}

/** "Unreleased", and the other names of the place for changes that have no version yet. */
export function isUnreleased({ title }: Heading): boolean {
  return UNRELEASED.test(title);
}

/** Whether a heading says that its version is still to come, as `1.3.0 (unreleased)` does. */
export function isMarkedUnreleased({ title, version }: Heading): boolean {
  const rest = title.replace(version?.text ?? "", " ");
  return MARK.test(rest) || /^(?:dev0?|snapshot|wip)$/i.test(version?.pre ?? "");
}

/** Whether a line has such a mark in place of a release's date. */
export function isUnreleasedLine(line = ""): boolean {
  return MARK_LINE.test(line);
}

function versionIn(title: string, level: number, parents: readonly Heading[]): Version | null {
  const isRelease = (parent: Heading) => parent.version !== null || isUnreleased(parent);
  const nested = level > 2 && parents.some(isRelease);
  // Below a section, a version is the title of an entry.
  const inSection = nested && !parents.slice(-1).some(isRelease);
  if (inSection && (level > 3 || !/\d{4}/.test(title))) return null;
  const match = nested
    ? DEEP_RELEASE.exec(title)
    : (TOP_RELEASE.exec(title) ?? NAMED_RELEASE.exec(title));
  return parseVersion(match?.groups?.version ?? "");
}
