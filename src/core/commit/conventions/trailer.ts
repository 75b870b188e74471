import type { Config } from "../../config/config.js";
import { findNamedSection } from "../../config/sections.js";
import { positionAt, problem, type Position, type Problem } from "../../diagnostics/diagnostic.js";
import type { LineRange } from "../../text/line-range.js";
import type { Message } from "../message.js";
import { parseTrailer } from "../trailers.js";
import { leadingSpace } from "../../text/lines.js";
import { plainEntry, type Reader, type ConventionResult } from "./reader.js";
import { applyBreakingMarks, type CommitEntries } from "./breaking-marks.js";
import { removeType } from "./conventional/header.js";
import { inheritedTexts } from "./inherited-text.js";

interface SectionTrailer extends LineRange {
  section: string;
  at: Position;
  formatProblem: Problem | null;
}

/** Reads `Changelog: added`, also where git's own trailer parser would not see it. */
export const readTrailers: Reader = (message, config) => {
  if (!message.mentions(config.trailerKey)) return null;
  const all: SectionTrailer[] = [];
  const lastGap = message.lines.lastIndexOf("", message.lastIndex);
  for (let index = message.subjectIndex + 1; index < message.lines.length; index++) {
    const found = message.fenced.has(index) ? null : trailerAt(message, index, lastGap, config);
    if (found) all.push(found);
  }
  const unindented = all.filter(({ start }) => leadingSpace(message.line(start)) === 0);
  const trailers = unindented.length > 0 ? unindented : all;
  if (trailers.length === 0) return null;

  const result: ConventionResult = { entries: [], skip: false, problems: [] };
  const inheritedAt = inheritedTexts(message, trailers);
  const commits: CommitEntries[] = [];
  trailers.forEach(({ section, at, formatProblem }, position) => {
    const commitText = inheritedAt(position);
    const entry = plainEntry(section, commitText.subject, at);
    entry.positions.title = commitText.at;
    if (config.inherit === "all") entry.description = commitText.body || null;
    removeType(entry, config);
    result.entries.push(entry);
    commits.push({ text: commitText, entries: [entry] });
    if (formatProblem) result.problems.push(formatProblem);
  });
  result.problems.push(...applyBreakingMarks(message, () => commits, config));
  return result;
};

function trailerAt(
  message: Message,
  index: number,
  lastGap: number,
  config: Config,
): SectionTrailer | null {
  const line = message.line(index);
  const key = config.trailerKey;
  const offset = leadingSpace(line);
  if (line.slice(offset, offset + key.length).toLowerCase() !== key.toLowerCase()) return null;
  const value = /^\s?:\s*(\S.*)$/.exec(line.slice(offset + key.length))?.[1];
  if (value === undefined) return null;

  const whole = value.replace(/[.,;]$/, "");
  const word = /^[^\s,;]+?(?=[.,;]?(?:\s|$))/.exec(value)?.[0] ?? whole;
  const name = findNamedSection(config, whole) || !findNamedSection(config, word) ? whole : word;
  const section = findNamedSection(config, name)?.id;
  // Not a trailer: a sentence was wrapped so that a line starts with the key.
  const before = message.line(index - 1);
  if (section === undefined && /\s/.test(whole) && before !== "" && parseTrailer(before) === null)
    return null;

  const at = positionAt(index, line.length - value.length, name.length);
  const wanted = `${key}: ${name}`;
  let formatProblem: Problem | null = null;
  if (line.slice(offset) !== wanted) {
    formatProblem = problem(
      "trailer-format",
      message.positionOf(index),
      "other tools would miss this trailer",
      `write: ${wanted}`,
    );
  } else if (index < lastGap) {
    formatProblem = problem(
      "trailer-format",
      message.positionOf(index),
      "git sees trailers only in the last paragraph",
      "move it to the end of the message",
    );
  }
  return { start: index, end: index + 1, section: section ?? name, at, formatProblem };
}
