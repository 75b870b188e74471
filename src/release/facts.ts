import type { LoadedChangelog } from "../changelog-file/load.js";
import type { BumpConfig, Config, ProjectConfig } from "../core/config/config.js";
import type { Diagnostic, Lazy } from "../core/diagnostics/diagnostic.js";
import type { MkchlogError } from "../core/diagnostics/error.js";
import type { ChangeEntry } from "../core/entries/change.js";
import type { ReleaseHistory, Repository } from "../core/model/changelog.js";
import type { Version } from "../core/model/version.js";
import type { MarkdownFormat } from "../core/render/render.js";
import type { BranchState } from "../git/branch.js";
import type { BaseTags } from "../history/base-version.js";
import type { UnassignedEntry } from "../history/projects.js";
import type { ReleaseAs } from "../history/release-as.js";
import type { ReleaseTag } from "../history/tags.js";
import type { GoModule } from "../packages/go.js";
import type { LocatedVersions } from "../packages/locate.js";
import type { Package } from "../packages/read.js";
import type { StaleLine } from "../packages/stale-lines.js";
import type { WorkspacePackage } from "../packages/workspace.js";
import type { PendingChangeset } from "./changesets.js";
import type { MergedRelease } from "./merged.js";

/** What the user asks for. */
export interface ReleaseRequest extends VersionRequest {
  /** The projects that the user named. */
  projects: readonly ProjectConfig[];
  commit: boolean;
  tag: boolean;
  /** A shell command to run before the commit. */
  run?: string | undefined;
  /** Edited notes, by the name of their project. */
  bodies?: ReadonlyMap<string | null, string>;
}

export interface VersionRequest {
  /** A version, "major", "minor", "patch" or "auto". */
  version: string;
  pre?: string | undefined;
}

/** All that the planner knows. It reads nothing else. */
export interface ReleaseFacts {
  config: Config;
  /** The real paths of the work tree, and of the folder that the configuration's paths start from. */
  root: string;
  base: string;
  /** One for each project, or one for the whole repository. */
  projects: ProjectFacts[];
  packages: Package[];
  /** The packages of the workspaces at the top, also those that are in no project. */
  workspace: WorkspacePackage[];
  changesets: PendingChangeset[];
  groups: BumpConfig["groups"];
  /** In Lerna's fixed mode, the files that changed since the last release. Null if all packages are raised. */
  changedFiles: string[] | null;
  repository: Repository | null;
  template: MarkdownFormat["template"];
  /** The time for the tags in git's form, and its day. */
  time: string;
  date: string;
  branch: BranchState;
  head: string | null;
  /** The name of every tag, whatever it points at. */
  tagNames: ReadonlySet<string>;
  /** The subjects of recent commits, newest first. */
  subjects: string[];
  usesCommitlint: boolean;
  /** The configuration's path from `root`, if it is a file in the work tree. */
  settingsFile: string[];
  /** The files in git's index, as paths from `root`. */
  tracked: ReadonlySet<string>;
  /** Those of them that git does not compare with the disk, and that a release reads or may need. */
  hidden: ReadonlyMap<string, "sparse" | "assume-unchanged">;
  /** The changelogs that git ignores. */
  ignored: ReadonlySet<string>;
  notes: string[];
}

/** What decides the next version of a project, or of the whole repository. */
export interface VersionFacts extends BaseTags {
  project: ProjectConfig | null;
  /** Its releases on all branches, from the earliest to the latest. */
  tags: readonly ReleaseTag[];
  /** Those of them up to the release that the next version follows. */
  releases: readonly ReleaseTag[];
  /** False if it is released under the tags of the whole repository. */
  hasOwnTag: boolean;
  /** A private package that has never had a tag gets a version and a changelog, and no tag. */
  withoutTag: boolean;
  /** For the first tag of a project: the text before the version. */
  tagPrefix: string | null;
  /** A merged release whose notes are out of date. The new one takes its place. */
  replaced?: MergedRelease | undefined;
  /** The day of the new release. */
  date: string;
  goModule?: GoModule | null;
  /** The release that the unreleased entries follow. */
  previous: ReleaseTag | undefined;
  /** The unreleased entries, newest first. */
  entries: readonly ChangeEntry[];
  releaseAs: readonly ReleaseAs[];
  /** Why the version is counted from `final`, if that is in doubt. */
  baseNotes: readonly string[];
  /** An error only matters if the project is released. */
  versions: LocatedVersions | MkchlogError;
  changelog: ChangelogFacts | MkchlogError;
}

export interface ChangelogFacts {
  /** With links resolved. */
  path: string;
  /** From the top of the work tree, for messages. */
  name: string;
  file: LoadedChangelog;
  /** Whether another project writes to it too. */
  isShared: boolean;
}

export interface ProjectFacts extends VersionFacts {
  diagnostics: readonly Lazy<Diagnostic>[];
  unassigned: readonly UnassignedEntry[];
  notes: readonly string[];
  /** Only read for a template that prints it. */
  history: ReleaseHistory | undefined;
  /** The text that its pre-releases took from under Unreleased, oldest first. */
  earlierText: readonly string[];
  untagged: UntaggedRelease | null;
  /** The releases of its changelog that wait for their tags, oldest first. */
  merged: readonly MergedRelease[];
  /** The lines that its earlier releases set, and that no manifest or setting covers. */
  staleLines: readonly StaleLine[];
  /** Set if git has no file in its first folder. */
  missingFolder: { dir: string; movedTo: string | undefined } | null;
}

/** A release that a file tells of, that has no tag, and that contains some of the unreleased entries. */
export interface UntaggedRelease {
  version: Version;
  /** The commit that made it. */
  sha: string;
  file: string;
  isChangelog: boolean;
  contains: (commit: string | null | undefined) => boolean;
}

/** The value, or the error that reading it gave. */
export function required<Value>(value: Value | MkchlogError): Value {
  if (value instanceof Error) throw value;
  return value;
}

export function optional<Value>(value: Value | MkchlogError): Value | null {
  return value instanceof Error ? null : value;
}
