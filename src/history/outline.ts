import type { Repo } from "../git/repo.js";
import { listTagsMergedInto } from "../git/tags.js";
import { tagsByNode, UNRELEASED } from "../releases/assign.js";
import type { ReleaseTag } from "../releases/tags.js";
import type { Selection } from "./select.js";
import type { Walk } from "./walk.js";

/** A release that was selected, before its entries are known. */
export interface Outline {
  /** What `Walk.releaseOf` calls it. */
  index: number;
  tag: ReleaseTag | undefined;
  previous: ReleaseTag | undefined;
}

/** The selected releases, newest first. The first is always the unreleased one, even if it is empty. */
export async function outlineReleases(
  repo: Repo,
  selection: Selection,
  walked: Walk,
): Promise<Outline[]> {
  const { tags, only, tips, excluded } = selection;
  const { graph, releaseOf, selected } = walked;
  const tagAt = tagsByNode(graph, tags);
  const indexes = new Set<number>();
  const previous = new Map<number, number>();
  const noteEarlier = (release: number, earlier: number) =>
    previous.set(release, Math.max(earlier, previous.get(release) ?? 0));

  for (let node = 0; node < graph.size; node++) {
    if (!selected[node]) continue;
    const release = releaseOf[node] ?? UNRELEASED;
    indexes.add(release);
    for (let index = 0, parent; (parent = graph.parent(node, index)) !== undefined; index++) {
      if (releaseOf[parent] !== release && tagAt.has(parent))
        noteEarlier(release, tagAt.get(parent) ?? 0);
    }
  }
  // Further tags on a release's commit are releases too, with nothing in them.
  tags.forEach((tag, index) => {
    const node = graph.nodeOf(tag.sha) ?? -1;
    const first = tagAt.get(node) ?? index;
    if (tag === only || (only === null && selected[node])) indexes.add(index);
    if (first !== index) noteEarlier(index, first);
    if (tips.includes(tag.sha)) noteEarlier(UNRELEASED, index);
  });

  const released = [...indexes].filter((index) => index !== UNRELEASED).sort((a, b) => b - a);
  const outlines = [UNRELEASED, ...released].map((index) => ({
    index,
    tag: tags[index],
    previous: tags[previous.get(index) ?? -1],
  }));
  // Where a range or skip-commits-up-to cut the walk, the release before it was not met.
  const oldest = outlines.at(-1);
  const sha = oldest?.tag?.sha ?? tips[0];
  if (oldest && !oldest.previous && sha !== undefined && excluded.length > 0 && tags.length > 0) {
    const merged = await listTagsMergedInto(repo.root, sha);
    oldest.previous = tags.findLast((tag) => merged.has(tag.name) && tag.sha !== oldest.tag?.sha);
  }
  return outlines;
}
