import { readChangelogFile, textOf, type ChangelogFile } from "../changelog-file/read.js";
import { withAnnounced } from "../changelog-file/pending.js";
import type { Version } from "../core/model/version.js";
import { decodeText } from "../files/decode.js";
import type { FileCommit } from "../git/first-parent.js";

/** The commits of a branch that changed one changelog, newest first. */
export class ChangelogCommits {
  readonly #files = new Map<string, ChangelogFile>();

  constructor(
    private readonly commits: readonly FileCommit[],
    private readonly read: (revision: string) => Buffer | null,
  ) {}

  /** The commit that added a release, then those that changed its text; none if it is older than all. */
  writersOf(version: Version): FileCommit[] {
    const found: FileCommit[] = [];
    for (const commit of this.commits) {
      const [text, before] = [
        this.#body(commit.sha, version),
        this.#body(`${commit.sha}^`, version),
      ];
      if (text === null) break;
      if (text !== before) found.unshift(commit);
      if (before === null) return found;
    }
    return [];
  }

  /** The text of a release in any commit of the branch from the one that added it on. */
  textAt({ position }: FileCommit, version: Version): string {
    const last = this.commits.find((one) => one.position >= position);
    return (last && this.#body(last.sha, version)) ?? "";
  }

  /** The releases whose text a commit added or changed. */
  writtenIn(sha: string): Version[] {
    if (!this.commits.some((one) => one.sha === sha)) return [];
    return this.#file(sha).releases.flatMap(({ version }) =>
      version && this.#body(sha, version) !== this.#body(`${sha}^`, version) ? version : [],
    );
  }

  #body(revision: string, version: Version): string | null {
    const file = this.#file(revision);
    const release = file.releases.find((one) => one.version?.text === version.text);
    return release ? textOf(file, release.body) : null;
  }

  #file(revision: string): ChangelogFile {
    const file = this.#files.get(revision) ?? readCommitted(this.read(revision));
    this.#files.set(revision, file);
    return file;
  }
}

/** A heading such as `1.3.0 (unreleased)` is no release yet. */
export function readCommitted(bytes: Buffer | null): ChangelogFile {
  return withAnnounced(readChangelogFile(bytes ? decodeText(bytes) : ""), () => false);
}
