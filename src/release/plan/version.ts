import { unreleasedText } from "../../changelog-file/unreleased.js";
import type { Config } from "../../core/config/config.js";
import { shortSha } from "../../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { compareVersions, finalOf, parseVersion, type Version } from "../../core/model/version.js";
import { quote } from "../../core/text/words.js";
import { isNamedBy } from "../../history/selection.js";
import { currentVersion } from "../../packages/locate.js";
import { optional, type VersionFacts, type VersionRequest } from "../facts.js";
import { bumpOf, isBumpSize, nextPreRelease, NO_RELEASE, raise, type BumpSize } from "./bump.js";
import { raiseCalendar } from "./calendar.js";
import { tagFor } from "./next-tag.js";
import { weighUnreleasedText } from "./unreleased-text.js";

export interface NextVersion {
  version: string;
  tag: string;
  /** How the version came about, if that is not obvious. */
  notes: string[];
}

export function isRelative(version: string): boolean {
  return version === "auto" || isBumpSize(version);
}

/**
 * The next version of one project; null if "auto" finds nothing that raises it. Hand-written text
 * under Unreleased `counts` only if it becomes a part of the release.
 */
export function nextVersion(
  facts: VersionFacts,
  config: Config,
  request: VersionRequest,
  counts = true,
): NextVersion | null {
  const notes: string[] = [];
  let version = isRelative(request.version)
    ? calculate(facts, config, request, counts, notes)?.text
    : givenVersion(request.version);
  if (version === undefined) return null;
  assertNotReleased(version, facts);
  if (request.pre !== undefined) {
    const parsed = parseVersion(version);
    if (parsed?.pre !== null) {
      throw new MkchlogError(
        "invalid-option",
        `--pre needs a final version, and ${quote(version)} is none`,
        "give one like 1.2.0, or leave out --pre",
      );
    }
    const released = facts.withoutTag ? [manifestOf(facts) ?? []].flat() : facts.tags;
    version = nextPreRelease(
      parsed,
      request.pre,
      released.map((one) => one.version),
    );
  }
  return { version, tag: tagFor(version, facts), notes };
}

/** The version that "nothing to release" is counted from. */
export function lastVersion(facts: VersionFacts): Version | undefined {
  const manifest = manifestOf(facts)?.version;
  const tag = facts.preReleases.at(-1) ?? facts.final;
  return tag?.version ?? (manifest?.pre === null ? manifest : undefined);
}

function manifestOf({ versions }: VersionFacts) {
  const located = optional(versions);
  return located && currentVersion(located);
}

function calculate(
  facts: VersionFacts,
  config: Config,
  { version: wanted, pre }: VersionRequest,
  counts: boolean,
  notes: string[],
): Version | undefined {
  const { final, tags } = facts;
  const text = wanted === "auto" ? weighUnreleasedText(facts, config, counts) : null;
  notes.push(...(text?.notes ?? []), ...facts.baseNotes);
  const manifest = manifestOf(facts);
  const lastPre = facts.preReleases.at(-1)?.version;
  const first = final || lastPre || wanted !== "auto" ? null : config.bump.firstVersion;
  const startsAtManifest = !final && !lastPre && !first && manifest?.version.pre === null;
  const base = (startsAtManifest ? manifest.version : final?.version) ?? NO_RELEASE;

  const asked =
    wanted === "auto" ? askedVersion(facts.releaseAs, lastPre ?? base, notes) : undefined;
  if (asked) return pre === undefined ? asked : finalOf(asked);
  const size = isBumpSize(wanted)
    ? wanted
    : bumpOf([...facts.entries, ...(text?.entries ?? [])], base, config);
  // Going from beta to rc, or from rc to the final release, needs no new entry.
  const promotes =
    lastPre && (pre === undefined || pre > (/^[a-z-]*/i.exec(lastPre.pre ?? "")?.[0] ?? ""));
  const changelog = wanted === "auto" ? optional(facts.changelog) : null;
  const announced = changelog?.file.unreleased?.version;
  const isAnnounced = announced && counts && unreleasedText(changelog.file) !== null;
  const { replaced } = facts;
  if (size === undefined && !promotes && !isAnnounced && !replaced) return undefined;
  if (replaced && startsAtManifest && wanted === "auto") {
    // The manifest has the version of the replaced release, which counted the other entries.
    const counted = replaced.entries.filter((one) => !replaced.missing.includes(one));
    if (size === bumpOf(counted, base, config)) return finalOf(replaced.version);
  }

  const raised = (from: Version, step: BumpSize) => {
    const unit = config.bump.calendar;
    if (unit === null) return raise(from, step);
    const released = tags.map(({ version }) => version);
    const isOldSeries = released.some((one) => !one.pre && compareVersions(one, base) > 0);
    const date = step === "patch" && (wanted === "patch" || isOldSeries) ? null : facts.date;
    return raiseCalendar(from, { unit, size: step, date, released });
  };
  let next = first ?? (size === undefined ? base : raised(base, size));
  const series = (version: Version) => version.numbers.slice(0, 2).join(".");
  const lastFix = tags.findLast(
    ({ version }) => version.pre === null && series(version) === series(base),
  );
  if (size === "patch" && lastFix && compareVersions(lastFix.version, next) >= 0) {
    next = raised(lastFix.version, "patch");
    notes.push(`${lastFix.name} exists on another branch, so the next fix is ${next.text}.`);
  }
  // A pre-release has announced its final version, even if the entries would ask for less.
  if (lastPre && compareVersions(finalOf(lastPre), next) > 0) next = finalOf(lastPre);
  if (replaced && compareVersions(finalOf(replaced.version), next) > 0)
    next = finalOf(replaced.version);
  if (announced && compareVersions(finalOf(announced), next) > 0) {
    next = announced.pre === null ? announced : finalOf(announced);
    notes.push(
      `${next.text} comes from the heading of the unreleased changes in ${changelog.name}.`,
    );
  }

  if (!manifest) return next;
  const { file, version } = manifest;
  if (startsAtManifest) notes.push(`Counting from ${version.text} in ${file}: no tag has it.`);
  else if (compareVersions(finalOf(version), next) > 0) {
    notes.push(`${file} is at ${version.text} already; the tags alone would give ${next.text}.`);
    return finalOf(version);
  } else if (final && compareVersions(finalOf(version), finalOf(lastPre ?? base)) < 0)
    notes.push(`Counting from ${final.name}, although ${file} has ${version.text}.`);
  return next;
}

/** The version in the newest usable `Release-As` trailer. */
export function askedVersion(
  trailers: VersionFacts["releaseAs"],
  last: Version,
  notes: string[],
): Version | undefined {
  for (const { sha, text, isInNoProject } of trailers) {
    const ignore = (reason: string) =>
      notes.push(`Release-As ${quote(text)} in ${shortSha(sha)} is not used: ${reason}.`);
    const version = parseVersion(text);
    if (isInNoProject) ignore("the commit changes no file of a project");
    else if (!version) ignore("it is not a version");
    else if (compareVersions(version, last) <= 0) ignore(`it is not above ${last.text}`);
    else {
      notes.push(`${version.text} comes from Release-As in ${shortSha(sha)}.`);
      return version;
    }
  }
  return undefined;
}

function givenVersion(release: string): string {
  if (/^[\w@][\w.@/+-]*$/.test(release)) return parseVersion(release)?.text ?? release;
  throw new MkchlogError(
    "invalid-option",
    `${quote(release)} is not a version`,
    "give one like 1.2.0, or major, minor, patch or auto",
  );
}

function assertNotReleased(version: string, { tags }: VersionFacts): void {
  const taken = tags.find((tag) => isNamedBy(version, tag));
  if (!taken) return;
  throw new MkchlogError(
    "invalid-option",
    `${version} is released already, as ${taken.name}`,
    `name another version with --release, or print that one: mkchlog gen ${taken.name}`,
  );
}
