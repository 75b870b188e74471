import type { ProjectConfig } from "../core/config/config.js";
import type { CommitGraph, SortedGraph } from "./graph.js";
import type { ReleaseTag } from "./tags.js";

/** Which commits to read, and which of their releases to keep. */
export interface Selection {
  /** Null for the whole repository. */
  project: ProjectConfig | null;
  /** The commits to start from. */
  tips: string[];
  /** The commits that are left out, with their ancestors. */
  excluded: string[];
  /** The tags that end a release, earliest first. */
  tags: ReleaseTag[];
  /** Those of them that come before the selected commits' own release, on whatever branch they are. */
  earlier: ReleaseTag[];
  /** As `tags`, and also the pre-releases that are listed as part of their final release. */
  allTags: ReleaseTag[];
  /** A single release, or the unreleased commits; null keeps all that is read. */
  only: ReleaseTag | "unreleased" | null;
  /** Whether releases are listed whole, also with their commits on other branches. */
  all: boolean;
  /** The full id of `skip-commits-up-to`. */
  skipUpTo: string | null;
}

/** The graph of the commits that were read for a selection. */
export interface History extends SortedGraph {
  graph: CommitGraph;
  /** For each node: an index into the selection's tags, or UNRELEASED. */
  releaseOf: Int32Array;
  /** For each node: 1 if the commit was asked for. Git may have printed more than those. */
  selected: Uint8Array;
  /** The commits that the log started from. */
  starts: string[];
  /** By node: the value of its `Release-As` trailer. */
  releaseAs: Map<number, string>;
}

/** Whether a version or tag name that the user gave means this tag. */
export function isNamedBy(release: string, tag: ReleaseTag): boolean {
  return release === tag.name || release.replace(/^v(?=\d)/i, "") === tag.version.text;
}
