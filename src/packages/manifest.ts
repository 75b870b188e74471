import { join, resolve } from "node:path";
import { globSync } from "glob";
import { composed } from "../files/paths.js";
import type { VersionPart } from "./line-form.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";

/** A place in a file that holds a version, as the file spells it. */
export interface VersionField extends Place {
  /** The spelling that the file needs. */
  format: "semver" | "pep440" | "numbers" | "any";
  /** Set if it holds only one number of the version. */
  part?: VersionPart;
  /** Set for a package that gets the shared version only when it has changed. */
  mayLag?: boolean;
}

export interface Manifest {
  ecosystem: Ecosystem;
  file: SourceFile;
  /** Absolute. */
  dir: string;
  name: string | null;
  /** In the workspace's manifest, if the version is inherited. */
  version: VersionField | null;
  inherited: boolean;
  /** Where the build takes the version from, if no file is known to hold it. */
  dynamic?: "tag" | "unknown";
  /** The text before the version in its tags, if the ecosystem prescribes it. */
  tagPrefix?: string;
  private: boolean;
}

/** A lockfile that depends on a package's ranges, and that only its own tool can update. */
export interface OtherLockfile {
  /** From the top of the work tree. */
  name: string;
  /** Updates it, when run in its folder. */
  command: string;
}

/** What a package asks of another one in the same repository. */
export interface LocalDependency {
  target: Manifest;
  kind: "normal" | "peer" | "dev";
  range: Place;
  /** Where lockfiles repeat the range. */
  locked?: Place[];
}

/** What a release means for a dependency range. */
export interface RangeUpdate {
  /** Whether the range accepts the new version. */
  fits: boolean;
  /** The range to write if it fits and need not ask for more. */
  kept: string;
  /** The range that asks for the new version. */
  raised: string;
}

/** All that differs between npm, Cargo, Python and Go. */
export interface Ecosystem {
  manifestName: string;
  read(files: WorkTree, dir: string): Manifest | null;
  /** Another file in `dir` that gives a package its version, in a way that cannot be followed. */
  unknownVersion?(files: WorkTree, dir: string): SourceFile | null;
  /** The lockfiles that list this package, and that only their own tool can update. */
  otherLockfiles?(files: WorkTree, manifest: Manifest): OtherLockfile[];
  /** The folders that this package takes others from, whether or not they are in its workspace. */
  usedFolders?(files: WorkTree, manifest: Manifest): string[];
  /** Where the lockfiles in `dir` repeat the versions of these packages. */
  lockedVersions?(files: WorkTree, dir: string, manifests: Manifest[]): [Manifest, Place][];
  workspaces?: {
    /** Whether to look for a workspace one folder down, in a repository that is no package itself. */
    startsInSubfolders?: boolean;
    /** The folders of the packages, or null if no workspace starts in `dir`. */
    members(files: WorkTree, dir: string): string[] | null;
    /** Whether the manifest at the top is no package, and only holds the others. */
    onlyHoldsOthers?(top: Manifest): boolean;
    dependencies(files: WorkTree, owner: Manifest, siblings: Manifest[]): LocalDependency[];
    /** Null for a range that does not follow the package in the repository. */
    updateRange(
      dependency: Pick<LocalDependency, "kind" | "range">,
      from: string,
      to: string,
    ): RangeUpdate | null;
  };
}

/** An operator and one version, such as `^1.2.0` or `= 1.2`. */
export const SIMPLE_RANGE = /^(\s*(?:[~^=]|>=)?\s*)(\d+(?:\.\d+){0,2})([-+][\w.+-]+)?\s*$/;

/** A range that names the pre-release that it follows is always rewritten, so that none is left behind. */
export function namesPreRelease(range: string, from: string): boolean {
  return from.includes("-") && range.includes(from);
}

export function versionField(
  file: SourceFile,
  keys: string[],
  format: VersionField["format"],
): VersionField | null {
  const [place] = file.place(...keys);
  return place ? { ...place, format } : null;
}

/** The folders that match the globs and have this manifest. A leading `!` excludes. */
export function matchFolders(dir: string, globs: string[], manifestName: string): string[] {
  const patterns = globs.map((glob) => `${glob.replace(/\/+$/, "")}/${manifestName}`);
  const included = patterns.filter((pattern) => !pattern.startsWith("!"));
  const excluded = patterns.flatMap((pattern) => /^!(.*)/.exec(pattern)?.[1] ?? []);
  // Testing each path against `ignore` is most of the time, and only `**` goes deep into that folder.
  const isDeep = included.some((pattern) => pattern.includes("**"));
  const ignore = isDeep ? ["**/node_modules/**", ...excluded] : excluded;
  return globSync(included, { cwd: dir, ...(ignore.length > 0 && { ignore }) })
    .filter((path) => !/(?:^|[\\/])node_modules[\\/]/.test(path))
    .sort()
    .map((path) => resolve(dir, composed(dir, join(path, ".."))));
}
