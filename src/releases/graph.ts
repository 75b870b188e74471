/** Commits as numbered nodes. A parent gets its number when first named, before it is read. */
export class CommitGraph {
  readonly shas: string[] = [];
  /** Undefined for a commit that is only known as a parent. */
  readonly parents: (number[] | undefined)[] = [];
  readonly #nodes = new Map<string, number>();

  get size(): number {
    return this.shas.length;
  }

  add(sha: string, parents: readonly string[]): number {
    const node = this.#number(sha);
    this.parents[node] = parents.map((parent) => this.#number(parent));
    return node;
  }

  nodeOf(sha: string): number | undefined {
    return this.#nodes.get(sha);
  }

  /** Marks these nodes and all their ancestors. */
  reach(from: readonly number[]): Uint8Array {
    const reached = new Uint8Array(this.size);
    const stack = [...from];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (reached[node]) continue;
      reached[node] = 1;
      stack.push(...(this.parents[node] ?? []));
    }
    return reached;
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
        const parent = this.parents[node]?.[index];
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

  #number(sha: string): number {
    let node = this.#nodes.get(sha);
    if (node === undefined) {
      this.#nodes.set(sha, (node = this.shas.length));
      this.shas.push(sha);
      this.parents.push(undefined);
    }
    return node;
  }
}

export interface SortedGraph {
  childrenFirst: number[];
  /** By node: the nearest merge that brought it in, or -1 on the main line. */
  mergedBy: Int32Array;
}
