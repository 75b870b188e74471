import type { Severity } from "../diagnostics/diagnostic.js";
import type { Bump } from "../model/changelog.js";
import type { Replacement } from "../text/pattern.js";
import type {
  ConventionName,
  Inherit,
  SortOrder,
  StyleName,
  WrittenConfig,
  WrittenEntry,
  WrittenLinks,
} from "./settings.js";

/** A validated configuration with its defaults. Get one from `resolveConfig` or `loadConfig`. */
export interface Config {
  /** The file that it came from, if any. */
  readonly file: string | null;
  readonly sections: readonly SectionConfig[];
  readonly conventions: readonly ConventionName[];
  readonly inherit: Inherit;
  /** The severities that differ from the rules' own. */
  readonly rules: Readonly<Record<string, Severity>>;
  /** The folder that its paths start from. @internal */
  readonly dir: string | null;
  /** Every section, by each lower-case name that it answers to. @internal */
  readonly sectionsByName: ReadonlyMap<string, SectionConfig>;
  /** @internal */
  readonly limits: { subject: number; title: number; bodyLine: number };
  /** From lower-case scope to its title. @internal */
  readonly scopes: ReadonlyMap<string, string>;
  /** @internal */
  readonly ignore: { authors: ReadonlySet<string>; messages: readonly RegExp[] };
  /** @internal */
  readonly history: HistoryConfig;
  /** @internal */
  readonly confirm: boolean;
  /** @internal */
  readonly projects: ProjectsConfig;
  /** @internal */
  readonly output: OutputConfig;
  /** @internal */
  readonly trailerKey: string;
  /** @internal */
  readonly conventional: ConventionalConfig;
  /** @internal */
  readonly untaggedSection: string | null;
  /** @internal */
  readonly jira: JiraConfig;
  /** @internal */
  readonly creditGroups: readonly string[];
  /**
   * What this configuration was resolved from. A spread copy keeps the function, so `resolveConfig`
   * can find what was changed; `JSON.stringify` leaves it out.
   * @internal
   */
  readonly origin: () => { config: Config; settings: WrittenConfig; resolved: Partial<Config> };
}

export interface SectionConfig {
  /** `parent.child` for a subsection. */
  readonly id: string;
  readonly title: string;
  readonly description: string | null;
  readonly aliases: readonly string[];
  readonly bump: Bump;
  readonly hidden: boolean;
  readonly subsections: readonly SectionConfig[];
}

/** @internal */
export interface HistoryConfig {
  gitPath: string | null;
  skipUpTo: string | null;
  /** What the configuration says about one commit, if anything. */
  overrideOf: (sha: string) => Override | undefined;
  tagPattern: RegExp | null;
  tagOrder: "version" | "date";
  preReleases: "fold" | "separate";
}

/** "unlisted" stands for `skip-commits-list`, the rest for `overrides`. @internal */
export type Override = "unlisted" | "skip" | WrittenEntry | WrittenEntry[];

/** @internal */
export interface ProjectsConfig {
  list: readonly ProjectConfig[];
  default: string | null;
  since: string | null;
}

/** @internal */
export interface ProjectConfig {
  name: string;
  /** With forward slashes; "" is the configuration's own folder. */
  dirs: readonly string[];
  tagPattern: RegExp | null;
  changelog: string;
}

/** @internal */
export interface OutputConfig {
  changelog: string;
  links: WrittenLinks | null;
  replacements: readonly Replacement[];
  sort: SortOrder;
  groupByScope: boolean;
  dateFormat: string;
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
