import { shortSha } from "../../core/diagnostics/diagnostic.js";
import { excerpt } from "../../core/markdown/excerpt.js";
import { addTo } from "../../core/model/groups.js";
import { commandWord } from "../../core/text/words.js";
import { checkRelease, type Finding } from "../checks.js";
import { required, type ReleaseFacts, type ReleaseRequest } from "../facts.js";
import type { MergedRelease } from "../merged.js";
import type { PlannedVersion } from "../result.js";
import type { Releases } from "./choose.js";
import { tagFor } from "./next-tag.js";
import { planVersionFiles } from "./version-files.js";

export const TAG_REQUEST: ReleaseRequest = {
  version: "auto",
  projects: [],
  commit: true,
  tag: true,
};

export interface ReleaseToTag {
  release: PlannedVersion;
  merged: MergedRelease;
}

/** The releases that lack a tag, by the commit to tag. */
export function chooseTags({ projects, date }: ReleaseFacts) {
  const byCommit = new Map<string, ReleaseToTag[]>();
  const notes: string[] = [];
  for (const own of projects) {
    const { file, name } = required(own.changelog);
    let previousTag = (own.preReleases.at(-1) ?? own.previous)?.name ?? null;
    for (const merged of own.merged) {
      const { version, section, sha, isOld } = merged;
      const tag = tagFor(version.text, own);
      if (isOld) {
        if (merged === own.merged.at(-1))
          notes.push(
            `${version.text} in ${name} is from before mkchlog was set up, and gets no tag. To make one: git tag -m ${commandWord(tag)} ${commandWord(tag)} ${shortSha(sha)}`,
          );
        continue;
      }
      const release = {
        project: own.project?.name ?? null,
        version: version.text,
        tag,
        previousTag,
        preRelease: version.pre !== null,
        date: /\d{4}-\d\d-\d\d/.exec(section.heading.title)?.[0] ?? date,
        body: excerpt(file.lines, section.body),
      };
      addTo(byCommit, sha, { release, merged });
      previousTag = tag;
    }
  }
  return { byCommit, notes };
}

/** Runs the release checks. `facts` has the files of the commit that gets these tags. */
export function checkTags(
  facts: ReleaseFacts,
  chosen: readonly ReleaseToTag[],
  notMergedInto: string | null,
): Finding[] {
  const byProject = new Map(chosen.map(({ release }) => [release.project, release]));
  const releases: Releases = new Map();
  for (const own of facts.projects) {
    const found = byProject.get(own.project?.name ?? null);
    if (found) releases.set(own, { ...found, notes: [] });
  }
  const { versions, staleLockfiles } = planVersionFiles(facts, releases);
  const merged = chosen.map((one) => one.merged);
  return checkRelease(facts, TAG_REQUEST, {
    releases,
    versions,
    staleLockfiles,
    written: [],
    merged,
    notMergedInto,
  });
}
