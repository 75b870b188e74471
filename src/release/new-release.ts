import type { Config, ProjectConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Repo } from "../git/repo.js";
import { currentVersion } from "../packages/current-version.js";
import type { Tag } from "../core/model/commit.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import type { NewRelease } from "../history/assemble.js";
import type { ReleaseBoundary } from "../history/release-boundaries.js";
import type { Change, ChangeEntry } from "../core/entries/change.js";
import { prefixLikeSiblings, tagFor } from "./plan/next-tag.js";
import {
  bumpOf,
  finalOf,
  highest,
  isBumpSize,
  nextPreRelease,
  NO_RELEASE,
  nothingToRelease,
  raise,
} from "../history/next-version.js";
import { isNamedBy, type History, type Selection } from "../history/selection.js";
import { tagsByProject, type ReleaseTag } from "../history/tags.js";
import { quote } from "../core/text/words.js";
import { findBaseTags } from "../history/base-version.js";
import { findReleaseAs } from "../history/release-as.js";

/** The unreleased entries, and what the user asked to call them. */
interface Unreleased {
  release: string | undefined;
  pre: string | undefined;
  date: string | null;
  project: ProjectConfig | null;
  entries: readonly ChangeEntry[];
  changes: readonly Change[];
  history: History;
  boundaries: readonly ReleaseBoundary[];
  /** Every tag of the repository. */
  tags: readonly Tag[];
}

/**
 * The release that `--release` makes of the unreleased entries; null if there is none to make. What
 * the user should know about its version is added to `notes`.
 */
export async function nameRelease(
  repo: Repo,
  config: Config,
  selection: Selection,
  unreleased: Unreleased,
  notes: string[],
): Promise<NewRelease | null> {
  const { release, pre, date, project, boundaries, tags } = unreleased;
  if (release === undefined) return null;
  const isTagged = boundaries.some(
    ({ tag }) => tag && selection.tips.includes(tag.sha) && isNamedBy(release, tag),
  );
  // Once the new release is tagged, the same command prints that release again.
  if (isTagged && pre === undefined) return null;

  const prefix = project && prefixLikeSiblings(tags, config, project);
  const ownTags = prefix === null ? selection.allTags : [];
  let version =
    release === "auto" || isBumpSize(release)
      ? (await calculateVersion(repo, config, selection, unreleased, ownTags, notes)).text
      : givenVersion(release);
  assertNotReleased(version, ownTags);
  if (pre !== undefined) {
    const parsed = parseVersion(version);
    if (parsed?.pre !== null) {
      throw new MkchlogError(
        "invalid-option",
        `--pre needs a final version, and ${quote(version)} is none`,
        "give one like 1.2.0, or leave out --pre",
      );
    }
    const released = ownTags.map((tag) => tag.version);
    version = nextPreRelease(parsed, pre, released);
  }
  const tag = prefix === null ? tagFor(version, ownTags.at(-1), project) : prefix + version;
  return { version, tag, date };
}

async function calculateVersion(
  repo: Repo,
  config: Config,
  selection: Selection,
  { release = "auto", pre, project, entries, changes, history, boundaries, tags }: Unreleased,
  ownTags: readonly ReleaseTag[],
  notes: string[],
): Promise<Version> {
  if (project === null && ownTags.length === 0) assertNoProjectTags(tags, config);
  const manifest = manifestVersion(repo, config, project);
  // The repository's tags say less about a new project than its own manifest does.
  const allTags = manifest ? [...ownTags] : selection.allTags;
  const previous = allTags.find((tag) => tag === boundaries[0]?.previous);
  const found = { history, previous };
  const last = await findBaseTags(repo, config, { ...selection, allTags }, found, notes);
  const lastPre = highest(last.preReleases);
  const first = last.final || lastPre || release !== "auto" ? null : config.bump.firstVersion;
  const startsAtManifest = !last.final && !lastPre && !first && manifest?.version.pre === null;
  const start = startsAtManifest ? manifest.version : last.final?.version;
  const base = start ?? NO_RELEASE;

  if (release === "auto") {
    const query = { history, changes, project, base: lastPre ?? base };
    const asked = await findReleaseAs(repo, config, query, notes);
    if (asked) return pre === undefined ? asked : finalOf(asked);
  }
  const size = isBumpSize(release) ? release : bumpOf(entries, base, config);
  // Going from beta to rc, or from rc to the final release, needs no new entry.
  const promotes = lastPre && (pre === undefined || !lastPre.pre?.startsWith(pre));
  if (size === undefined && !promotes) throw nothingToRelease(lastPre ?? start);

  let next = first ?? (size === undefined ? base : raise(base, size));
  const series = (version: Version) => version.numbers.slice(0, 2).join(".");
  const lastFix = ownTags.findLast(
    ({ version }) => version.pre === null && series(version) === series(base),
  );
  if (size === "patch" && lastFix && compareVersions(lastFix.version, next) >= 0) {
    next = raise(lastFix.version, "patch");
    notes.push(`${lastFix.name} exists on another branch, so the next fix is ${next.text}.`);
  }
  // A pre-release has announced its final version, even if the entries would ask for less.
  if (lastPre && compareVersions(finalOf(lastPre), next) > 0) next = finalOf(lastPre);

  if (!manifest) return next;
  const { file, version } = manifest;
  const tagged = lastPre ?? base;
  if (startsAtManifest) notes.push(`Counting from ${version.text} in ${file}: no tag has it.`);
  else if (compareVersions(finalOf(version), next) > 0) {
    notes.push(`${file} is at ${version.text} already; the tags alone would give ${next.text}.`);
    return finalOf(version);
  } else if (last.final && compareVersions(finalOf(version), finalOf(tagged)) < 0)
    notes.push(`Counting from ${last.final.name}, although ${file} has ${version.text}.`);
  return next;
}

function manifestVersion(
  repo: Repo,
  config: Config,
  project: ProjectConfig | null,
): { version: Version; file: string } | null {
  const current = currentVersion(config, project, repo.root);
  const version = current && parseVersion(current.version);
  return current && version ? { version, file: current.file } : null;
}

function givenVersion(release: string): string {
  if (/^[\w@][\w.@/+-]*$/.test(release)) return parseVersion(release)?.text ?? release;
  throw new MkchlogError(
    "invalid-option",
    `${quote(release)} is not a version`,
    "give one like 1.2.0, or major, minor, patch or auto",
  );
}

function assertNotReleased(version: string, tags: readonly ReleaseTag[]): void {
  const taken = tags.find((tag) => isNamedBy(version, tag));
  if (!taken) return;
  throw new MkchlogError(
    "invalid-option",
    `${version} is released already, as ${taken.name}`,
    `name another version with --release, or print that one: mkchlog gen ${taken.name}`,
  );
}

function assertNoProjectTags(tags: readonly Tag[], config: Config): void {
  const names = [...tagsByProject(tags, config).keys()].map(({ name }) => name);
  if (names.length === 0) return;
  throw new MkchlogError(
    "invalid-option",
    "each project has a version of its own, and the repository has none",
    `name one with --project: ${names.join(", ")}`,
  );
}

/** The date of a new release: as given, else from SOURCE_DATE_EPOCH, else today; both in UTC. */
export function newReleaseDate(date: string | undefined): string {
  if (date !== undefined) {
    const valid =
      /^\d{4}-\d\d-\d\d$/.test(date) &&
      (new Date(date).toJSON() as string | null)?.startsWith(date);
    if (!valid)
      throw new MkchlogError(
        "invalid-option",
        `${quote(date)} is not a date`,
        "write it as YYYY-MM-DD, such as 2026-01-31",
      );
    return date;
  }
  const epoch = process.env.SOURCE_DATE_EPOCH ?? "";
  if (!/^\d{0,11}$/.test(epoch)) {
    throw new MkchlogError(
      "invalid-option",
      `SOURCE_DATE_EPOCH is ${quote(epoch)}, not a time`,
      "set it to the seconds since 1970, or unset it",
    );
  }
  return (epoch === "" ? new Date() : new Date(Number(epoch) * 1000)).toISOString().slice(0, 10);
}
