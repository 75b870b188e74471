import { join, resolve } from "node:path";
import { globSync } from "glob";
import type { SourceFile, SourceFiles } from "./source-file.js";
import type { TextRange } from "./values.js";

/** A place in a file that holds a version. */
export interface VersionField {
  file: SourceFile;
  range: TextRange;
  /** As the file spells it. */
  text: string;
  /** The spelling that the file needs. */
  format: "semver" | "pep440" | "any";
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
  /** The build computes the version. */
  dynamic: boolean;
  private: boolean;
}

/** What a package asks of another one in the same repository. */
export interface LocalDependency {
  target: Manifest;
  kind: "normal" | "peer" | "dev";
  /** Where the range is written. */
  file: SourceFile;
  keys: string[];
}

/** What a release means for a dependency range. */
export interface RangeUpdate {
  /** Whether the range as it is accepts the new version. */
  fits: boolean;
  /** The range that asks for the new version. */
  raised: string;
}

/** What differs between npm, Cargo and Python. */
export interface Ecosystem {
  manifestName: string;
  read(files: SourceFiles, dir: string): Manifest | null;
  /** The lockfiles that only their own tool can update, with the command that does so. */
  otherLockfiles: Record<string, { command: string; holds: "ranges" | "versions" }>;
  /** Writes the new version to the lockfile in `dir`, if that lists the package. */
  lockVersion?(files: SourceFiles, dir: string, manifest: Manifest, version: string): void;
  workspaces?: {
    /** The folders of the packages, or null if no workspace starts in `dir`. */
    members(files: SourceFiles, dir: string): string[] | null;
    dependencies(files: SourceFiles, owner: Manifest, siblings: Manifest[]): LocalDependency[];
    /** Null for a range that does not follow the package in the repository. */
    updateRange(range: string, from: string, to: string): RangeUpdate | null;
    lockRange?(
      files: SourceFiles,
      dir: string,
      owner: Manifest,
      keys: string[],
      range: string,
    ): void;
  };
}

export function versionField(
  file: SourceFile,
  keys: string[],
  format: VersionField["format"],
): VersionField | null {
  const { range, value } = file.at(...keys) ?? {};
  return range ? { file, range, text: String(value), format } : null;
}

/** The folders that match the globs and have this manifest. A leading `!` excludes. */
export function matchFolders(dir: string, globs: string[], manifestName: string): string[] {
  const patterns = globs.map((glob) => `${glob.replace(/\/+$/, "")}/${manifestName}`);
  const included = patterns.filter((pattern) => !pattern.startsWith("!"));
  const excluded = patterns.flatMap((pattern) => /^!(.*)/.exec(pattern)?.[1] ?? []);
  return globSync(included, { cwd: dir, ignore: ["**/node_modules/**", ...excluded] })
    .sort()
    .map((path) => resolve(dir, join(path, "..")));
}
