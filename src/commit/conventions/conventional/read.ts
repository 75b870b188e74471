import type { Config, Matcher } from "../../../config/config.js";
import type { LineRange } from "../../../text/line-range.js";
import { Message } from "../../message.js";
import { joinLines, leadingSpace } from "../../../text/lines.js";
import { applyReplacements } from "../../../text/pattern.js";
import { plainEntry, type CommitContext, type Reader, type ConventionResult } from "../reader.js";
import { readHeader, type Header } from "./header.js";
import { readNotes } from "./notes.js";
import { isKnownType, isSkippedType, sectionOfType } from "./types.js";

/** The subject, or a line of a squash, with the lines below it. */
interface MessagePart extends LineRange {
  text: string;
  header: Header | null;
}

/** Reads Conventional Commits 1.0.0. */
export const readConventional: Reader = (original, config, context) => {
  if (original.kind === "autosquash") return null;
  const text = applyReplacements(original.text, config.conventional.replacements);
  const message =
    text === original.text ? original : new Message(text, null, original.kind === "merge");
  const result: ConventionResult = { entries: [], skip: false, problems: [] };
  const matchers = config.conventional.matchers.filter((one) => matches(one, message, context));
  for (const part of splitParts(message, config)) {
    const matcher = matchers.find(({ subject }) => subject?.test(part.text) ?? true);
    readPart(message, part, matcher, config, result);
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

function splitParts(message: Message, config: Config): MessagePart[] {
  const { subject, subjectIndex, lines } = message;
  const firstLine = message.line(subjectIndex).trim();
  const header = readHeader(
    firstLine,
    subjectIndex,
    leadingSpace(message.line(subjectIndex)),
    config,
  );
  if (header?.title) header.title += subject.slice(firstLine.length);
  const first: MessagePart = { text: firstLine, header, start: subjectIndex, end: lines.length };
  if (!config.conventional.splitSquash) return [first];

  const parts = [first];
  for (let index = subjectIndex + 1; index < lines.length; index++) {
    const text = message.line(index).slice(2);
    const own =
      /^[*-] /.test(message.line(index)) && !message.fenced.has(index)
        ? readHeader(text, index, 2, config)
        : null;
    if (!own || own.formatProblem || !isKnownType(own.type ?? "", config)) continue;
    (parts.at(-1) as MessagePart).end = index;
    parts.push({ text, header: own, start: index, end: lines.length });
  }
  // A squash may repeat one of its lines as the subject, with the pull request's number added.
  const bare = subject.replace(/ \([#!]\d+\)$/, "");
  const duplicate = parts.find(({ text }, position) => position > 0 && text === bare);
  if (duplicate?.header && header) duplicate.header.title = header.title;
  return parts.length > 1 && !header ? parts.slice(1) : parts;
}

function readPart(
  message: Message,
  { text, header, start, end }: MessagePart,
  matcher: Matcher | undefined,
  config: Config,
  result: ConventionResult,
): void {
  const { breakingKeywords } = config.conventional;
  const below = { start: start + 1, end };
  const body = { start: Math.max(below.start, message.subjectEnd), end };
  const section = matcher?.skip ? null : (matcher?.section ?? sectionOf(header, message, config));
  const problems = header?.formatProblem ? [header.formatProblem] : [];
  // A merge repeats the notes of the commits that it brings in.
  const note =
    section === undefined && message.kind !== "ordinary"
      ? null
      : readNotes(message, below, breakingKeywords, problems);
  const breaking = note !== null || header?.breaking === true;
  if (section === undefined && !breaking) return;

  if (message.kind === "ordinary") for (const found of problems) result.problems.push(found);
  if (section === null && !breaking) result.skip = true;
  else if (header?.title !== "") {
    const entry = plainEntry(
      section ?? null,
      header?.title ?? (start === message.subjectIndex ? message.subject : text),
      header?.at.type ?? message.positionOf(start),
    );
    if (header) Object.assign(entry.positions, { title: header.at.title, scope: header.at.scope });
    entry.description =
      note || (config.inherit === "all" && joinLines(message.prose(body))) || null;
    entry.scope = matcher?.scope ?? header?.scope ?? matcher?.defaultScope ?? null;
    entry.breaking = breaking;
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

/** Tests a matcher's patterns except `subject`, which is tested for each line of a squash. */
function matches(
  { body, trailer, author }: Matcher,
  message: Message,
  context: CommitContext,
): boolean {
  if (
    author &&
    !(context.author && author.test(`${context.author.name} <${context.author.email}>`))
  )
    return false;
  if (body && !(message.body !== "" && body.test(message.body))) return false;
  return !trailer || message.trailers.some(({ key, value }) => trailer.test(`${key}: ${value}`));
}
