import { tagsByNode, UNRELEASED } from "./assign.js";
import type { History, Selection } from "./selection.js";
import type { ReleaseTag } from "./tags.js";

/** The tag of a selected release, and the tag of the release before it. */
export interface ReleaseBoundary {
  /** Its number in `History.releaseOf`. */
  index: number;
  tag: ReleaseTag | undefined;
  previous: ReleaseTag | undefined;
}

/** The selected releases, newest first. The first is always the unreleased one, even if it is empty. */
export function releaseBoundaries(
  { tags, only, tips }: Selection,
  { graph, releaseOf, selected }: History,
): ReleaseBoundary[] {
  const tagAt = tagsByNode(graph, tags);
  const lastBySha = new Map(tags.map(({ sha }, index) => [sha, index]));
  const lastOn = (release: number) => lastBySha.get(tags[release]?.sha ?? "") ?? release;
  const indexes = new Set<number>();
  const previous = new Map<number, number>();
  const setPrevious = (release: number, earlier: number) =>
    previous.set(release, Math.max(earlier, previous.get(release) ?? 0));

  for (let node = 0; node < graph.size; node++) {
    if (!selected[node]) continue;
    const release = releaseOf[node] ?? UNRELEASED;
    indexes.add(release);
    for (let index = 0, parent; (parent = graph.parent(node, index)) !== undefined; index++) {
      const earlier = releaseOf[parent] ?? UNRELEASED;
      if (earlier !== release && earlier !== UNRELEASED) setPrevious(release, lastOn(earlier));
    }
  }
  // Further tags on a release's commit are releases too, with nothing in them.
  tags.forEach((tag, index) => {
    const node = graph.nodeOf(tag.sha) ?? -1;
    const first = tagAt.get(node) ?? index;
    if (tag === only || (only === null && selected[node])) indexes.add(index);
    if (first !== index) setPrevious(index, first);
    if (tips.includes(tag.sha)) setPrevious(UNRELEASED, index);
  });
  for (const tip of tips) {
    const release = releaseOf[graph.nodeOf(tip) ?? -1] ?? UNRELEASED;
    if (release !== UNRELEASED) setPrevious(UNRELEASED, lastOn(release));
  }

  const released = [...indexes].filter((index) => index !== UNRELEASED).sort((a, b) => b - a);
  return [UNRELEASED, ...released].map((index) => ({
    index,
    tag: tags[index],
    previous: tags[previous.get(index) ?? -1],
  }));
}
