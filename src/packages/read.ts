import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { addTo } from "../core/model/groups.js";
import type { Ecosystem, LocalDependency, Manifest, VersionField } from "./manifest.js";
import type { Place, WorkTree } from "./source-file.js";
import { ECOSYSTEMS, workspaceAt } from "./workspace.js";

/** A manifest, with all that depends on its version. */
export interface Package extends Manifest {
  /** Where lockfiles repeat its version. */
  lockedVersions: Place[];
  dependencies: Dependency[];
  /** The lockfiles above it that only their own tool can update. */
  otherLockfiles: ({ name: string } & Ecosystem["otherLockfiles"][string])[];
}

export interface Dependency extends Pick<LocalDependency, "kind" | "range"> {
  owner: Package;
  target: Package;
  /** Where lockfiles repeat the range. */
  lockedRanges: Place[];
}

/** The packages that hold these versions, and the other members of their workspaces. */
export function readPackages(files: WorkTree, fields: readonly VersionField[]): Package[] {
  return ECOSYSTEMS.flatMap((ecosystem) => {
    const packages = relatedManifests(files, ecosystem, fields).map((manifest): Package => ({
      ...manifest,
      lockedVersions: [],
      dependencies: [],
      otherLockfiles: [],
    }));
    const below = new Map<string, Package[]>();
    for (const one of packages) for (const dir of files.above(one.dir)) addTo(below, dir, one);
    for (const [dir, inside] of below) {
      for (const [one, place] of ecosystem.lockedVersions?.(files, dir, inside) ?? [])
        (one as Package).lockedVersions.push(place);
      for (const [name, tool] of Object.entries(ecosystem.otherLockfiles)) {
        const path = join(dir, name);
        for (const one of existsSync(path) ? inside : [])
          one.otherLockfiles.push({ name: files.name(path), ...tool });
      }
    }
    for (const owner of packages) {
      const found = ecosystem.workspaces?.dependencies(files, owner, packages) ?? [];
      const above = files.above(owner.dir);
      owner.dependencies = found.map(({ target, kind, range, locked }) => {
        const lockedRanges = locked ? above.flatMap(locked) : [];
        return { owner, target: target as Package, kind, range, lockedRanges };
      });
    }
    return packages;
  });
}

function relatedManifests(
  files: WorkTree,
  ecosystem: Ecosystem,
  fields: readonly VersionField[],
): Manifest[] {
  const paths = fields.map(({ file }) => file.path);
  const dirs = new Set(
    paths.filter((path) => basename(path) === ecosystem.manifestName).map(dirname),
  );
  const manifests = [
    ...[...dirs].flatMap((dir) => ecosystem.read(files, dir) ?? []),
    ...[...new Set([...dirs].flatMap((dir) => files.above(dir)))].flatMap((top) => {
      const members = workspaceAt(files, ecosystem, top) ?? [];
      return members.some(({ dir }) => dirs.has(dir)) ? members : [];
    }),
  ];
  return [...new Map(manifests.map((manifest) => [manifest.file, manifest])).values()];
}
