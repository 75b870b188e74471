/** What `gen --format json` prints; schema/changelog.schema.json describes each field. */
export interface Changelog {
  schemaVersion: 1;
  repository: Repository | null;
  /** Newest first. */
  releases: Release[];
}

export type Forge = "github" | "gitlab" | "bitbucket" | "gitea" | "azure";

/** Where the project lives. Each pattern is a URL with the placeholders that its comment names. */
export interface Repository {
  forge: Forge | null;
  url: string | null;
  /** Such as `group/project`. */
  path: string | null;
  /** `{sha}` */
  commit: string | null;
  /** `{from}`, `{to}` */
  compare: string | null;
  /** `{number}` */
  issue: string | null;
  /** `{number}` */
  pullRequest: string | null;
  /** `{handle}` */
  user: string | null;
}

export interface Release {
  /** Null, as are `tag` and `date`, while the changes are unreleased. */
  version: string | null;
  tag: string | null;
  /** YYYY-MM-DD. */
  date: string | null;
  previousTag: string | null;
  compareUrl: string | null;
  sections: Section[];
}

export type Bump = "major" | "minor" | "patch" | "none";

export interface Section {
  /** `parent.child` for a subsection. */
  id: string;
  title: string;
  description: string | null;
  bump: Bump;
  entries: Entry[];
  subsections: Section[];
}

export interface Entry {
  /** Markdown as the author wrote it; `render` makes it safe. */
  title: string;
  description: string | null;
  scope: string | null;
  breaking: boolean;
  pullRequest: Reference | null;
  /** The issues that the commit closes. */
  closes: Reference[];
  commit: EntryCommit;
  /** Other commits of the release that carry the same entry. */
  repeatedIn: string[];
  /** The author, then the co-authors. */
  authors: Person[];
  jira: JiraIssue | null;
}

export interface Reference {
  number: number;
  url: string | null;
}

export interface EntryCommit {
  /** Null, as is `date`, for a message that did not come from git. */
  sha: string | null;
  url: string | null;
  /** The author date, ISO 8601. */
  date: string | null;
  subject: string;
  body: string;
  trailers: Trailer[];
}

export interface Trailer {
  key: string;
  value: string;
}

export interface Person {
  name: string;
  email: string;
  handle: string | null;
  url: string | null;
  /** Whether to thank them: an outside contributor, or in a group that `credit-groups` names. */
  credit: boolean;
}

export interface JiraIssue {
  key: string;
  url: string;
  summary: string;
  type: string | null;
  labels: string[];
  description: string | null;
}

/** Every entry of these sections and their subsections, in the order of the changelog. @internal */
export function entriesOf(sections: readonly Section[]): Entry[] {
  return sections.flatMap((section) => section.entries.concat(entriesOf(section.subsections)));
}
