/** A commit as git reports it, with `.mailmap` applied. */
export interface Commit {
  /** The full commit id. */
  sha: string;
  /** The ids of its parents; a merge has more than one. */
  parents: string[];
  /** Who wrote it. */
  author: { name: string; email: string };
  /** The author date, ISO 8601. */
  date: string;
  /** The whole message. */
  message: string;
}

/** A git tag that points at a commit. */
export interface Tag {
  /** Its name, without `refs/tags/`. */
  name: string;
  /** The commit that it points at. */
  sha: string;
  /** When it was made (for a lightweight tag, its commit): ISO 8601 in the maker's time zone. */
  date: string;
  /** When its commit was made, in seconds since 1970. Older git cannot tell for a tag of a tag. */
  commitTime?: number | undefined;
}
