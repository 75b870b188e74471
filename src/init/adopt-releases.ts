import { basename, extname, join } from "node:path";
import { findMainChangelog, isChangelogName } from "../changelog-file/find.js";
import { MARKDOWN_EXTENSIONS, OTHER_EXTENSIONS } from "../changelog-file/format.js";
import { loadChangelog } from "../changelog-file/load.js";
import type { CalendarUnit, Config } from "../core/config/config.js";
import { compareVersions } from "../core/model/version.js";
import { readText } from "../files/plan.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import { listTags } from "../git/tags.js";
import { TagIndex, type ReleaseTag } from "../history/tags.js";
import { calendarNumbers } from "../release/plan/calendar.js";

const TEXT_EXTENSIONS = new Set([...MARKDOWN_EXTENSIONS, ...OTHER_EXTENSIONS.keys(), ".txt"]);
/** A release may be prepared or tagged some days from the date in its version. */
const DAYS_OFF = { year: 31, month: 7, day: 1 } as const;
const RECENT_SERIES = 6;

/** What the earlier releases of the whole repository show. */
export interface ReleaseHabits {
  /** Only set if the file would not be found without the setting. */
  changelog: string | undefined;
  calendar: CalendarUnit | undefined;
  notes: string[];
}

export async function adoptReleases(repo: Repo, config: Config): Promise<ReleaseHabits> {
  const tags = new TagIndex(await listTags(repo.root), config)
    .releases(null)
    .filter(({ version }) => version.pre === null && version.numbers.length > 0);
  const notes: string[] = [];
  const calendar = calendarOf(tags);
  if (calendar) {
    const example = tags.at(-1)?.name ?? "";
    notes.push(
      `Versions such as ${example} follow the calendar, so they got "bump.calendar: ${calendar}".`,
    );
  }

  const usual = config.output.changelog ?? findMainChangelog(repo.root);
  const changed = config.output.changelog ? undefined : await findChanged(repo, tags, usual);
  if (changed) notes.push(`The changelog is ${changed}, which the last releases changed.`);
  const name = changed ?? usual;
  const format = name === null ? null : loadChangelog(join(repo.root, name)).otherFormat;
  if (format !== null && config.output.template === null) {
    notes.push(
      `${name ?? ""} is in the format ${format}, and mkchlog writes Markdown, so "mkchlog release" will stop. ` +
        'Either set "changelog: CHANGELOG.md" to start a Markdown file, or convert that file to Markdown.',
    );
  }
  return { changelog: changed, calendar, notes };
}

/** The most exact part of the date that the recent versions start with. */
export function calendarOf(tags: readonly ReleaseTag[]): CalendarUnit | undefined {
  const isLong = (tags.at(-1)?.version.numbers[0] ?? 0) >= 1900;
  // With fewer series than these, the match may be chance.
  const needed = { day: 2, month: 3, year: isLong ? 1 : 2 };
  return (["day", "month", "year"] as const).find((unit) => {
    // Later fixes keep the date of the release that began their series.
    const firsts = new Map<string, ReleaseTag>();
    for (const tag of tags) {
      const { length } = calendarNumbers(unit, "0-0-0", tag.version);
      const series = tag.version.numbers.slice(0, length).join(".");
      if (!firsts.has(series)) firsts.set(series, tag);
    }
    const recent = [...firsts].slice(unit === "year" ? -needed.year : -RECENT_SERIES);
    const dated = recent.filter(([series, { date, version }]) =>
      [0, -DAYS_OFF[unit], DAYS_OFF[unit]].some((days) => {
        const day = new Date(Date.parse(date) + days * 86_400_000).toJSON() as string | null;
        return calendarNumbers(unit, day ?? "", version).join(".") === series;
      }),
    );
    const hasNewest = dated.at(-1) === recent.at(-1);
    return hasNewest && dated.length >= Math.max(needed[unit], recent.length - 1);
  });
}

/** The file that has a heading for the last release, if the `usual` changelog has none. */
async function findChanged(
  repo: Repo,
  tags: readonly ReleaseTag[],
  usual: string | null,
): Promise<string | undefined> {
  const [last, previous] = tags.toReversed();
  const lists = (name: string, { version }: ReleaseTag) =>
    readText(join(repo.root, name)).includes(version.text) &&
    loadChangelog(join(repo.root, name)).releases.some(
      (release) => release.version && compareVersions(release.version, version) === 0,
    );
  if (!last || repo.head === null || (usual !== null && lists(usual, last))) return undefined;
  const listing = previous
    ? ["diff-tree", "-r", "-z", "--name-only", "--diff-filter=AM", previous.sha, repo.head]
    : ["ls-tree", "-r", "-z", "--name-only", repo.head];
  const hasName = (name: string) => isChangelogName(basename(name));
  const depth = (name: string) => name.split("/").length;
  return (await git(repo.root, listing))
    .split("\0")
    .filter((name) => hasName(name) || TEXT_EXTENSIONS.has(extname(name).toLowerCase()))
    .filter((name) => !/(?:^|\/)(?:node_modules|vendor|third.party|fixtures|testdata)\//.test(name))
    .filter((name) => hasName(name) || (previous && !/upgrad|migrat|readme/i.test(name)))
    .sort((a, b) => Number(hasName(b)) - Number(hasName(a)) || depth(a) - depth(b))
    .find((name) => lists(name, last) && (!previous || lists(name, previous)));
}
