import type { Severity } from "../diagnostics/diagnostic.js";
import type { Bump, Forge } from "../model/changelog.js";

/** A way to write changelog entries in a commit message. */
export type ConventionName = "block" | "trailer" | "conventional" | "tagged-lines";

/** What an entry copies from its commit: nothing, the subject, or the subject and the body. */
export type Inherit = "none" | "title" | "all";

/** What needs an entry: each commit, or each branch. */
export type Requirement = "commit" | "branch";

/** The order of the entries in a section. */
export type SortOrder = "newest" | "oldest" | "scope" | "title";

/** A built-in layout for the Markdown. */
export type StyleName =
  "default" | "keepachangelog" | "clogs" | "gitlab" | "git-cliff" | "git-chglog" | "git-changelog";

/** The configuration as it is written in `.mkchlog.yml`. Every key is optional. */
export interface WrittenConfig {
  /** The sections of the changelog by id, most important first. */
  sections?: WrittenSections;
  /**
   * The commit conventions to read, in order of precedence. A block always wins. Default:
   * `["block"]`.
   */
  conventions?: ConventionName[];
  /** What a block copies from its commit when it does not say. Default: `"none"`. */
  inherit?: Inherit;
  /** With `"branch"`, one entry or skip is enough for all commits of a range. Default: `"commit"`. */
  require?: Requirement;
  /** The severity of each rule. The id of a rule of your own has a slash in it. */
  rules?: Record<string, Severity>;
  /** Lengths for the optional length rules. */
  limits?: {
    /** For subject-length. Default: `72`. */
    subject?: number;
    /** For title-length. Default: `80`. */
    title?: number;
    /** For body-line-length. Default: `100`. */
    "body-line"?: number;
    /** For footer-line-length. Default: `100`. */
    "footer-line"?: number;
    /** For subject-text-length. Default: `72`. */
    "subject-text"?: number;
  };
  /** Letter cases for the optional case rules. */
  cases?: {
    /** For type-case. Default: always lower-case. */
    type?: WrittenCases;
    /** For scope-case. Default: always lower-case. */
    scope?: WrittenCases;
    /** For subject-case. Default: never sentence-case. */
    subject?: WrittenCases;
  };
  /** The conventional types that unknown-type accepts. */
  types?: string[];
  /** The known scopes: a list, or a map from scope to the title that is printed. */
  scopes?: string[] | Record<string, string>;
  /** Commits that need no entry. */
  ignore?: {
    /** Author names or e-mail addresses, matched whole. */
    authors?: string[];
    /** Regular expressions, matched against the message. */
    messages?: string[];
  };
  /** This commit and its ancestors are neither checked nor listed. */
  "skip-commits-up-to"?: string;
  /** Commits that are neither checked nor listed. */
  "skip-commits-list"?: string[];
  /**
   * Corrections to pushed commits, by commit id: skip, the keys of a block, or a list of
   * entries.
   */
  overrides?: Record<string, "skip" | WrittenEntry | WrittenEntry[]>;
  /** Whether the commit-msg hook confirms a good commit in one line. Default: `true`. */
  confirm?: boolean;
  /**
   * A regular expression for the tags that are releases. It may have the groups major, minor,
   * patch and pre, or version. Default: version-like tags.
   */
  "tag-pattern"?: string;
  /** How releases are ordered. Default: `"version"`. */
  "tag-order"?: "version" | "date";
  /** A release's date: that of its tag, or that of the tagged commit in UTC. Default: `"tag"`. */
  "release-date"?: "tag" | "commit";
  /**
   * Whether pre-releases fold into their final release or are listed apart. Default: `"fold"`.
   */
  "pre-releases"?: "fold" | "separate";
  /** A regular expression for the tags whose releases are left out, with their entries. */
  "skip-releases"?: string;
  /** Whether a tagged release without entries is listed. Default: `true`. */
  "empty-releases"?: boolean;
  /** Lists only this many of the selected commits, the newest ones. */
  "max-commits"?: number;
  /** Also lists the commits that an update of a submodule brings in. Default: `false`. */
  submodules?: boolean;
  /** Lists a commit even if it is reverted within its release. Default: `false`. */
  "keep-reverted"?: boolean;
  /** Lists an entry as often as commits repeat it. Default: `false`. */
  "keep-duplicates"?: boolean;
  /** Whether breaking changes come first in their section. Default: `true`. */
  "breaking-first"?: boolean;
  /** Lists breaking changes in the section `breaking`, not in their own. Default: `false`. */
  "group-breaking"?: boolean;
  /** Lists only the commits that change one of these paths, from the repository's root. */
  paths?: string[];
  /** Leaves out the commits that change only these paths. */
  "exclude-paths"?: string[];
  /** How the next version is calculated. */
  bump?: WrittenBump;
  /** The changelog file. Default: the one that exists, such as CHANGES.md; else CHANGELOG.md. */
  changelog?: string;
  /** More files that hold the version, from the configuration's folder. */
  "version-files"?: WrittenVersionFile[];
  /** The projects of a monorepo, by name. */
  projects?: Record<string, WrittenProject> | WrittenProjectList;
  /** The repository that check and gen read, from the configuration's folder. */
  "git-path"?: string;
  /** true turns links on in the default style. So does a map, which also says where they lead. */
  links?: boolean | WrittenLinks;
  /**
   * Rewrites titles and descriptions outside code and links, for example to link to a tracker.
   */
  replacements?: WrittenReplacement[];
  /** The order of the entries in a section. Default: `"newest"`. */
  sort?: SortOrder;
  /** Gives each scope a heading within its section. Default: `false`. */
  "group-by-scope"?: boolean;
  /** How release dates are printed, as for strftime. Default: `"%Y-%m-%d"`. */
  "date-format"?: string;
  /** The layout of the Markdown. Default: `"default"`. */
  style?: StyleName;
  /** A Liquid template to use in place of a style, from the configuration's folder. */
  template?: string;
  /** Markdown above the releases. */
  header?: string;
  /** Markdown below the releases. */
  footer?: string;
  /** Settings of the trailer convention. */
  trailer?: {
    /** The trailer that names the section. Default: `"Changelog"`. */
    key?: string;
  };
  /** Settings of the conventional convention. */
  conventional?: WrittenConventional;
  /** Settings of the tagged-lines convention. */
  "tagged-lines"?: {
    /** Takes the text before the first tagged line. A section's id. */
    "untagged-section"?: string;
  };
  /** Jira look-ups, made only with --online. */
  jira?: {
    /** The site that issues link to. Without JIRA_URL, it is asked, with no token. */
    url?: string;
    /**
     * A regular expression for an issue key in the subject or trailers. Default: keys like ABC-12.
     */
    "key-pattern"?: string;
    /** Maps an issue type to a section's id. */
    types?: Record<string, string>;
    /**
     * A regular expression that picks a part of the description: its first group, or the whole
     * match.
     */
    "description-pattern"?: string;
  };
  /**
   * With --online, members of these GitLab groups or GitHub teams (org/team) are credited like
   * outside contributors.
   */
  "credit-groups"?: string[];
}

/** A way to use capital letters and to join words. */
export type LetterCase =
  | "lower-case"
  | "upper-case"
  | "sentence-case"
  | "start-case"
  | "camel-case"
  | "pascal-case"
  | "kebab-case"
  | "snake-case";

/** The letter cases that a part of the subject may have. */
export interface WrittenCases {
  /** It must have one of these. */
  always?: LetterCase[];
  /** It must have none of these. */
  never?: LetterCase[];
}

/** Sections by id, most important first. A string is the title; with null, the id is the title. */
export type WrittenSections = Record<string, WrittenSection | string | null>;

/** The settings of one section. */
export interface WrittenSection {
  /** The heading that users see. Default: the id. */
  title?: string;
  /** Markdown below the heading. */
  description?: string;
  /** Other names for the id, in any convention. */
  aliases?: string[];
  /**
   * How an entry here raises the version. A subsection takes its parent's, a hidden section
   * none. Default: `"patch"`.
   */
  bump?: Bump;
  /** Accepts entries but never prints them. */
  hidden?: boolean;
  /** Sections within this one, by id. */
  subsections?: WrittenSections;
}

/** The keys of a changelog block, as used in `overrides`. */
export interface WrittenEntry {
  /** The section's id, or parent:child for a subsection. Letter case is ignored. */
  section?: string;
  /** One line for users. Markdown. */
  title?: string;
  /** What users should know beyond the title. Markdown. */
  description?: string;
  /** What to copy from the commit: title copies the subject, all copies subject and body. */
  inherit?: Inherit;
  /** Says on purpose that there is no description. */
  "title-is-enough"?: boolean;
  /** Another name for title-is-enough. */
  "only-title"?: boolean;
  /** The monorepo project, or a list of them. Default: those whose files the commit changes. */
  project?: string | string[];
  /** The part of the product that changed. */
  scope?: string;
  /** Marks the entry as a breaking change, whatever its section. */
  breaking?: boolean;
  /** true leaves the entry out, like changelog: skip. */
  skip?: boolean;
}

/** One project of a monorepo. */
export interface WrittenProject {
  /** Its folders, from the configuration's folder. With a *, each package there is a project. */
  dirs: string[];
  /** Files and folders that do not belong to it, from the configuration's folder. */
  "exclude-paths"?: string[];
  /**
   * A regular expression for its release tags. Default: `NAME@`, `NAME-` or `NAME/` before a
   * version.
   */
  "tag-pattern"?: string;
  /** Its changelog. Default: the one in its first folder, or a new CHANGELOG.md there. */
  changelog?: string;
  /** The name of its package, which works wherever the project's name does. */
  package?: string;
  /** More files that hold the version, from the configuration's folder. */
  "version-files"?: WrittenVersionFile[];
}

/** A file that holds the version: its path, or its path and where the version is. */
export type WrittenVersionFile =
  | string
  | {
      /** A file or a glob. With a leading !, it keeps its version. */
      path: string;
      /** The whole line, with {version}, or {major}, {minor} and {patch}, in place of the version. */
      line?: string;
      /** How often a file may have that line. Default: once. */
      count?: number;
      /** A regular expression with a group around the version, or groups named major, minor and patch. */
      pattern?: string;
    };

/** The projects in the format of the Rust program that is also named mkchlog. */
export interface WrittenProjectList {
  /** The projects. */
  list: {
    /** Its settings. */
    project: {
      /** Its name. */
      name: string;
      /** Its folders, from the configuration's folder. The deepest match wins. */
      dirs: string[];
    };
  }[];
  /** This commit and its ancestors belong to the default project. */
  "since-commit"?: string;
  /** The project of entries that name none and change none. */
  default?: string;
}

/** Where the links of the changelog lead. By default they follow the git remote. */
export interface WrittenLinks {
  /** The git remote to take the address from. Default: `"origin"`. */
  remote?: string;
  /** The repository's address, in place of the remote's. */
  repository?: string;
  /** The kind of host, where its name does not tell. */
  forge?: Forge | "forgejo";
  /** The URL of a commit, with {sha}. */
  commit?: string;
  /** The URL of a comparison, with {from} and {to}. */
  compare?: string;
  /** The URL of an issue, with {number}. */
  issue?: string;
  /** The URL of a pull request, with {number}. */
  "pull-request"?: string;
  /** The URL of a user, with {handle}. */
  user?: string;
  /** False leaves "by @name" out of the default style. Default: `true`. */
  authors?: boolean;
}

/** How the next version is calculated. */
export interface WrittenBump {
  /** Lets the type of a conventional commit decide, in place of its section. Any other type raises the patch. */
  types?: {
    /** A regular expression for the types that raise the major. */
    major?: string;
    /** A regular expression for the types that raise the minor. */
    minor?: string;
    /** A regular expression for the types that raise nothing. */
    none?: string;
  };
  /** The number that every release raises, whatever its entries are. */
  always?: "major" | "minor" | "patch";
  /** For calendar versions: how much of the date they start with, as in 26.1.0, 26.5.0 and 2026.5.18. */
  calendar?: "year" | "month" | "day";
  /** What a major change raises before 1.0.0. Default: `"minor"`. */
  "major-before-1"?: "major" | "minor";
  /** What a minor change raises before 1.0.0. Default: `"minor"`. */
  "minor-before-1"?: "minor" | "patch";
  /** The version of the first release, such as 0.1.0. */
  "first-version"?: string;
  /** Which packages get a patch release with one that they depend on. Default: `"out-of-range"`. */
  dependents?: "out-of-range" | "runtime" | "all";
  /** Groups of projects that are always released together, with one version. */
  fixed?: string[][];
  /** Groups of projects that continue from the highest version among them. */
  linked?: string[][];
}

/** A search and replace with a regular expression. */
export interface WrittenReplacement {
  /** A regular expression. */
  pattern: string;
  /** Its replacement; $1, $name and ${name} stand for groups, $0 for the match. */
  replace: string;
}

/** The settings for Conventional Commits. */
export interface WrittenConventional {
  /**
   * A regular expression for the subject, with the named groups title and, if wanted, type,
   * scope and breaking.
   */
  pattern?: string;
  /** Rewrites the message before it is read. */
  replacements?: WrittenReplacement[];
  /** Tried in order, before the type. The first whose patterns all match decides. */
  matchers?: WrittenMatcher[];
  /** Takes the commits that are not conventional or have an unknown type. A section's id. */
  "other-section"?: string;
  /** Lists merge commits. A section's id. */
  "merges-section"?: string;
  /** Lists the reverts that git wrote. A section's id. */
  "reverts-section"?: string;
  /** Reads each line of the body like * fix: text as an entry of its own. Default: `false`. */
  "split-squash"?: boolean;
  /** Reads each line of the message as a subject of its own. Default: `false`. */
  "split-lines"?: boolean;
  /** A commit that is not conventional gets no entry, even if a matcher has a section for it. Default: `false`. */
  strict?: boolean;
  /** Lets a breaking change be skipped like any other commit. Default: `false`. */
  "skip-breaking"?: boolean;
  /**
   * The footers that announce a breaking change. Default: `["BREAKING CHANGE", "BREAKING-
   * CHANGE"]`.
   */
  "breaking-keywords"?: string[];
}

/** Sends the commits that match all its patterns to a section, or skips them. */
export interface WrittenMatcher {
  /** A regular expression for the subject. */
  subject?: string;
  /** A regular expression for the body. */
  body?: string;
  /** A regular expression for any one trailer, as Key: value. */
  trailer?: string;
  /** A regular expression for the author, as `Name <e-mail>`. */
  author?: string;
  /** The id of one commit, or its first 7 characters or more. */
  commit?: string;
  /** A regular expression for the whole message. In section and scope, $1 stands for its first group. */
  message?: string;
  /** Whether the message must be conventional, or must not be. */
  conventional?: boolean;
  /** Whether the commit must be a breaking change, or must not be. */
  breaking?: boolean;
  /** Where the commit goes. A section's id. */
  section?: string;
  /** The scope that it gets. */
  scope?: string;
  /** The scope that it gets if it has none. */
  "default-scope"?: string;
  /** Leaves the commit out, unless it is a breaking change. */
  skip?: boolean;
}
