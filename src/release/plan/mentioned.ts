import { shortSha } from "../../core/diagnostics/diagnostic.js";
import {
  entriesOf,
  type Entry,
  type Release,
  type Repository,
} from "../../core/model/changelog.js";
import { quote } from "../../core/text/words.js";

/** `#12`, `!12` and `GH-12`, but not `other/repository#12` or `&#12;`. */
const SHORT_REFERENCE = /(?<![\w&/])(?:PR|MR)?(#|!|GH-)(\d+)\b/gi;
const LINK =
  /(https?:\/\/[^\s()<>]+?)(?:\/-)?\/(issues|pulls?|pull-requests|merge_requests)\/(\d+)\b/g;

/**
 * A note for each commit whose pull request or issue the text under Unreleased names too.
 * `body` is the release with that text in it.
 */
export function describeMentioned(
  written: string,
  body: string,
  release: Release,
  repository: Repository | null,
): string[] {
  const mentioned = new Set(referencesIn(written, repository));
  if (mentioned.size === 0) return [];
  const entries = entriesOf(release.sections);
  // An entry with the same words as a written one is not printed again.
  const isListedOnce = ({ title }: Entry) =>
    written.includes(title) && body.split(title).length === written.split(title).length;
  const notes = new Map<string, string>();
  for (const entry of entries) {
    const shared = new Set(referencesOf(entry, repository).filter((one) => mentioned.has(one)));
    const { sha } = entry.commit;
    if (sha === null || shared.size === 0 || isListedOnce(entry)) continue;
    const own = entries.filter(({ commit }) => commit.sha === sha).length;
    const what = own > 1 ? `the ${own} entries of that commit` : "the commit";
    for (const id of [sha, ...entry.repeatedIn].map(shortSha).filter((one) => !notes.has(one))) {
      notes.set(
        id,
        `${[...shared].join(", ")} may be listed twice: in the text from Unreleased, and as ${quote(entry.title)} from ${id}. To leave ${what} out: mkchlog edit ${id} --skip`,
      );
    }
  }
  return [...notes.values()];
}

function referencesOf({ pullRequest, closes, title }: Entry, repository: Repository | null) {
  // GitLab counts merge requests and issues separately.
  const signs = repository?.forge === "gitlab" ? ["!"] : ["#", "!"];
  return [
    ...(pullRequest ? signs.map((sign) => `${sign}${pullRequest.number}`) : []),
    ...closes.map(({ number }) => `#${number}`),
    ...referencesIn(title, repository),
  ];
}

function referencesIn(markdown: string, repository: Repository | null): string[] {
  const text = markdown.replace(/`[^`\n]*`/g, "");
  const home = repository?.url?.toLowerCase();
  const short = [...text.matchAll(SHORT_REFERENCE)].map(
    ([, sign, number = ""]) => `${sign === "!" ? "!" : "#"}${number}`,
  );
  const links = [...text.matchAll(LINK)].flatMap(([, url = "", kind, number = ""]) =>
    home && url.toLowerCase() !== home ? [] : `${kind === "merge_requests" ? "!" : "#"}${number}`,
  );
  return [...short, ...links];
}
