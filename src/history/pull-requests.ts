import { pullRequestIn } from "../core/commit/references.js";
import type { Commit } from "../core/model/commit.js";
import { addTo } from "../core/model/groups.js";
import type { CommitGraph } from "./graph.js";

/** Which commits of a graph merged or squashed which pull request. */
export class PullRequestIndex {
  readonly #nodes = new Map<number, number[]>();

  /** Commits must come newest first. Give `number` if it is known already. */
  add(commit: Commit, node: number, number = pullRequestOf(commit)): void {
    if (number !== null) addTo(this.#nodes, number, node);
  }

  /** The newest commit before `sha` that brought in this pull request. */
  find(graph: CommitGraph, number: number, sha: string): string | undefined {
    const from = graph.nodeOf(sha);
    if (from === undefined) return undefined;
    const node = this.#nodes.get(number)?.find((one) => one !== from && graph.contains(from, one));
    return node === undefined ? undefined : graph.shaOf(node);
  }
}

export function pullRequestOf({ message, parents }: Commit): number | null {
  const end = message.indexOf("\n");
  return pullRequestIn(
    (end < 0 ? message : message.slice(0, end)).trim(),
    message,
    parents.length > 1,
  );
}
