/** A commit as git reports it, with `.mailmap` applied. */
export interface Commit {
  sha: string;
  parents: string[];
  author: { name: string; email: string };
  /** The author date, ISO 8601. */
  date: string;
  message: string;
}

export interface Tag {
  name: string;
  /** The commit that it points at. */
  sha: string;
  /** When it was made (for a lightweight tag, its commit): ISO 8601 in the maker's time zone. */
  date: string;
}
