import { MkchlogError } from "../core/diagnostics/error.js";
import { quote } from "../core/text/words.js";
import { committerTime } from "../git/create.js";
import type { Repo } from "../git/repo.js";

/** The time to give the tags, and the day that `gen` will read from them: in the tagger's time zone. */
export async function releaseTime(repo: Repo): Promise<{ time: string; date: string }> {
  const { SOURCE_DATE_EPOCH: epoch, GIT_COMMITTER_DATE: given } = process.env;
  if (epoch && !given) return { time: `${epoch} +0000`, date: newReleaseDate(undefined) };
  const time = await committerTime(repo);
  const [seconds = 0, zone = 0] = time.split(" ").map(Number);
  const offset = Math.trunc(zone / 100) * 3600 + (zone % 100) * 60;
  return { time, date: new Date((seconds + offset) * 1000).toISOString().slice(0, 10) };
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
