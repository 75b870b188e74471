import type { Config } from "../core/config/config.js";
import type { SortOrder } from "../core/config/settings.js";
import type { Release } from "../core/model/changelog.js";
import { addTo } from "../core/model/groups.js";
import { UNRELEASED } from "./assign.js";
import type { ReleaseBoundary } from "./release-boundaries.js";
import type { Selection } from "./selection.js";
import type { Change, ChangeEntry } from "../core/entries/change.js";
import { buildSections } from "../core/entries/sections.js";

/** The name that `--release` gives to the unreleased entries. */
export type NewRelease = Pick<Release, "version" | "tag" | "date">;

const REQUIRES_PRE_RELEASE = /^Requires `[^`]+` \d[\d.]*-[\w.-]+$/;

/** Groups the entries by the index of their release, keeping their order. */
export function entriesByRelease(
  changes: readonly Change[],
  releaseOf: Int32Array,
  { tags, allTags }: Selection,
): Map<number, ChangeEntry[]> {
  const groups = new Map<number, ChangeEntry[]>();
  // A final release has the entries of its pre-releases, but requires final versions.
  const foldsPreReleases = tags.length < allTags.length;
  for (const { node, entries } of changes) {
    for (const item of entries)
      if (!foldsPreReleases || !requiresPreRelease(item))
        addTo(groups, releaseOf[node] ?? UNRELEASED, item);
  }
  return groups;
}

/** Whether a release added this entry for a range on a pre-release. It always names the project. */
function requiresPreRelease({ projects, entry }: ChangeEntry): boolean {
  return projects.length > 0 && REQUIRES_PRE_RELEASE.test(entry.title);
}

/** Builds the releases of the changelog. An empty "Unreleased" is kept only if there is no other. */
export function assembleReleases(
  boundaries: readonly ReleaseBoundary[],
  entries: ReadonlyMap<number, ChangeEntry[]>,
  newRelease: NewRelease | null,
  config: Config,
  sort: SortOrder,
): Release[] {
  const releases = boundaries.map(({ index, tag, previous }): Release => ({
    version: tag?.version.text ?? newRelease?.version ?? null,
    tag: tag?.name ?? newRelease?.tag ?? null,
    date: tag?.date.slice(0, 10) ?? newRelease?.date ?? null,
    previousTag: previous?.name ?? null,
    compareUrl: null,
    sections: buildSections(entries.get(index) ?? [], config, sort),
  }));
  // A release that was asked for by itself is always listed.
  if (releases.length === 1) return releases;
  const { skipReleases, emptyReleases } = config.history;
  return releases.filter(({ version, tag, sections }, index) => {
    const isTagged = Boolean(boundaries[index]?.tag);
    if (isTagged && skipReleases?.test(tag ?? "")) return false;
    return sections.length > 0 || (isTagged ? emptyReleases : version !== null);
  });
}
