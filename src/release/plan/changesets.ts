import { addTo } from "../../core/model/groups.js";
import { isPreRelease } from "../../core/model/version.js";
import { commandWord } from "../../core/text/words.js";
import type { FileRemoval } from "../../files/plan.js";
import type { ProjectFacts, ReleaseFacts } from "../facts.js";
import { cannotRelease } from "../preconditions.js";
import type { NextVersion } from "./version.js";

/** Deletes the changesets that these releases use. After a pre-release they stay, for the final one. */
export function planChangesets(
  { changesets, tracked }: ReleaseFacts,
  releases: ReadonlyMap<ProjectFacts, NextVersion>,
): FileRemoval[] {
  const versions = new Map([...releases].map(([own, { version }]) => [own.project, version]));
  return changesets.flatMap(({ file, bumps, others }) => {
    const released = [...bumps.keys()].flatMap((project) => versions.get(project) ?? []);
    const isEmpty = bumps.size + others.length === 0;
    if (released.length === 0 && !isEmpty) return [];
    // Git could not bring it back, and the change that it describes may not be committed either.
    if (!tracked.has(file.name)) {
      throw cannotRelease(
        `${file.name} is not committed`,
        `commit it, or move it away: git stash push --include-untracked -- ${commandWord(file.name)}`,
      );
    }
    return released.some(isPreRelease) ? [] : { path: file.path, before: file.bytes, after: null };
  });
}

/** For each project, those that its changesets raise. */
export function changesetPartners({ changesets, projects }: ReleaseFacts) {
  const byProject = new Map(projects.map((own) => [own.project, own]));
  const partners = new Map<ProjectFacts["project"], ProjectFacts[]>();
  for (const { bumps } of changesets) {
    for (const [named, bump] of bumps) {
      const own = bump === "none" ? undefined : byProject.get(named);
      if (own) for (const project of bumps.keys()) addTo(partners, project, own);
    }
  }
  return partners;
}

/** Notes about the packages that a changeset names in vain. */
export function describeChangesets({ changesets }: ReleaseFacts): string[] {
  return changesets
    .filter(({ others }) => others.length > 0)
    .map(
      ({ file, others }) =>
        `${file.name} does not release ${others.join(", ")}; for that, list the package under projects`,
    );
}
