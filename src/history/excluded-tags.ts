import type { Repo } from "../git/repo.js";
import { findOldestTime, type Revisions } from "../git/revisions.js";
import type { Tag } from "../model/commit.js";

/** Git loads each excluded commit. Above this number, that takes longer than one more process. */
const MANY = 2000;
const LATEST = 50;

/**
 * The commits to exclude so that `revisions` has nothing of these tags. Of very many tags, those
 * that are older than all that is left are not needed: git, too, ends its search by the dates.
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
  if (tags.length <= MANY || tips.length === 0) return without(tags);
  const oldest = await findOldestTime(repo, without(tags.slice(-LATEST)));
  const isNeeded = ({ commitTime = Infinity }: Tag, index: number) =>
    commitTime >= oldest || index >= tags.length - LATEST;
  return without(tags.filter(isNeeded));
}
