import { join } from "node:path";
import { shortSha } from "../../core/diagnostics/diagnostic.js";
import { count, listSome, quote } from "../../core/text/words.js";
import type { ProjectFacts, ReleaseFacts } from "../facts.js";
import { hasUnreleasedText } from "./choose.js";
import type { PackageVersions } from "./package-versions.js";

/** Notes about the entries that were written for users, and that no release will list. */
export function describeUnassigned([first, ...others]: readonly ProjectFacts[]): string[] {
  // An entry that is older than one project's last release was named at that release.
  const entries = (first?.unassigned ?? []).filter(({ sha }) =>
    others.every(({ unassigned }) => unassigned.some((other) => other.sha === sha)),
  );
  if (entries.length === 0) return [];
  const names = listSome(entries.map(({ sha, title }) => `${shortSha(sha)} ${quote(title)}`));
  return [
    `These entries are in no project, so no changelog lists them: ${names}. To list one: mkchlog edit REV --project NAME`,
  ];
}

/** A note about the packages that are in no project, and whose version is not set. */
export function describeUnlisted(facts: ReleaseFacts, versions: PackageVersions): string[] {
  const owned = new Set(facts.projects.flatMap(({ project }) => project?.dirs ?? [""]));
  const versioned = new Set(facts.packages.filter((one) => versions.of(one)).map(({ dir }) => dir));
  const names = facts.workspace
    .filter(
      (one) => !one.private && !owned.has(one.dir) && !versioned.has(join(facts.base, one.dir)),
    )
    .map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `These workspace packages are not under projects, and keep their version: ${names.join(", ")}`,
  ];
}

/** Why these projects have nothing to release, and what to do about it. */
export function describeNothing(projects: readonly ProjectFacts[]): string[] {
  const unused = new Set(projects.flatMap((one) => one.diagnostics.map(({ commit }) => commit)));
  return [
    projects.some(hasUnreleasedText)
      ? "to release the text under Unreleased, name the bump: mkchlog release major, minor or patch"
      : "to release anyway, name the version: mkchlog release VERSION",
    ...(unused.size > 0
      ? [`${count(unused.size, "commit")} could not be used; mkchlog gen says why`]
      : []),
    ...new Set(projects.flatMap(({ notes }) => notes)),
    ...describeUnassigned(projects),
  ];
}
