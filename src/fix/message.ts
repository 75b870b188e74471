import { readCommit } from "../core/commit/overrides.js";
import type { ReadResult } from "../core/commit/read.js";
import { placeForBlock } from "../core/commit/trailers.js";
import type { Config } from "../core/config/config.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Commit } from "../core/model/commit.js";
import { lint } from "../core/rules/lint.js";
import { fromDraft, meaningOf, toDraft, type Draft } from "../hooks/run/draft.js";
import { hasWordsOf } from "../hooks/run/typed-words.js";

/** A commit's message with new entries. */
export interface Repair {
  text: string;
  reading: ReadResult;
  /** The errors that it still has. */
  errors: Diagnostic[];
}

/** The draft of a stored message, with all that can be read of its entries. */
export function startDraft(reading: ReadResult, overridden: boolean, config: Config): Draft {
  const { message, convention, entries } = reading;
  const isEntryTrailer = (line: string, index: number) =>
    convention === "trailer" &&
    /^\s*[\w-]+\s?:\s*\S+$/.test(line) &&
    entries.some(({ positions }) => positions.entry.line === index + 1);
  const lines = message.lines.filter((line, index) => !isEntryTrailer(line, index));
  const draft = toDraft(lines.join("\n"), config);
  // A block hides the entries of every other convention, so it must repeat them.
  if (overridden || draft.entries.length === 0)
    draft.entries = entries.map((entry) => ({ ...entry, section: entry.section ?? undefined }));
  return draft;
}

/** Writes the message for `answer`. Text that only the entries of `before` had moves to the body. */
export function repair(
  { commit, paths, draft: before }: { commit: Commit; paths: string[]; draft: Draft },
  answer: Draft,
  config: Config,
): Repair {
  const plain = fromDraft(answer, config);
  const dropped = before.entries
    .flatMap(({ title, description }) => [title ?? "", description ?? ""])
    .filter((words) => !hasWordsOf(plain, words));
  const draft = { ...answer, unplaced: [...answer.unplaced, ...dropped] };
  const text = shortest(draft, config);
  const reading = readCommit({ ...commit, message: text }, undefined, config);
  const context = { sha: commit.sha, author: commit.author, paths };
  const errors = lint(reading, config, context).filter(({ severity }) => severity === "error");
  return { text, reading, errors };
}

/** In a project that uses the trailer, writes that if it can say all. */
function shortest(draft: Draft, config: Config): string {
  const text = fromDraft(draft, config);
  const section = draft.skip ? undefined : draft.entries[0]?.section;
  if (section === undefined || !config.conventions.includes("trailer")) return text;
  const bare = fromDraft({ ...draft, entries: [] }, config).trimEnd();
  const lines = bare.split("\n");
  const gap = placeForBlock(lines) < lines.length ? "\n" : "\n\n";
  const short = `${bare}${gap}${config.trailerKey}: ${section}\n`;
  return meaningOf(short, config) === meaningOf(text, config) ? short : text;
}
