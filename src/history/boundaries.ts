import type { Repo } from "../git/repo.js";
import { listTagsMergedInto } from "../git/tags.js";
import { releaseBoundaries, type ReleaseBoundary } from "../releases/boundaries.js";
import type { History, Selection } from "../releases/selection.js";

/** The selected releases, newest first, each with the release before it. */
export async function findBoundaries(
  repo: Repo,
  selection: Selection,
  history: History,
): Promise<ReleaseBoundary[]> {
  const { tags, tips, excluded } = selection;
  const boundaries = releaseBoundaries(selection, history);
  // A range or skip-commits-up-to can end the log above the previous release, so git is asked.
  const oldest = boundaries.at(-1);
  const sha = oldest?.tag?.sha ?? tips[0];
  if (oldest && !oldest.previous && sha !== undefined && excluded.length > 0 && tags.length > 0) {
    const merged = await listTagsMergedInto(repo.root, sha);
    oldest.previous = tags.findLast((tag) => merged.has(tag.name) && tag.sha !== oldest.tag?.sha);
  }
  return boundaries;
}
