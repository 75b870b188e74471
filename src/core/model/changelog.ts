/** Releases with their entries: what `generate` returns and `gen --format json` prints. */
export interface Changelog {
  /** The version of this format. New fields may be added without changing it. */
  schemaVersion: 1;
  /** Null if neither the settings nor a remote say where the project is hosted. */
  repository: Repository | null;
  /** The releases, newest first. */
  releases: Release[];
}

/** A code hosting service. `gitea` also stands for Forgejo. */
export type Forge = "github" | "gitlab" | "bitbucket" | "gitea" | "azure";

/** Where the project is hosted. A URL pattern is null if it is not known. */
export interface Repository {
  /** The hosting service, if it is known. */
  forge: Forge | null;
  /** The repository's web page. */
  url: string | null;
  /** The path of that page, such as `group/project`. */
  path: string | null;
  /** The URL of a commit, with the placeholder `{sha}`. */
  commit: string | null;
  /** The URL that compares two tags, with the placeholders `{from}` and `{to}`. */
  compare: string | null;
  /** The URL of an issue, with the placeholder `{number}`. */
  issue: string | null;
  /** The URL of a pull request, with the placeholder `{number}`. */
  pullRequest: string | null;
  /** The URL of a user's profile, with the placeholder `{handle}`. */
  user: string | null;
}

/** One version's changes, or those that are not released yet. */
export interface Release {
  /** Such as `1.2.0`. Null, as are `tag` and `date`, while the changes are unreleased. */
  version: string | null;
  /** The name of its git tag, such as `v1.2.0`. */
  tag: string | null;
  /** The day of the release, as YYYY-MM-DD. */
  date: string | null;
  /** The tag of the release before it; null for the first one. */
  previousTag: string | null;
  /** The page that shows the changes since `previousTag`, if it is known. */
  compareUrl: string | null;
  /** The sections that have entries, in the configured order. */
  sections: Section[];
  /** Read only where a template may print it. @internal */
  history?: ReleaseHistory;
}

/** What git knows about a release beyond its entries. @internal */
export interface ReleaseHistory {
  /** The tagged commit, and its day in UTC. */
  sha: string | null;
  commitDate: string | null;
  previousSha: string | null;
  previousCommitDate: string | null;
  /** The message of an annotated tag. */
  message: string | null;
  /** Also those without an entry. */
  commitCount: number;
  /** The e-mail addresses, in lower case, whose first commit is in this release. */
  newAuthors: string[];
}

/** Which number of the version a change raises. */
export type Bump = "major" | "minor" | "patch" | "none";

/** The entries of one kind in a release, such as its bug fixes. */
export interface Section {
  /** Its id in the configuration; `parent.child` for a subsection. */
  id: string;
  /** The heading that users see. */
  title: string;
  /** Markdown to print below the heading. */
  description: string | null;
  /** How an entry in this section raises the version. */
  bump: Bump;
  /** Its own entries, without those of its subsections. */
  entries: Entry[];
  /** The sections inside it. */
  subsections: Section[];
}

/** One change, as users read about it. */
export interface Entry {
  /** One line of Markdown, as the author wrote it; `render` escapes it. */
  title: string;
  /** More about the change, in Markdown. */
  description: string | null;
  /** The part of the project that changed, such as `api`. */
  scope: string | null;
  /** Whether it is marked as a breaking change. */
  breaking: boolean;
  /** The pull request that brought in the commit, if it is known. */
  pullRequest: Reference | null;
  /** The issues that the commit closes. */
  closes: Reference[];
  /** The commit that the entry comes from. */
  commit: EntryCommit;
  /** The ids of other commits in the release that have the same entry. */
  repeatedIn: string[];
  /** The author, then the co-authors. */
  authors: Person[];
  /** The Jira issue that the commit names. Only an online look-up sets it. */
  jira: JiraIssue | null;
}

/** An issue or a pull request. */
export interface Reference {
  /** Its number: 12 for `#12`. */
  number: number;
  /** Its web page, if it is known. */
  url: string | null;
}

/** The commit that an entry comes from. */
export interface EntryCommit {
  /** The full commit id. Null, as is `date`, for a message that did not come from git. */
  sha: string | null;
  /** Its web page, if it is known. */
  url: string | null;
  /** The author date, ISO 8601. */
  date: string | null;
  /** The subject line of the message. */
  subject: string;
  /** The text for developers below the subject. */
  body: string;
  /** The message's trailers, in their order. */
  trailers: Trailer[];
}

/** A `Key: value` line at the end of a commit message. */
export interface Trailer {
  /** The text before the colon, such as `Signed-off-by`. */
  key: string;
  /** The text after the colon. */
  value: string;
}

/** An author or co-author of a commit. */
export interface Person {
  /** The name that the commit gives. */
  name: string;
  /** The e-mail address that the commit gives. */
  email: string;
  /** The user name on the forge, without `@`, if it is known. */
  handle: string | null;
  /** The profile page on the forge, if it is known. */
  url: string | null;
  /** Whether to thank them: an outside contributor, or in a group that `credit-groups` names. */
  credit: boolean;
}

/** An issue that was looked up in Jira. */
export interface JiraIssue {
  /** Such as `APP-12`. */
  key: string;
  /** Its web page. */
  url: string;
  /** Its title. */
  summary: string;
  /** The name of its issue type, such as `Story`. */
  type: string | null;
  /** Its labels. */
  labels: string[];
  /** Its description, or the part that `jira.description-pattern` matches. */
  description: string | null;
}

/** Every entry of these sections and their subsections, in the order of the changelog. @internal */
export function entriesOf(sections: readonly Section[]): Entry[] {
  return sections.flatMap((section) => section.entries.concat(entriesOf(section.subsections)));
}
