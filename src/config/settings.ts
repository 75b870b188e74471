import type { Severity } from "../diagnostics/diagnostic.js";
import type { Bump, Forge } from "../model/changelog.js";

export type ConventionName = "block" | "trailer" | "conventional" | "tagged-lines";
export type Inherit = "none" | "title" | "all";
export type SortOrder = "newest" | "oldest" | "scope" | "title";
export type StyleName =
  "default" | "keepachangelog" | "clogs" | "gitlab" | "git-cliff" | "git-chglog" | "git-changelog";

/** The configuration as users write it; schema/config.schema.json describes each key. */
export interface WrittenConfig {
  sections?: WrittenSections;
  conventions?: ConventionName[];
  inherit?: Inherit;
  rules?: Record<string, Severity>;
  limits?: { subject?: number; title?: number; "body-line"?: number };
  scopes?: string[] | Record<string, string>;
  ignore?: { authors?: string[]; messages?: string[] };
  "skip-commits-up-to"?: string;
  "skip-commits-list"?: string[];
  overrides?: Record<string, "skip" | WrittenEntry | WrittenEntry[]>;
  confirm?: boolean;
  "tag-pattern"?: string;
  "tag-order"?: "version" | "date";
  "pre-releases"?: "fold" | "separate";
  changelog?: string;
  projects?: Record<string, WrittenProject> | WrittenProjectList;
  "git-path"?: string;
  links?: boolean | WrittenLinks;
  replacements?: WrittenReplacement[];
  sort?: SortOrder;
  "group-by-scope"?: boolean;
  "date-format"?: string;
  style?: StyleName;
  template?: string;
  header?: string;
  footer?: string;
  trailer?: { key?: string };
  conventional?: WrittenConventional;
  "tagged-lines"?: { "untagged-section"?: string };
  jira?: {
    url?: string;
    "key-pattern"?: string;
    types?: Record<string, string>;
    "description-pattern"?: string;
  };
  "credit-groups"?: string[];
}

export type WrittenSections = Record<string, WrittenSection | string | null>;

export interface WrittenSection {
  title?: string;
  description?: string;
  aliases?: string[];
  bump?: Bump;
  hidden?: boolean;
  subsections?: WrittenSections;
}

export interface WrittenEntry {
  section?: string;
  title?: string;
  description?: string;
  inherit?: Inherit;
  "title-is-enough"?: boolean;
  "only-title"?: boolean;
  project?: string | string[];
  scope?: string;
  breaking?: boolean;
  skip?: boolean;
}

export interface WrittenProject {
  dirs: string[];
  "tag-pattern"?: string;
  changelog?: string;
}

export interface WrittenProjectList {
  list: { project: { name: string; dirs: string[] } }[];
  "since-commit"?: string;
  default?: string;
}

export interface WrittenLinks {
  remote?: string;
  repository?: string;
  forge?: Forge | "forgejo";
  commit?: string;
  compare?: string;
  issue?: string;
  "pull-request"?: string;
  user?: string;
}

export interface WrittenReplacement {
  pattern: string;
  replace: string;
}

export interface WrittenConventional {
  pattern?: string;
  replacements?: WrittenReplacement[];
  matchers?: WrittenMatcher[];
  "other-section"?: string;
  "merges-section"?: string;
  "reverts-section"?: string;
  "split-squash"?: boolean;
  "breaking-keywords"?: string[];
}

export interface WrittenMatcher {
  subject?: string;
  body?: string;
  trailer?: string;
  author?: string;
  section?: string;
  scope?: string;
  "default-scope"?: string;
  skip?: boolean;
}
