import type { WrittenLinks } from "../core/config/settings.js";
import { mostUsed } from "./adopt-sections.js";
import type { ExistingRelease } from "./existing-changelog.js";

const FORGE_LINK = /\/(?:commits?|pulls?|pull-requests|issues|merge_requests)\/[\da-f]+\b|\[#\d+\]/;
const HANDLE = /(?:^|[\s([])@[a-z\d][\w-]*(?![\w/@-])/i;
const CODE = /`[^`]*`/g;
/** Only GitHub is sure to lead from the address of an issue to the pull request of that number. */
const GITHUB_REFERENCE = /\(\[#\d+\]\((https:\/\/github\.[^\s()]+\/(?:issues|pull)\/)\d+\)\)/;

/** Whether most entries link to a commit, a pull request or an issue. */
export function linksEntries(releases: readonly ExistingRelease[]): boolean {
  const entries = releases.flatMap((one) => one.entries);
  return entries.filter((entry) => FORGE_LINK.test(entry)).length * 2 > entries.length;
}

/** The setting `links` that writes entries as these releases do. */
export function adoptLinks(releases: readonly ExistingRelease[]): true | WrittenLinks {
  const entries = releases.flatMap((one) => one.entries);
  const links: WrittenLinks = {};
  // A rare "@name" is more likely a decorator or an npm scope than a credit.
  const credited = entries.filter((entry) => HANDLE.test(entry.replace(CODE, "")));
  if (credited.length * 10 < entries.length) links.authors = false;
  const address = mostUsed(entries.flatMap((entry) => GITHUB_REFERENCE.exec(entry)?.[1] ?? []));
  if (address?.endsWith("/issues/")) links["pull-request"] = `${address}{number}`;
  return Object.keys(links).length > 0 ? links : true;
}
