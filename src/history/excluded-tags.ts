import type { Repo } from "../git/repo.js";
import { findOldestTime, type Revisions } from "../git/revisions.js";
import type { Tag } from "../core/model/commit.js";

/** Git loads each excluded commit. Above this number, that takes longer than one more process. */
const MAX_EXCLUDED_TAGS = 2000;
/** So many of the latest tags are always excluded. */
const LATEST_TAGS = 50;

/**
 * The range without the commits that these tags contain. If there are very many tags, git gets only
 * the latest ones and those that are not older than the range's oldest commit. An older tag can
 * contain a commit of the range only if a clock was wrong.
 */
export async function excludeTags(
  repo: Repo,
  { tips, excluded }: Revisions,
  tags: readonly Tag[],
): Promise<Revisions> {
  const without = (some: readonly Tag[]) => ({
    tips,
    excluded: excluded.concat(some.map(({ sha }) => sha)),
  });
  if (tags.length <= MAX_EXCLUDED_TAGS || tips.length === 0) return without(tags);
  const oldest = await findOldestTime(repo, without(tags.slice(-LATEST_TAGS)));
  const isNeeded = ({ commitTime = Infinity }: Tag, index: number) =>
    commitTime >= oldest || index >= tags.length - LATEST_TAGS;
  return without(tags.filter(isNeeded));
}
