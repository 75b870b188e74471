import type { Config } from "../../config/config.js";
import { findSection } from "../../config/sections.js";
import { problem, type Position, type Problem } from "../../diagnostics/diagnostic.js";
import { joinLines } from "../../text/lines.js";
import type { Message } from "../message.js";
import { findNotes } from "./conventional/notes.js";
import type { InheritedText } from "./inherited-text.js";
import type { ParsedEntry } from "./reader.js";

/** The entries of one commit. A squash has several of these. An empty list means skip. */
export interface CommitEntries {
  text: Pick<InheritedText, "subject" | "at">;
  entries: ParsedEntry[];
}

const MARKED_SUBJECT = /^(?:Merged PR \d+: +)?[A-Za-z][\w-]*(?:!\([^()]*\)|(?:\([^()]*\))?!):/;

/**
 * Carries the marks of Conventional Commits over to entries of another convention: `!` in the
 * subject, and `BREAKING CHANGE` footers with their text. They go to the entry that is breaking
 * already, or else to the first. Returns the problems with marks that no entry takes.
 */
export function applyBreakingMarks(
  message: Message,
  given: () => CommitEntries[],
  config: Config,
): Problem[] {
  const notes = findNotes(
    message,
    { start: message.subjectIndex + 1, end: Infinity },
    config.conventional.breakingKeywords,
  );
  const problems: Problem[] = [];
  if (notes.length === 0 && !/!(?:\([^()\n]*\))?:/.test(message.text)) return problems;
  const isBreaking = ({ breaking, section }: ParsedEntry) =>
    breaking || findSection(config, section ?? "")?.bump === "major";
  function mark(entries: readonly ParsedEntry[], at: Position, text = ""): void {
    const entry = entries.find(isBreaking) ?? entries[0];
    if (!entry) {
      const hint =
        'users must hear of it: write an entry such as "changelog: SECTION!: What to change", or remove the mark';
      problems.push(
        problem(
          "skipped-breaking-change",
          at,
          "this marks a breaking change, but the commit says skip",
          hint,
        ),
      );
      return;
    }
    entry.breaking ||= !isBreaking(entry);
    const known = [entry.title, entry.description ?? ""].join(" ").replace(/\s+/g, " ");
    if (!known.includes(text.replace(/\s+/g, " ")))
      entry.description = [entry.description, text].filter(Boolean).join("\n\n");
  }

  // Several entries directly below each other are of one commit.
  const byLine = new Map<number, CommitEntries>();
  for (const { text, entries } of given()) {
    const known = byLine.get(text.at.line);
    if (known) known.entries.push(...entries);
    else byLine.set(text.at.line, { text, entries: [...entries] });
  }
  const commits = [...byLine.values()];
  let next = 0;
  commits.forEach(({ text, entries }, position) => {
    if (MARKED_SUBJECT.test(text.subject)) mark(entries, text.at);
    const end = (commits[position + 1]?.text.at.line ?? Infinity) - 1;
    for (let note; (note = notes[next]) && note.index < end; next++) {
      const at = message.positionOf(note.index);
      if (!note.misspelt) mark(entries, at, joinLines(note.lines));
      else if (entries.length > 0 && !entries.some(isBreaking)) {
        const hint = `if it is one, write "${config.conventional.breakingKeywords[0] ?? ""}: …"; otherwise use other words`;
        problems.push(
          problem(
            "ambiguous-line",
            at,
            "this may be a breaking change, and is not read as one",
            hint,
          ),
        );
      }
    }
  });
  // The title of a pull request stands for all its commits.
  if (commits[0]?.text.at.line !== message.subjectIndex + 1 && MARKED_SUBJECT.test(message.subject))
    mark(
      commits.flatMap(({ entries }) => entries),
      message.positionOf(message.subjectIndex),
    );
  return problems;
}
