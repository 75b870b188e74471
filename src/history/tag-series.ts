import type { Tag } from "../core/model/commit.js";
import { addTo } from "../core/model/groups.js";
import { compareVersions, type Version } from "../core/model/version.js";
import type { TagName } from "./tag-names.js";

interface Member {
  version: Version;
  time: number;
}

/**
 * The prefix of the tags that the repository is released with: the only one, or the one that took
 * over from all others. Otherwise it is empty, which stands for tags such as `v1.2.0`.
 */
export function prefixInUse(
  tags: readonly Tag[],
  names: ReadonlyMap<string, TagName | null>,
): string {
  const series = new Map<string, Member[]>();
  for (const { name, date, commitTime } of tags) {
    const parts = names.get(name);
    // A tag may have been made long after its release.
    const time = commitTime ?? Date.parse(date) / 1000;
    if (parts) addTo(series, parts.prefix, { version: parts.version, time });
  }
  const tookOver = ([prefix, own]: [string, Member[]]) =>
    [...series].every(
      ([name, other]) =>
        name === prefix || continues(own, other, name === "") || outnumbers(own, other),
    );
  return [...series].find(tookOver)?.[0] ?? "";
}

/** Whether two or more releases go on where the `old` ones ended, in time and in their numbers. */
function continues(own: readonly Member[], old: readonly Member[], isPlain: boolean): boolean {
  const end = old.reduce((latest, { time }) => Math.max(latest, time), -Infinity);
  const top = old.map(({ version }) => version).reduce(higher);
  const later = own.filter(({ version, time }) => time >= end && compareVersions(version, top) > 0);
  // Series that ran side by side are different packages, but a prefix can also just be forgotten.
  const isSameProduct = later.length === own.length || (isPlain && old.length * 4 <= own.length);
  const isNext = ({ version }: Member) => (version.numbers[0] ?? 0) <= (top.numbers[0] ?? 0) + 1;
  return isSameProduct && later.length > 1 && later.some(isNext);
}

/**
 * Whether `own` is ahead, and the other tags are of the same product: while both were in use, a few
 * releases got the other prefix, or an old major version got a late fix.
 */
function outnumbers(own: readonly Member[], other: readonly Member[]): boolean {
  const isBelow = (a: Member, b: Member) => compareVersions(a.version, b.version) <= 0;
  const later = other.filter(({ time }) => own.some((one) => one.time <= time));
  const fits = (tag: Member) =>
    own.every((one) => !isBelow(one, tag)) ||
    own.every((one) => one.time === tag.time || one.time < tag.time === isBelow(one, tag));
  const isAhead = own.some((one) => other.every((tag) => one.time > tag.time && isBelow(tag, one)));
  return isAhead && later.length > 0 && later.length * 4 <= own.length && later.every(fits);
}

function higher(a: Version, b: Version): Version {
  return compareVersions(a, b) > 0 ? a : b;
}
