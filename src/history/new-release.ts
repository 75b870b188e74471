import type { Config, ProjectConfig } from "../config/config.js";
import { MkchlogError } from "../diagnostics/error.js";
import type { Repo } from "../git/repo.js";
import { listTagsMergedInto } from "../git/tags.js";
import type { ChangeEntry } from "../releases/change.js";
import { bumpVersion } from "../releases/next-version.js";
import { tagFor } from "../releases/tags.js";
import { parseVersion } from "../model/version.js";
import { quote } from "../text/words.js";
import type { NewRelease } from "../releases/assemble.js";
import type { ReleaseBoundary } from "../releases/boundaries.js";
import { isNamedBy, type Selection } from "../releases/selection.js";

/** The unreleased entries, and what the user asked to call them. */
interface Unreleased {
  release: string | undefined;
  date: string | null;
  project: ProjectConfig | null;
  entries: readonly ChangeEntry[];
}

/** The release that `--release` makes of the unreleased entries; null if there is none to make. */
export async function nameRelease(
  repo: Repo,
  config: Config,
  { allTags, tips }: Selection,
  boundaries: readonly ReleaseBoundary[],
  { release, date, project, entries }: Unreleased,
): Promise<NewRelease | null> {
  if (release === undefined) return null;
  // Once the new release is tagged, the same command prints that release again.
  if (boundaries.some(({ tag }) => tag && tips.includes(tag.sha) && isNamedBy(release, tag)))
    return null;
  let version = parseVersion(release)?.text ?? release;
  if (release === "auto") {
    const merged =
      tips[0] === undefined || allTags.length === 0
        ? null
        : await listTagsMergedInto(repo.root, tips[0]);
    version = bumpVersion(
      entries,
      allTags.filter(({ name }) => merged?.has(name)),
      config,
    );
  } else if (!/^[\w@][\w.@/+-]*$/.test(release)) {
    throw new MkchlogError(
      "invalid-option",
      `${quote(release)} is not a version`,
      "give one like 1.2.0, or auto",
    );
  }
  const taken = allTags.find((tag) => isNamedBy(version, tag));
  if (taken) {
    throw new MkchlogError(
      "invalid-option",
      `${version} is released already, as ${taken.name}`,
      `name another version with --release, or print that one: mkchlog gen ${taken.name}`,
    );
  }
  return { version, tag: tagFor(version, allTags.at(-1), project), date };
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
