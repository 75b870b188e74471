import type { Config } from "../../config/config.js";
import { findSection } from "../../config/sections.js";
import { positionAt, problem, type Position, type Problem } from "../../diagnostics/diagnostic.js";
import type { LineRange } from "../line-range.js";
import type { Message } from "../message.js";
import { parseTrailer } from "../trailers.js";
import { leadingSpace } from "../../text/lines.js";
import { plainEntry, type Reader, type Reading } from "./reading.js";
import { sourceTexts } from "./source-text.js";

interface Found extends LineRange {
  section: string;
  at: Position;
  fault: Problem | null;
}

/** Reads `Changelog: added`, also where git's own trailer parser would not see it. */
export const readTrailers: Reader = (message, config) => {
  const all: Found[] = [];
  const lastGap = message.lines.lastIndexOf("", message.lastIndex);
  for (let index = message.subjectIndex + 1; index < message.lines.length; index++) {
    const found = message.fenced.has(index) ? null : trailerAt(message, index, lastGap, config);
    if (found) all.push(found);
  }
  const flush = all.filter(({ start }) => leadingSpace(message.line(start)) === 0);
  const trailers = flush.length > 0 ? flush : all;
  if (trailers.length === 0) return null;

  const reading: Reading = { entries: [], skip: false, problems: [] };
  const sourceAt = sourceTexts(message, trailers);
  trailers.forEach(({ section, at, fault }, position) => {
    const source = sourceAt(position);
    const entry = plainEntry(section, source.subject, at);
    entry.positions.title = source.at;
    if (config.inherit === "all") entry.description = source.body || null;
    reading.entries.push(entry);
    if (fault) reading.problems.push(fault);
  });
  return reading;
};

function trailerAt(message: Message, index: number, lastGap: number, config: Config): Found | null {
  const line = message.line(index);
  const key = config.trailerKey;
  const offset = leadingSpace(line);
  if (line.slice(offset, offset + key.length).toLowerCase() !== key.toLowerCase()) return null;
  const value = /^\s?:\s*(\S.*)$/.exec(line.slice(offset + key.length))?.[1];
  if (value === undefined) return null;

  const whole = value.replace(/[.,;]$/, "");
  const word = /^[^\s,;]+?(?=[.,;]?(?:\s|$))/.exec(value)?.[0] ?? whole;
  const name = findSection(config, whole) || !findSection(config, word) ? whole : word;
  const section = findSection(config, name)?.id;
  // A sentence that was wrapped so that the key opens a line.
  const before = message.line(index - 1);
  if (section === undefined && /\s/.test(whole) && before !== "" && parseTrailer(before) === null)
    return null;

  const at = positionAt(index, line.length - value.length, name.length);
  const wanted = `${key}: ${name}`;
  let fault: Problem | null = null;
  if (line.slice(offset) !== wanted) {
    fault = problem(
      "trailer-format",
      message.positionOf(index),
      "other tools would miss this trailer",
      `write: ${wanted}`,
    );
  } else if (index < lastGap) {
    fault = problem(
      "trailer-format",
      message.positionOf(index),
      "git sees trailers only in the last paragraph",
      "move it to the end of the message",
    );
  }
  return { start: index, end: index + 1, section: section ?? name, at, fault };
}
