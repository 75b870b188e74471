import type { ReadResult } from "../core/commit/read.js";
import { readCommit } from "../core/commit/overrides.js";
import type { Config } from "../core/config/config.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Commit } from "../core/model/commit.js";
import { lint } from "../core/rules/lint.js";

/** Checks `require: branch`: some commit of a range must have an entry or say skip. */
export class BranchEntries {
  readonly #answered: string[] = [];
  readonly #others: Commit[] = [];

  constructor(private readonly config: Config) {}

  add(commit: Commit, { entries, skip, message, convention }: ReadResult): void {
    // A release commit such as `chore(release): 1.2.3` says nothing about the work before it.
    const impliedSkip = message.kind === "version" && convention === "conventional";
    if (entries.length > 0 || (skip && !impliedSkip)) this.#answered.push(commit.sha);
    else this.#others.push(commit);
  }

  /** One diagnostic, at the newest commit that could have had the entry; none if all are exempt. */
  missing(isSelected: (sha: string) => boolean): Diagnostic[] {
    if (this.#answered.some(isSelected)) return [];
    for (const commit of this.#others.filter(({ sha }) => isSelected(sha))) {
      // Without its id, a commit is judged as the message that stands for its branch.
      const found = lint(readCommit(commit, undefined, this.config), this.config, {
        author: commit.author,
      }).find(({ rule }) => rule === "missing-changelog");
      const message = "no commit of this range has a changelog entry";
      if (found) return [{ ...found, commit: commit.sha, message }];
    }
    return [];
  }
}
