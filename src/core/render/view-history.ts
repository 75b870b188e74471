import { safeBlock } from "../markdown/escape-block.js";
import { safeLinkText } from "../markdown/escape-inline.js";
import type { Entry, Person, Reference, Release } from "../model/changelog.js";
import { extend } from "./extend.js";

interface AuthoredEntry {
  author: Person | null;
  pullRequest: Reference | null;
  plain: Entry;
}

/** The fields of a release that come from its tag and commits. */
export function viewHistory({ history, date, previousTag }: Release) {
  return {
    sha: history?.sha ?? null,
    commitDate: history?.commitDate ?? date,
    commitCount: history?.commitCount ?? null,
    message: history?.message ? safeBlock(history.message) : null,
    previous:
      previousTag === null
        ? null
        : {
            tag: safeLinkText(previousTag),
            sha: history?.previousSha ?? null,
            commitDate: history?.previousCommitDate ?? null,
          },
  };
}

export function byDate<T extends AuthoredEntry>(entries: readonly T[], newestFirst: boolean): T[] {
  const time = ({ plain }: T) => Date.parse(plain.commit.date ?? "") || 0;
  return entries.toSorted((a, b) => (time(a) - time(b)) * (newestFirst ? -1 : 1));
}

/** The authors of the entries, each with the pull request of their earliest one. */
export function viewContributors({ history }: Release, entries: readonly AuthoredEntry[]) {
  const newAuthors = new Set(history?.newAuthors);
  const people = new Map<
    string,
    Person & { pullRequest: Reference | null; isFirstTime: boolean }
  >();
  for (const { author, pullRequest, plain } of byDate(entries, false)) {
    if (!author) continue;
    const email = plain.authors[0]?.email.toLowerCase() ?? "";
    const person =
      people.get(author.handle ?? email) ?? extend(author, { pullRequest, isFirstTime: true });
    person.isFirstTime &&= newAuthors.has(email);
    people.set(author.handle ?? email, person);
  }
  return [...people.values()];
}
