import { posix } from "node:path";
import { findPackagesIn } from "../config-file/find-packages.js";
import { parentOf } from "../core/config/projects.js";
import type { WrittenProject } from "../core/config/settings.js";

export interface AdoptedProject {
  written: WrittenProject;
  /** Whether its tags need no `tag-pattern`. */
  isUsual: boolean;
}

/** The entries for these projects, with one for all that a `*` finds just as they are. */
export function withWildcards(
  root: string,
  projects: ReadonlyMap<string, AdoptedProject>,
): Map<string, WrittenProject> {
  const entries = new Map([...projects].map(([id, { written }]) => [id, written]));
  const plain = new Map<string, { id: string; name: string }>();
  for (const [id, { written, isUsual }] of projects) {
    const [dir = ".", ...more] = written.dirs;
    const isPlain = Object.keys(written).every((key) => /^(?:dirs|package|tag-pattern)$/.test(key));
    if (isUsual && isPlain && dir !== "." && more.length === 0)
      plain.set(dir, { id, name: written.package ?? id });
  }
  const owned = new Set([...entries.values()].flatMap(({ dirs }) => dirs));
  const dirs = [...new Set([...plain.keys()].map(parentOf))].flatMap((parent) => {
    const pattern = posix.join(parent, "*");
    const found = findPackagesIn(root, pattern);
    const same = found.filter(
      ({ dir, name }) => plain.has(dir) && [null, plain.get(dir)?.name].includes(name),
    );
    for (const { dir } of same) entries.delete(plain.get(dir)?.id ?? "");
    const others = found.filter(({ dir }) => !owned.has(dir)).map(({ dir }) => `!${dir}`);
    return same.length > 0 ? [pattern, ...others] : [];
  });
  if (dirs.length > 0) entries.set(entries.has("packages") ? "*" : "packages", { dirs });
  return entries;
}
