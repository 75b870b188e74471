import { findUnnamed, withAnnounced, withPending } from "../changelog-file/pending.js";
import { compareVersions, finalOf, type Version } from "../core/model/version.js";
import { splitLines } from "../core/text/lines.js";
import { quote } from "../core/text/words.js";
import { decodeText } from "../files/decode.js";
import { readBlobs } from "../git/blobs.js";
import type { Repo } from "../git/repo.js";
import { optional, type VersionFacts } from "./facts.js";

/**
 * Finds the Unreleased sections that only the history can tell from other text: one that has the
 * next version in its heading, and one of any name whose list was written after the last release.
 */
export async function withPendingSections(
  repo: Repo,
  projects: readonly VersionFacts[],
): Promise<VersionFacts[]> {
  const found = projects.map((facts) => {
    const changelog = optional(facts.changelog);
    if (!changelog || changelog.isShared) return null;
    const file = withAnnounced(changelog.file, (version) => isReleased(version, facts));
    const unnamed = findUnnamed(file);
    const blob = unnamed && facts.previous ? `${facts.previous.sha}:${changelog.name}` : null;
    return { changelog: { ...changelog, file }, unnamed, blob };
  });
  const names = found.flatMap((one) => one?.blob ?? []);
  const blobs = await readBlobs(repo.root, names);

  return projects.map((facts, at) => {
    const { changelog, unnamed, blob } = found[at] ?? {};
    if (!changelog) return facts;
    if (!unnamed) return { ...facts, changelog };
    const bytes = blob ? blobs[names.indexOf(blob)] : null;
    const old = new Set(bytes ? splitLines(decodeText(bytes)) : []);
    const added = unnamed.items.filter((line) => !old.has(line));
    if (added.length === 0) return { ...facts, changelog };

    const isPending = Boolean(bytes) && added.length === unnamed.items.length;
    const place = `The list under ${quote(unnamed.source)} in ${changelog.name}`;
    const note = isPending
      ? `${place} is new since ${facts.previous?.name ?? ""}, so it counts as Unreleased.`
      : `${place} stays there. If it is for the next release, change that heading to Unreleased.`;
    const file = isPending ? withPending(changelog.file, unnamed.source) : changelog.file;
    return { ...facts, changelog: { ...changelog, file }, baseNotes: [...facts.baseNotes, note] };
  });
}

function isReleased(version: Version, { tags, final }: VersionFacts): boolean {
  if (final && compareVersions(finalOf(version), final.version) <= 0) return true;
  return tags.some((tag) =>
    [version, finalOf(version)].some((one) => compareVersions(one, tag.version) === 0),
  );
}
