import type { Repo } from "../git/repo.js";
import { releaseBoundaries, type ReleaseBoundary } from "./release-boundaries.js";
import type { History, Selection } from "./selection.js";
import { findLatestTag } from "./latest-tag.js";

/** The selected releases, newest first, each with the release before it. */
export async function findBoundaries(
  repo: Repo,
  selection: Selection,
  history: History,
): Promise<ReleaseBoundary[]> {
  const { tags, earlier, tips, excluded, only } = selection;
  const boundaries = releaseBoundaries(selection, history);
  // The log of one release or of a range ends above the previous release, so git is asked.
  const oldest = boundaries.at(-1);
  const sha = oldest?.tag?.sha ?? tips[0];
  if (oldest && sha !== undefined && (only !== null || (!oldest.previous && excluded.length > 0))) {
    const before = oldest.tag ? tags.slice(0, oldest.index) : earlier;
    oldest.previous = (await findLatestTag(repo, sha, before, history.graph)) ?? oldest.previous;
  }
  return boundaries;
}
