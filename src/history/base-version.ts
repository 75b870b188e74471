import type { Config } from "../core/config/config.js";
import type { Repo } from "../git/repo.js";
import { listShas } from "../git/revisions.js";
import { compareVersions } from "../core/model/version.js";
import type { History, Selection } from "./selection.js";
import type { ReleaseTag } from "./tags.js";
import { containedIn, findLatestTag } from "./latest-tag.js";

/** The releases that the next version follows. */
export interface BaseTags {
  final: ReleaseTag | undefined;
  /** The pre-releases above it, the highest last. */
  preReleases: ReleaseTag[];
}

/** `previous` is the release before the unreleased commits. Adds a note if the choice is in doubt. */
export async function findBaseTags(
  repo: Repo,
  config: Config,
  { allTags, tips: [tip] }: Selection,
  { history: { graph }, previous }: { history: History; previous: ReleaseTag | undefined },
  notes: string[],
): Promise<BaseTags> {
  if (tip === undefined) return { final: undefined, preReleases: [] };
  const finals = allTags.filter(({ version }) => version.pre === null);
  const isContained = containedIn(graph, tip);
  let final =
    previous?.version.pre === null ? previous : await findLatestTag(repo, tip, finals, graph);

  const later = finals.slice(final ? finals.indexOf(final) : 0);
  if (!later.every(isContained) || later.length > 1) {
    const tips = later.map(({ sha }) => sha);
    const outside = graph.knows(tips)
      ? new Set(later.filter((tag) => !isContained(tag)).map(({ sha }) => sha))
      : await listShas(repo, { tips, excluded: [tip] });
    // A higher version can lie behind a lower one, and the next version must not go back.
    final = later.findLast(({ sha }) => !outside.has(sha)) ?? final;
    const last = later.at(-1);
    const order = config.history.tagOrder === "date" ? "newer" : "higher";
    if (final && outside.has(final.sha))
      notes.push(`Counting from ${final.name}: it is not on this branch, but has its commits.`);
    else if (last && last !== final) {
      const start = final ? `Counting from ${final.name}` : "No release is on this branch";
      notes.push(`${start}: the ${order} ${last.name} is on another branch.`);
    }
  }
  const preReleases = allTags
    .filter((tag) => tag.version.pre !== null && (tag === previous || isContained(tag)))
    .filter(({ version }) => !final || compareVersions(version, final.version) > 0)
    .sort((a, b) => compareVersions(a.version, b.version));
  return { final, preReleases };
}
