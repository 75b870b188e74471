import type { Repo } from "../git/repo.js";
import { readParents, type Revisions } from "../git/revisions.js";
import { CommitIds } from "./commit-ids.js";

const UNREAD = -1;

/** Commits as numbered nodes. A parent gets its number when first named, before it is read. */
export class CommitGraph {
  readonly #ids = new CommitIds();
  /** For each commit that was read: the number of its parents, then their nodes. */
  readonly #edges: number[] = [];
  /** By node: where that starts. */
  readonly #edgesAt: number[] = [];

  /** The parent that was named last. Git mostly prints it next, which saves looking it up. */
  #lastSha = "";
  #lastNode = 0;

  get size(): number {
    return this.#ids.size;
  }

  /** Whether the graph goes back to the first commits. */
  get isComplete(): boolean {
    return !this.#edgesAt.includes(UNREAD);
  }

  /** Whether it has the whole history of these commits, so that git need not be asked about them. */
  knows(shas: readonly string[]): boolean {
    return this.isComplete && shas.every((sha) => this.nodeOf(sha) !== undefined);
  }

  add(sha: string, parents: readonly string[]): number {
    const node = sha === this.#lastSha ? this.#lastNode : this.#ids.add(sha);
    const start = this.#edges.push(parents.length) - 1;
    for (const parent of parents) {
      this.#lastSha = parent;
      this.#lastNode = this.#ids.add(parent);
      this.#edges.push(this.#lastNode);
    }
    while (this.#edgesAt.length < this.size) this.#edgesAt.push(UNREAD);
    this.#edgesAt[node] = start;
    return node;
  }

  nodeOf(sha: string): number | undefined {
    return this.#ids.find(sha);
  }

  /** As `nodeOf`, for an id that may be short. */
  nodeOfShort(id: string): number | undefined {
    return this.#ids.findShort(id);
  }

  shaOf(node: number): string {
    return this.#ids.shaOf(node);
  }

  /** False for a commit that is only known as a parent. */
  isRead(node: number): boolean {
    return this.#edgesAt[node] !== UNREAD;
  }

  parentsOf(node: number): number[] {
    const start = this.#edgesAt[node] ?? UNREAD;
    return start === UNREAD
      ? []
      : this.#edges.slice(start + 1, start + 1 + (this.#edges[start] as number));
  }

  /** One parent, for the loops that run once per commit and should make no arrays. */
  parent(node: number, index: number): number | undefined {
    const start = this.#edgesAt[node] ?? UNREAD;
    return start !== UNREAD && index < (this.#edges[start] as number)
      ? this.#edges[start + 1 + index]
      : undefined;
  }

  /** Marks these nodes and all their ancestors. */
  reach(from: readonly number[]): Uint8Array {
    const reached = new Uint8Array(this.size);
    const stack = [...from];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (reached[node]) continue;
      reached[node] = 1;
      for (let index = 0, parent; (parent = this.parent(node, index)) !== undefined; index++)
        stack.push(parent);
    }
    return reached;
  }

  /** Whether `ancestor` is below `node`. The search ends there, so a near one is found quickly. */
  contains(node: number, ancestor: number): boolean {
    const reached = new Set(this.parentsOf(node));
    for (const one of reached) {
      if (one === ancestor) return true;
      for (const parent of this.parentsOf(one)) reached.add(parent);
    }
    return false;
  }

  /** As `reach`, for commit ids. Those that are not in the graph are left out. */
  reachFrom(shas: readonly string[]): Uint8Array {
    return this.reach(shas.flatMap((sha) => this.nodeOf(sha) ?? []));
  }

  /** Orders the nodes below `tips` by the graph alone, and finds the merge that brought each in. */
  sort(tips: readonly string[]): SortedGraph {
    const childrenFirst: number[] = [];
    const mergedBy = new Int32Array(this.size).fill(-1);
    // 0 while unseen, then one more than the index of the next parent to follow.
    const next = new Uint32Array(this.size);
    for (const tip of tips.flatMap((sha) => this.nodeOf(sha) ?? [])) {
      if (next[tip]) continue;
      next[tip] = 1;
      const stack = [tip];
      while (stack.length > 0) {
        const node = stack[stack.length - 1] as number;
        const index = (next[node] as number) - 1;
        const parent = this.parent(node, index);
        next[node] = index + 2;
        if (parent === undefined) childrenFirst.push(stack.pop() as number);
        else if (!next[parent]) {
          // First parents go first, so what is still unseen behind a later one came with this merge.
          mergedBy[parent] = index === 0 ? (mergedBy[node] as number) : node;
          next[parent] = 1;
          stack.push(parent);
        }
      }
    }
    return { childrenFirst: childrenFirst.reverse(), mergedBy };
  }
}

export interface SortedGraph {
  childrenFirst: number[];
  /** By node: the nearest merge that brought it in, or -1 on the main line. */
  mergedBy: Int32Array;
}

/** The commits of a range without their messages, which is several times faster. */
export async function readGraph(repo: Repo, revisions: Revisions): Promise<CommitGraph> {
  const graph = new CommitGraph();
  await readParents(repo, revisions, (sha, parents) => graph.add(sha, parents));
  return graph;
}
