import type { Config, ProjectConfig } from "../config/config.js";
import type { Tag } from "../model/commit.js";
import { escapePattern } from "../text/pattern.js";
import { compareVersions, parseVersion, VERSION, type Version } from "../model/version.js";

export interface ReleaseTag extends Tag {
  /** A tag that only `tag-pattern` makes a release has its name for text, and no numbers. */
  version: Version;
}

const TRAILING_VERSION = new RegExp(String.raw`(?<![\d.])(?=\d+\.\d|\d{4}-|\d+$)${VERSION}$`, "i");

/** The tags that are releases, pre-releases among them, from the earliest to the latest. */
export function releaseTags(
  tags: readonly Tag[],
  config: Config,
  project: ProjectConfig | null,
): ReleaseTag[] {
  const pattern = (project && patternOf(project, tags)) ?? config.history.tagPattern;
  const found: ReleaseTag[] = [];
  for (const { name, sha, date } of tags) {
    const version = pattern ? matchVersion(name, pattern) : versionLike(name);
    if (version) found.push({ name, sha, date, version });
  }
  const byVersion = (a: ReleaseTag, b: ReleaseTag) => compareVersions(a.version, b.version);
  const byDate = (a: ReleaseTag, b: ReleaseTag) => Date.parse(a.date) - Date.parse(b.date) || 0;
  const [first, second] =
    config.history.tagOrder === "date" ? [byDate, byVersion] : [byVersion, byDate];
  return withoutAliases(found).sort((a, b) => first(a, b) || second(a, b));
}

/** The tag that a new version is expected to get: the last one's, with the version replaced. */
export function tagFor(
  version: string,
  last: ReleaseTag | undefined,
  project: ProjectConfig | null,
): string {
  const at = last?.name.lastIndexOf(last.version.text) ?? -1;
  if (last && at >= 0 && last.version.numbers.length > 0)
    return last.name.slice(0, at) + version + last.name.slice(at + last.version.text.length);
  return project ? `${project.name}@${version}` : /^\d/.test(version) ? `v${version}` : version;
}

/** A project without tags of its own is released with the whole repository. */
function patternOf({ name, tagPattern }: ProjectConfig, tags: readonly Tag[]): RegExp | null {
  const named = new RegExp(`^${escapePattern(name)}[@/-]v?\\d`);
  return tagPattern ?? (tags.some((tag) => named.test(tag.name)) ? named : null);
}

/** A lone number is a version only with a `v` or as a date; `123` is as likely a build or an issue. */
function versionLike(name: string): Version | null {
  const version = parseVersion(name);
  if (version?.numbers.length !== 1) return version;
  return /^(?:v\d+|(?:19|20)\d{6})$/i.test(name) ? version : null;
}

function matchVersion(name: string, pattern: RegExp): Version | null {
  const match = pattern.exec(name);
  if (!match) return null;
  const { major, minor, patch, pre, meta, version }: Record<string, string | undefined> =
    match.groups ?? {};
  const numbers = [major, minor, patch].filter((part) => part !== undefined).join(".");
  const text = numbers
    ? numbers + (pre ? `-${pre.replace(/^[.-]/, "")}` : "") + (meta ? `+${meta}` : "")
    : version;
  return (
    parseVersion(text ?? TRAILING_VERSION.exec(name)?.[0] ?? "") ?? {
      text: text ?? name,
      numbers: [],
      pre: null,
    }
  );
}

/** Drops second names for one release: `1.2.0` beside `v1.2.0`, and moving tags like `v1` or `v1.2`. */
function withoutAliases(tags: readonly ReleaseTag[]): ReleaseTag[] {
  const moving = new Set<string>();
  for (const { sha, version } of tags.some((tag) => tag.version.numbers.length < 3) ? tags : []) {
    if (version.numbers.length > 1) moving.add(String(version.numbers[0]));
    if (version.numbers.length > 2) moving.add(`${version.numbers.slice(0, 2).join(".")} ${sha}`);
  }
  const kept = tags.filter(
    ({ sha, version: { text } }) => !moving.has(text) && !moving.has(`${text} ${sha}`),
  );
  return [...new Map(kept.map((tag) => [tag.version.text, tag])).values()];
}
