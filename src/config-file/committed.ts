import { posix, relative, resolve, sep } from "node:path";
import { readBlobs } from "../git/blobs.js";
import { hasSettings, SEARCH_PLACES } from "./search.js";

/** A configuration file as a commit has it. */
export interface CommittedConfig {
  commit: string;
  /** From the top of the repository. */
  path: string;
  bytes: Buffer;
}

/** Where the search from `folder` looks, in its order, as paths from the top of the repository. */
export function searchPaths(root: string, folder: string): string[] {
  const names = relative(root, resolve(root, folder)).split(sep).filter(Boolean);
  return [...names.map((_, up) => names.slice(0, names.length - up)), []].flatMap((above) =>
    SEARCH_PLACES.map((place) => [...above, place].join("/")),
  );
}

/** For each commit, the first of `paths` that holds settings, or null. */
export async function findCommittedConfigs(
  root: string,
  commits: readonly string[],
  paths: readonly string[],
): Promise<(CommittedConfig | null)[]> {
  const names = commits.flatMap((commit) => paths.map((path) => `${commit}:${path}`));
  const blobs = (await readBlobs(root, names)).values();
  return commits.map((commit) => {
    const found = paths.flatMap((path) => {
      const bytes = blobs.next().value;
      return bytes && (posix.basename(path) !== "package.json" || hasSettings(bytes.toString()))
        ? [{ commit, path, bytes }]
        : [];
    });
    return found[0] ?? null;
  });
}
