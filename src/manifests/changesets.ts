import { join } from "node:path";
import { listFolder } from "../files/plan.js";
import { count } from "../text/words.js";

/** Changesets itself reads none of these. */
const NO_CHANGESET = /^(?:\.|(?:README|AGENTS|CLAUDE|GEMINI)\.md$)/i;

/** A note that names the pending files of the tool Changesets, if there are any. */
export function describeChangesets(root: string): string[] {
  const names = listFolder(join(root, ".changeset"))
    .filter((name) => name.endsWith(".md") && !NO_CHANGESET.test(name))
    .sort();
  if (names.length === 0) return [];
  return [
    `mkchlog does not read the ${count(names.length, "file")} in .changeset: ${names.join(", ")}. Move their text to an Unreleased section of the changelog, and delete them.`,
  ];
}
