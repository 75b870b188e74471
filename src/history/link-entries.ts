import { git } from "../git/run.js";
import type { Repo } from "../git/repo.js";
import { fillUrl } from "../links/forges.js";
import { parsePerson } from "../links/people.js";
import type { Entry, Repository } from "../model/changelog.js";
import type { Change } from "../releases/change.js";

/** Gives each entry the pull request of its own commit, or of the nearest merge that names one. */
export function addPullRequests(
  changes: readonly Change[],
  changeAt: ReadonlyMap<number, Change>,
  mergedBy: Int32Array,
): void {
  for (const change of changes) {
    let number: number | null = null;
    for (let node = change.node; number === null && node >= 0; node = mergedBy[node] ?? -1) {
      number = changeAt.get(node)?.pullRequest ?? null;
    }
    if (number !== null)
      for (const { entry } of change.entries) entry.pullRequest = { number, url: null };
  }
}

/** `git log` applies `.mailmap` to authors only; this does the same for co-authors. */
export async function mapCoAuthors(repo: Repo, entries: readonly Entry[]): Promise<void> {
  const shared = entries.filter(({ authors }) => authors.length > 1);
  if (shared.length === 0) return;
  const contacts = [
    ...new Set(
      shared.flatMap(({ authors }) =>
        authors.slice(1).map(({ name, email }) => `${name} <${email}>`),
      ),
    ),
  ];
  const answers = (
    await git(repo.root, ["check-mailmap", "--stdin"], `${contacts.join("\n")}\n`)
  ).split("\n");
  const mapped = new Map(
    contacts.map((contact, index) => [contact, parsePerson(answers[index] ?? "")]),
  );
  for (const entry of shared) {
    const people = entry.authors.map((person, index) => {
      const known = index === 0 ? null : mapped.get(`${person.name} <${person.email}>`);
      return known ? { ...known, handle: known.handle ?? person.handle } : person;
    });
    entry.authors = people.filter(
      (person, index) =>
        people.findIndex(({ email }) => email.toLowerCase() === person.email.toLowerCase()) ===
        index,
    );
  }
}

export function addUrls(entries: readonly Entry[], repository: Repository): void {
  for (const { commit, pullRequest, closes, authors } of entries) {
    if (commit.sha !== null) commit.url = fillUrl(repository.commit, { sha: commit.sha });
    if (pullRequest)
      pullRequest.url ??= fillUrl(repository.pullRequest, { number: pullRequest.number });
    for (const issue of closes) issue.url = fillUrl(repository.issue, { number: issue.number });
    for (const person of authors)
      if (person.handle !== null) person.url = fillUrl(repository.user, { handle: person.handle });
  }
}
