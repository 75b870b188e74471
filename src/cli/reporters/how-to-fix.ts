import { commandWord, shortSha } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { withNpx } from "../own-command.js";

/** How to fix the commit that a diagnostic is about; `head` is the one that `--amend` would change. */
export function howToFix({ commit, rule }: Diagnostic, head: string | null): string {
  if (commit === null || rule === "autosquash-commit") return "";
  const sha = shortSha(commit);
  const rewrite =
    commit === head
      ? "git commit --amend"
      : `git rebase -i ${sha}^ (or --root), and change its "pick" to "reword"`;
  return withNpx(
    `${rewrite}\nor, if others have it already, correct it under overrides: mkchlog edit ${sha}`,
  );
}

/** The last line of a rejection. `where` says from where to run the command. */
export function fixAdvice(commits: number, range?: string, where = ""): string {
  const command = `mkchlog fix${range === undefined ? "" : ` ${commandWord(range)}`}`;
  return withNpx(`To fix ${commits === 1 ? "the entry" : "the entries"}, run${where}: ${command}`);
}
