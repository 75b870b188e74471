import { basename, dirname, join } from "node:path";
import { addTo } from "../core/model/groups.js";
import type {
  Ecosystem,
  LocalDependency,
  Manifest,
  OtherLockfile,
  VersionField,
} from "./manifest.js";
import { unlessUnreadable, type Place, type WorkTree } from "./source-file.js";
import { ECOSYSTEMS, workspaceAt } from "./workspace.js";

/** A manifest, with all that depends on its version. */
export interface Package extends Manifest {
  /** Where lockfiles repeat its version. */
  lockedVersions: Place[];
  dependencies: Dependency[];
  otherLockfiles: OtherLockfile[];
}

export interface Dependency extends Pick<LocalDependency, "kind" | "range"> {
  owner: Package;
  target: Package;
  /** Where lockfiles repeat the range. */
  lockedRanges: Place[];
}

/**
 * The packages that hold these versions, the other members of their workspaces, and the packages
 * among the `tracked` files that use one of them by its path.
 */
export function readPackages(
  files: WorkTree,
  fields: readonly VersionField[],
  tracked: Iterable<string>,
): Package[] {
  return ECOSYSTEMS.flatMap((ecosystem) => {
    const related = withUsers(files, ecosystem, ownManifests(files, ecosystem, fields), tracked);
    const packages = related.map((manifest): Package => ({
      ...manifest,
      lockedVersions: [],
      dependencies: [],
      otherLockfiles: ecosystem.otherLockfiles?.(files, manifest) ?? [],
    }));
    const below = new Map<string, Package[]>();
    for (const one of packages) for (const dir of files.above(one.dir)) addTo(below, dir, one);
    for (const [dir, inside] of below) {
      // Through a path, a lockfile can list a package outside its folder.
      const listed = ecosystem.usedFolders ? packages : inside;
      for (const [one, place] of ecosystem.lockedVersions?.(files, dir, listed) ?? [])
        (one as Package).lockedVersions.push(place);
    }
    for (const owner of packages) {
      const found = ecosystem.workspaces?.dependencies(files, owner, packages) ?? [];
      owner.dependencies = found.map(({ target, kind, range, locked: lockedRanges = [] }) => {
        return { owner, target: target as Package, kind, range, lockedRanges };
      });
    }
    return packages;
  });
}

/** The manifests whose version is in one of the fields' files, also in a Python module below them. */
function ownManifests(
  files: WorkTree,
  ecosystem: Ecosystem,
  fields: readonly VersionField[],
): Manifest[] {
  const held = new Set(fields.map(({ file }) => file));
  const dirs = new Set([...held].flatMap(({ path }) => files.above(dirname(path))));
  return [...dirs]
    .flatMap((dir) => unlessUnreadable(() => ecosystem.read(files, dir)) ?? [])
    .filter(({ file, version }) => held.has(file) || (version && held.has(version.file)));
}

function withUsers(
  files: WorkTree,
  ecosystem: Ecosystem,
  own: readonly Manifest[],
  tracked: Iterable<string>,
): Manifest[] {
  const users = own.length > 0 ? usersByFolder(files, ecosystem, tracked) : undefined;
  const related = new Map(own.map((manifest) => [manifest.dir, manifest]));
  const ownFolders = new Set(related.keys());
  const added = new Set<Manifest[]>();
  for (const { dir } of related.values()) {
    const read = (top: string) => workspaceAt(files, ecosystem, top);
    const workspaces = files
      .above(dir)
      .map((top) => (ownFolders.has(dir) ? read(top) : unlessUnreadable(() => read(top))) ?? [])
      .filter((members) => !added.has(members) && members.some((one) => one.dir === dir));
    for (const members of workspaces) added.add(members);
    for (const one of [...workspaces.flat(), ...(users?.get(dir) ?? [])])
      if (!related.has(one.dir)) related.set(one.dir, one);
  }
  return [...new Map([...related.values()].map((manifest) => [manifest.file, manifest])).values()];
}

/** For each folder, the packages that name it in a path, such as a `fuzz/` outside the workspace. */
function usersByFolder(
  files: WorkTree,
  ecosystem: Ecosystem,
  tracked: Iterable<string>,
): Map<string, Manifest[]> {
  const users = new Map<string, Manifest[]>();
  const { manifestName } = ecosystem;
  for (const name of ecosystem.usedFolders ? tracked : []) {
    if (!name.endsWith(manifestName) || basename(name) !== manifestName) continue;
    unlessUnreadable(() => {
      const user = ecosystem.read(files, dirname(join(files.root, name)));
      if (user)
        for (const dir of ecosystem.usedFolders?.(files, user) ?? []) addTo(users, dir, user);
    });
  }
  return users;
}
