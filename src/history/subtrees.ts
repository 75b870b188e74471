import { readLog, type LogQuery } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { shareFirstParents } from "../git/revisions.js";
import type { Commit } from "../core/model/commit.js";
import { readGraph, type CommitGraph } from "./graph.js";

/** `git subtree` merges a commit id, so it never writes the subjects that git and forges give a branch. */
const BRANCH_MERGE = /^Merge (?:(?:remote-tracking )?branch(?:es)? '|tags? '|pull request #)/;
const ADD_NOTE = "^git-subtree-mainline: ";
const ADD = new RegExp(ADD_NOTE, "m");

export function mayBeSubtreeMerge({ parents, message }: Commit): boolean {
  return parents.length > 1 && !BRANCH_MERGE.test(message);
}

/** The ids of those commits of a `git log` that came with `git subtree`. */
export async function findSubtreesInLog(repo: Repo, query: LogQuery): Promise<Set<string>> {
  const finder = new SubtreeFinder();
  await readLog(repo, { ...query, before: ["--merges", ...(query.before ?? [])] }, (commits) => {
    for (const commit of commits) finder.add(commit);
    return undefined;
  });
  return finder.find(repo);
}

/**
 * Finds the commits that `git subtree` brought in without `--squash`. They belong to another project,
 * and cannot be reworded. Only `subtree add` marks its merge, so those of a later `subtree pull` are
 * known by their ancestors: they share history with the added commit, and none with this project.
 */
export class SubtreeFinder {
  /** The parents of each merge that `git subtree` may have made. */
  readonly #merges: string[][] = [];
  /** The ids of those that `subtree add` made. */
  readonly #adds: string[] = [];

  add(commit: Commit): void {
    if (!mayBeSubtreeMerge(commit)) return;
    this.#merges.push(commit.parents);
    if (ADD.test(commit.message)) this.#adds.push(commit.sha);
  }

  /** The ids of the commits that the merges brought in. `known` is the history that was read. */
  async find(repo: Repo, known?: CommitGraph): Promise<Set<string>> {
    if (this.#merges.length === 0) return new Set();
    if (known?.isComplete) return this.#findIn(known, this.#adds);

    // This test reads back only to where the branches start, and saves reading the whole history.
    const tips = this.#merges.flat();
    if (await shareFirstParents(repo, tips)) return new Set();
    const adds = [...this.#adds];
    const after = ["--merges", "--basic-regexp", `--grep=${ADD_NOTE}`];
    await readLog(repo, { revisions: tips, after }, (commits) => {
      for (const { sha } of commits) adds.push(sha);
      return undefined;
    });
    if (adds.length === 0) return new Set();
    const graph = await readGraph(repo, { tips: [...tips, ...adds], excluded: [] });
    return this.#findIn(graph, adds);
  }

  #findIn(graph: CommitGraph, addShas: readonly string[]): Set<string> {
    const adds = addShas.flatMap((sha) => graph.nodeOf(sha) ?? []);
    if (adds.length === 0) return new Set();
    const related = graph.reach(adds.flatMap((node) => graph.parentsOf(node).slice(1)));
    const own = new Uint8Array(graph.size);
    // The other project may have subtrees of its own.
    for (const add of adds.filter((node) => !related[node])) {
      let node: number | undefined = add;
      for (; node !== undefined && !own[node]; node = graph.parent(node, 0)) own[node] = 1;
    }

    const merged = this.#merges.flatMap((parents) => parents.slice(1));
    for (const node of graph.sort(merged).childrenFirst.reverse()) {
      for (let index = 0, parent; (parent = graph.parent(node, index)) !== undefined; index++) {
        if (own[parent]) own[node] = 1;
        if (related[parent]) related[node] = 1;
      }
    }
    const nodes = merged.flatMap((sha) => graph.nodeOf(sha) ?? []);
    const brought = graph.reach(nodes.filter((node) => related[node] && !own[node]));
    const shas = new Set<string>();
    for (let node = 0; node < graph.size; node++) if (brought[node]) shas.add(graph.shaOf(node));
    return shas;
  }
}
