import type { Diagnostic } from "../core/diagnostics/diagnostic.js";

/** What `release` or `tag` did, or with `dryRun` would do. */
export interface ReleasePlan {
  /** One for each project that is released, or one for the whole repository. */
  versions: PlannedVersion[];
  /** The version files and changelogs. */
  files: PlannedFile[];
  /** The changesets that it deletes. */
  removedFiles: Omit<PlannedFile, "action">[];
  /** The message of the release commit; null if no commit is made. */
  commitMessage: string | null;
  /** The annotated tags. Projects that share a tag have one together. */
  tags: PlannedTag[];
  /** The shell command that publishes the commit and the tags; null without a commit or a remote. */
  pushCommand: string | null;
  /** What the user should know or do next. */
  notes: string[];
  /** Warnings that name each commit that could not be used. */
  diagnostics: Diagnostic[];
}

/** The new version of one project. */
export interface PlannedVersion {
  /** Null in a repository without projects. */
  project: string | null;
  /** Such as `1.3.0`. */
  version: string;
  /** Whether the version is one such as `1.3.0-rc.0`. */
  preRelease: boolean;
  /** The name of its tag, also if the tag is left for you to make. */
  tag: string;
  /** Set for a private package that has never had a tag, and gets none. */
  withoutTag?: true;
  /** The tag of the release before it; null for the first one. */
  previousTag: string | null;
  /** The day of the release, as YYYY-MM-DD. */
  date: string;
  /** Its Markdown in the changelog, without the heading. */
  body: string;
}

/** A file that a release writes. */
export interface PlannedFile {
  /** The absolute path. */
  path: string;
  /** Whether the file is new. */
  action: "created" | "updated";
  /** The change as a line for people, such as `update package.json`. */
  summary: string;
}

/** A tag that a release makes. */
export interface PlannedTag {
  /** Such as `v1.3.0`. */
  name: string;
  /** The full id of its commit, in the result of `tag`. */
  commit?: string;
  /** The release notes as plain text, below a title. */
  message: string;
}
