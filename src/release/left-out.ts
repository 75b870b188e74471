import { shortSha } from "../core/diagnostics/diagnostic.js";
import { describeChangesets } from "../packages/changesets.js";
import { quote } from "../core/text/words.js";
import type { ProjectHistory } from "./project-release.js";

const MAX_LISTED = 10;

/** Notes about the changes that were written for users, and that no release will list. */
export function describeLeftOut(root: string, histories: readonly ProjectHistory[]): string[] {
  return [...describeUnassigned(histories), ...describeChangesets(root)];
}

function describeUnassigned([first, ...others]: readonly ProjectHistory[]): string[] {
  // An entry that is older than one project's last release was named at that release.
  const entries = (first?.unassigned ?? []).filter(({ sha }) =>
    others.every(({ unassigned }) => unassigned.some((other) => other.sha === sha)),
  );
  if (entries.length === 0) return [];
  const names = entries.map(({ sha, title }) => `${shortSha(sha)} ${quote(title)}`);
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return [
    `These entries are in no project, so no changelog lists them: ${names.slice(0, MAX_LISTED).join(", ")}${more}. To list one: mkchlog edit REV --project NAME`,
  ];
}
