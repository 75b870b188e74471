import { committerTime } from "../git/create.js";
import type { Repo } from "../git/repo.js";
import { newReleaseDate } from "./new-release.js";

/** The time to give the tags, and the day that `gen` will read from them: in the tagger's time zone. */
export async function releaseTime(repo: Repo): Promise<{ time: string; date: string }> {
  const { SOURCE_DATE_EPOCH: epoch, GIT_COMMITTER_DATE: given } = process.env;
  if (epoch && !given) return { time: `${epoch} +0000`, date: newReleaseDate(undefined) };
  const time = await committerTime(repo);
  const [seconds = 0, zone = 0] = time.split(" ").map(Number);
  const offset = Math.trunc(zone / 100) * 3600 + (zone % 100) * 60;
  return { time, date: new Date((seconds + offset) * 1000).toISOString().slice(0, 10) };
}
