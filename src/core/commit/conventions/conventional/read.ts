import type { Config, Matcher } from "../../../config/config.js";
import { Message } from "../../message.js";
import { authorSubject } from "../../subject.js";
import { joinLines } from "../../../text/lines.js";
import { applyReplacements } from "../../../text/pattern.js";
import { plainEntry, type Reader, type ConventionResult } from "../reader.js";
import type { Header } from "./header.js";
import { matcherFinder } from "./matchers.js";
import { eachLine, isConventional, splitParts, type MessagePart } from "./parts.js";
import { readNotes } from "./notes.js";
import { isSkippedType, sectionOfType } from "./types.js";

/** Reads Conventional Commits 1.0.0. */
export const readConventional: Reader = (original, config, context) => {
  if (original.kind === "autosquash") return null;
  const text = applyReplacements(original.text, config.conventional.replacements);
  const message =
    text === original.text ? original : new Message(text, null, original.kind === "merge");
  const result: ConventionResult = { entries: [], skip: false, problems: [] };
  const { splitLines } = config.conventional;
  const parts = splitParts(message, config);
  const find = matcherFinder(message, config, context);
  // A matcher that skips the whole commit skips all its lines.
  if (splitLines && parts[0] && find(parts[0], message.text)?.skip) result.skip = true;
  else {
    for (const part of splitLines ? eachLine(message, config) : parts) {
      const matcher = find(part, splitLines || parts.length > 1 ? part.text : message.text);
      readPart(message, part, matcher, config, result);
    }
  }
  result.skip &&= result.entries.length === 0;

  if (message !== original) {
    // Positions in the rewritten text would point at nothing that the author wrote.
    const at = original.positionOf(original.subjectIndex);
    for (const entry of result.entries) entry.positions = plainEntry(null, "", at).positions;
    for (const found of result.problems) Object.assign(found, at);
  }
  return result.skip || result.entries.length + result.problems.length > 0 ? result : null;
};

function readPart(
  message: Message,
  part: MessagePart,
  matcher: Matcher | undefined,
  config: Config,
  result: ConventionResult,
): void {
  const { text, header, start, end } = part;
  const { breakingKeywords, strict, skipBreaking, splitLines } = config.conventional;
  if (strict && !matcher?.skip && !isConventional(part, message)) return;
  const below = { start: start + 1, end };
  const body = { start: Math.max(below.start, message.subjectEnd), end };
  const section = matcher?.skip ? null : (matcher?.section ?? sectionOf(header, message, config));
  const problems = header?.formatProblem ? [header.formatProblem] : [];
  // A merge repeats the notes of the commits that it brings in.
  const note =
    section === undefined && message.kind !== "ordinary"
      ? null
      : readNotes(message, below, breakingKeywords, problems);
  const breaking = (note !== null || header?.breaking === true) && !(skipBreaking && !section);
  if (section === undefined && !breaking) return;

  if (message.kind === "ordinary") for (const found of problems) result.problems.push(found);
  if (section === null && !breaking) result.skip = true;
  else if (header?.title !== "") {
    const entry = plainEntry(
      section ?? null,
      header?.title ??
        (start === message.subjectIndex && !splitLines ? authorSubject(message.subject) : text),
      header?.at.type ?? message.positionOf(start),
    );
    if (header) Object.assign(entry.positions, { title: header.at.title, scope: header.at.scope });
    entry.description =
      note || (config.inherit === "all" && joinLines(message.authorText(body))) || null;
    entry.scope = matcher?.scope ?? header?.scope ?? matcher?.defaultScope ?? null;
    entry.breaking = breaking;
    if (config.bump.types) entry.type = header?.type ?? text;
    result.entries.push(entry);
  }
}

/** A section's id or an unknown type; null to skip the commit; undefined if it is not conventional. */
function sectionOf(
  header: Header | null,
  { kind }: Message,
  config: Config,
): string | null | undefined {
  const { otherSection, mergesSection, revertsSection } = config.conventional;
  const type = header?.type ?? null;
  const typed = type === null ? undefined : sectionOfType(type, config);
  if (typed !== undefined) return typed;
  if (kind === "merge") return mergesSection ?? undefined;
  if (kind === "revert") return revertsSection ?? undefined;
  if (type !== null && isSkippedType(type, config)) return null;
  if (kind === "version") return undefined;
  return otherSection ?? type ?? undefined;
}
