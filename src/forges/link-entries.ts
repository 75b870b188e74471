import type { Config } from "../core/config/config.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { readSettings, type Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import { describeRepository, fillUrl } from "../core/config/repository.js";
import { parsePerson } from "../core/commit/people.js";
import type { Entry, Release, Repository } from "../core/model/changelog.js";
import type { Change } from "../core/entries/change.js";

/** The address of the repository, from the settings or a remote. */
export async function findRepository(folder: string, config: Config): Promise<Repository | null> {
  const remotes = await readSettings(folder, String.raw`^remote\..*\.url$`);
  const links = config.output.links ?? {};
  const fallback = links.remote === undefined ? [...remotes.values()][0] : undefined;
  return describeRepository(
    links,
    remotes.get(`remote.${links.remote ?? "origin"}.url`) ?? fallback,
  );
}

/** Completes the entries' people and links, online too if that is asked for. Returns the warnings about no commit. */
export async function addDetails(
  repo: Repo,
  config: Config,
  repository: Repository | null,
  changes: readonly Change[],
  { online, onProgress }: { online?: boolean; onProgress?: (status: string) => void },
): Promise<Diagnostic[]> {
  const entries: Entry[] = [];
  for (const change of changes) for (const { entry } of change.entries) entries.push(entry);
  await mapCoAuthors(repo, entries);
  let warnings: Diagnostic[] = [];
  if (online) {
    onProgress?.("looking up issues and pull requests");
    const { lookUpOnline } = await import("./look-up/online.js");
    warnings = await lookUpOnline(repo, config, repository, changes);
  }
  if (repository) addUrls(entries, repository);
  return warnings;
}

/** Gives each entry the pull request of its own commit, or of the nearest merge that names one. */
export function addPullRequests(
  changes: readonly Change[],
  changeAt: readonly (Change | null)[],
  mergedBy: Int32Array,
): void {
  for (const change of changes) {
    if (change.entries.length === 0) continue;
    let number: number | null = null;
    for (let node = change.node; number === null && node >= 0; node = mergedBy[node] ?? -1) {
      number = changeAt[node]?.pullRequest ?? null;
    }
    if (number !== null)
      for (const { entry } of change.entries) entry.pullRequest = { number, url: null };
  }
}

/** `git log` applies `.mailmap` to authors only; this does the same for co-authors. */
async function mapCoAuthors(repo: Repo, entries: readonly Entry[]): Promise<void> {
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
    const seen = new Set<string>();
    entry.authors = people.filter(({ email }) => {
      const isNew = !seen.has(email.toLowerCase());
      seen.add(email.toLowerCase());
      return isNew;
    });
  }
}

function addUrls(entries: readonly Entry[], repository: Repository): void {
  for (const { commit, pullRequest, closes, authors } of entries) {
    if (commit.sha !== null) commit.url = fillUrl(repository.commit, { sha: commit.sha });
    if (pullRequest)
      pullRequest.url ??= fillUrl(repository.pullRequest, { number: pullRequest.number });
    for (const issue of closes) issue.url = fillUrl(repository.issue, { number: issue.number });
    for (const person of authors)
      if (person.handle !== null) person.url = fillUrl(repository.user, { handle: person.handle });
  }
}

export function addCompareUrls(releases: readonly Release[], repository: Repository | null): void {
  if (!repository) return;
  for (const release of releases) {
    const { previousTag: from, tag: to } = release;
    if (from !== null) release.compareUrl = fillUrl(repository.compare, { from, to: to ?? "HEAD" });
  }
}
