import { UNRELEASED } from "./assign.js";
import type { Collected } from "./collect.js";

/** A `Release-As` trailer. */
export interface ReleaseAs {
  sha: string;
  text: string;
  /** True if a project was asked for, and the commit changes the files of none. */
  isInNoProject: boolean;
}

/** The trailers of the unreleased commits that concern the project and are not reverted, newest first. */
export function listReleaseAs({ selection, history, changes, byFiles }: Collected): ReleaseAs[] {
  const { graph, childrenFirst, releaseAs, releaseOf, selected } = history;
  if (releaseAs.size === 0) return [];
  const { project } = selection;
  const reverted = changes.flatMap(({ reverts }) => reverts.map(({ target }) => target));
  return childrenFirst
    .filter((node) => releaseAs.has(node) && selected[node] && releaseOf[node] === UNRELEASED)
    .flatMap((node) => {
      const sha = graph.shaOf(node);
      const owners = byFiles.get(sha) ?? [];
      const isOwn =
        !project ||
        owners.includes(project.name) ||
        changes.some((change) => change.sha === sha && change.entries.length > 0);
      if (reverted.some((id) => sha.startsWith(id)) || (!isOwn && owners.length > 0)) return [];
      return { sha, text: releaseAs.get(node) ?? "", isInNoProject: !isOwn };
    });
}
