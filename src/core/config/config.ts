import type { Severity } from "../diagnostics/diagnostic.js";
import type { Bump } from "../model/changelog.js";
import type { Version } from "../model/version.js";
import type { Replacement } from "../text/pattern.js";
import type {
  ConventionName,
  Inherit,
  Requirement,
  SortOrder,
  StyleName,
  WrittenCases,
  WrittenBump,
  WrittenConfig,
  WrittenEntry,
  WrittenLinks,
} from "./settings.js";
import type { FoundPackage } from "./source.js";

/** A validated configuration with its defaults. Get one from `resolveConfig` or `loadConfig`. */
export interface Config {
  /** The absolute path of the file that it was loaded from, or null. */
  readonly file: string | null;
  /** The sections of the changelog, most important first. */
  readonly sections: readonly SectionConfig[];
  /** The commit conventions that are read, in order of precedence. */
  readonly conventions: readonly ConventionName[];
  /** What an entry copies from its commit when it has no `inherit` key. */
  readonly inherit: Inherit;
  /** Whether each commit needs an entry, or only each range that is checked. */
  readonly require: Requirement;
  /** The severities that the configuration sets, by rule id. Other rules have their default. */
  readonly rules: Readonly<Record<string, Severity>>;
  /** The folder that its paths are relative to. @internal */
  readonly dir: string | null;
  /** Every section, by its lower-case id and aliases. @internal */
  readonly sectionsByName: ReadonlyMap<string, SectionConfig>;
  /** The limits of the length rules. @internal */
  readonly limits: {
    subject: number;
    title: number;
    bodyLine: number;
    footerLine: number;
    subjectText: number;
  };
  /** The letter cases of the case rules. @internal */
  readonly cases: Record<"type" | "scope" | "subject", WrittenCases>;
  /** The types that `unknown-type` accepts. @internal */
  readonly types: readonly string[];
  /** From lower-case scope to its title. @internal */
  readonly scopes: ReadonlyMap<string, string>;
  /** The commits that need no entry. Authors are in lower case. @internal */
  readonly ignore: { authors: ReadonlySet<string>; messages: readonly RegExp[] };
  /** Which commits and tags are read. @internal */
  readonly history: HistoryConfig;
  /** How the next version is calculated. @internal */
  readonly bump: BumpConfig;
  /** Whether the commit-msg hook prints a line for a good commit. @internal */
  readonly confirm: boolean;
  /** The projects of a monorepo. @internal */
  readonly projects: ProjectsConfig;
  /** The setting `version-files`. @internal */
  readonly versionFiles: readonly VersionFileConfig[];
  /** How the changelog is printed. @internal */
  readonly output: OutputConfig;
  /** The setting `trailer.key`. @internal */
  readonly trailerKey: string;
  /** The settings for Conventional Commits. @internal */
  readonly conventional: ConventionalConfig;
  /** The id of the section in `tagged-lines.untagged-section`. @internal */
  readonly untaggedSection: string | null;
  /** The settings for Jira look-ups. @internal */
  readonly jira: JiraConfig;
  /** The setting `credit-groups`. @internal */
  readonly creditGroups: readonly string[];
  /** What it was resolved from, so that `resolveConfig` can find what was changed in a copy. @internal */
  readonly origin: ConfigOrigin;
}

/** Plain data, so that a configuration can be resolved again after JSON or `structuredClone`. @internal */
export interface ConfigOrigin {
  settings: WrittenConfig;
  /** The values that an earlier copy had changed in their resolved form. */
  resolved: Partial<Config>;
  file: string | null;
  dir: string | null;
  isFromCommit: boolean;
  /** What each wildcard of the projects found. */
  packages: [pattern: string, found: FoundPackage[]][];
  /** The maps of the settings whose keys JavaScript reorders, because some are numbers. */
  keyOrders: [path: string[], keys: string[]][];
}

/** A section of the changelog, with its defaults filled in. */
export interface SectionConfig {
  /** The name that commits use; `parent.child` for a subsection. */
  readonly id: string;
  /** The heading that users see. */
  readonly title: string;
  /** Markdown below the heading. */
  readonly description: string | null;
  /** Other names that commits may use for it. */
  readonly aliases: readonly string[];
  /** The part of the version that an entry in this section raises. */
  readonly bump: Bump;
  /** If true, its entries are valid but never printed. */
  readonly hidden: boolean;
  /** The sections within this one, in order. */
  readonly subsections: readonly SectionConfig[];
}

/** @internal */
export interface HistoryConfig {
  gitPath: string | null;
  skipUpTo: string | null;
  /** What the configuration says about one commit, or else about the one it was cherry-picked from. */
  overrides: { of(sha: string, message: string): Override | undefined };
  tagPattern: RegExp | null;
  tagOrder: "version" | "date";
  releaseDate: "tag" | "commit";
  maxCommits: number | null;
  submodules: boolean;
  preReleases: "fold" | "separate";
  skipReleases: RegExp | null;
  emptyReleases: boolean;
  keepReverted: boolean;
  keepDuplicates: boolean;
  paths: readonly string[];
  excludePaths: readonly string[];
}

/** @internal */
export interface BumpConfig {
  /** Null if the sections decide. */
  types: Record<"major" | "minor" | "none", RegExp | null> | null;
  /** What each size of change raises while the major is 0. */
  before1: { major: "major" | "minor"; minor: "minor" | "patch"; patch: "patch" };
  firstVersion: Version | null;
  /** Null if the entries decide. */
  always: "major" | "minor" | "patch" | null;
  /** Null for semantic versions. */
  calendar: CalendarUnit | null;
  dependents: NonNullable<WrittenBump["dependents"]>;
  /** Lists of names, which may have wildcards. Null if the settings have neither kind. */
  groups: Record<"fixed" | "linked", readonly (readonly string[])[]> | null;
}

/** @internal */
export type CalendarUnit = "year" | "month" | "day";

/** "unlisted" means that the commit is in `skip-commits-list`. The others come from `overrides`. @internal */
export type Override = "unlisted" | "skip" | WrittenEntry | WrittenEntry[];

/** @internal */
export interface ProjectsConfig {
  list: readonly ProjectConfig[];
  /** False if a `*` may stand for more projects than these, so that no name can be called unknown. */
  isComplete: boolean;
  default: string | null;
  since: string | null;
}

/** @internal */
export interface ProjectConfig {
  name: string;
  /** With forward slashes; "" is the configuration's own folder. */
  dirs: readonly string[];
  tagPattern: RegExp | null;
  /** Null to use the file that its first folder has. */
  changelog: string | null;
  /** The name that it is published under. */
  packageName: string | null;
  versionFiles: readonly VersionFileConfig[];
  /** Match the files that do not belong to it, although they are in its folders. */
  excluded: readonly RegExp[];
  /** Set if a wildcard found it. */
  found: { isPrivate: boolean; version: string | null } | null;
}

/** @internal */
export interface VersionFileConfig {
  /** From the configuration's folder, with forward slashes. */
  path: string;
  /** The path has a leading `!`: these files keep their version. */
  keep: boolean;
  pattern: RegExp | null;
  /** A line with placeholders, and how often the file may have it. */
  line: string | null;
  count: number;
}

/** @internal */
export interface OutputConfig {
  /** Null to use the file that the folder has. */
  changelog: string | null;
  links: WrittenLinks | null;
  replacements: readonly Replacement[];
  sort: SortOrder;
  breakingFirst: boolean;
  groupBreaking: boolean;
  groupByScope: boolean;
  dateFormat: string;
  /** False if the date format is the default, which gives way to that of an existing changelog. */
  dateFormatIsSet: boolean;
  /** The same for the style. */
  styleIsSet: boolean;
  style: StyleName;
  template: string | null;
  header: string | null;
  footer: string | null;
}

/** @internal */
export interface ConventionalConfig {
  pattern: RegExp | null;
  replacements: readonly Replacement[];
  matchers: readonly Matcher[];
  otherSection: string | null;
  mergesSection: string | null;
  revertsSection: string | null;
  splitSquash: boolean;
  splitLines: boolean;
  strict: boolean;
  skipBreaking: boolean;
  breakingKeywords: readonly string[];
  /** The types that are skipped where no section takes them. */
  skippedTypes: readonly string[];
}

/** @internal */
export interface Matcher {
  subject: RegExp | null;
  body: RegExp | null;
  trailer: RegExp | null;
  author: RegExp | null;
  message: RegExp | null;
  /** The start of a commit's id, in lower case. */
  commit: string | null;
  conventional: boolean | null;
  breaking: boolean | null;
  /** An id, or a name with groups of `message` in it. */
  section: string | null;
  scope: string | null;
  defaultScope: string | null;
  skip: boolean;
}

/** @internal */
export interface JiraConfig {
  url: string | null;
  keyPattern: RegExp | null;
  /** From lower-case issue type to section id. */
  types: ReadonlyMap<string, string>;
  descriptionPattern: RegExp | null;
}
