import type { Config } from "../../../config/config.js";
import {
  positionAt,
  problem,
  type Position,
  type Problem,
} from "../../../diagnostics/diagnostic.js";
import { authorSubject } from "../../subject.js";
import type { ParsedEntry } from "../reader.js";
import { isKnownType } from "./types.js";

/** The parts of a line like `fix(api)!: text`. */
export interface Header {
  type: string | null;
  scope: string | null;
  breaking: boolean;
  title: string;
  at: { type: Position; scope: Position; title: Position };
  /** Set when the line has a small format error, such as a missing space, but can still be read. */
  formatProblem: Problem | null;
}

const EXACT = /^(?<type>[A-Za-z][\w-]*)(?:\((?<scope>[^()]+)\))?(?<breaking>!)?:\s+(?<title>.+)$/;
const LENIENT =
  /^(?<type>[A-Za-z]+)(?=[\s!(:])(?<early>!)?(?:\s?\((?<scope>[^()]*)\))?(?<breaking>!)?(?:\s?:\s*|(?<=[)!])\s+)(?<title>.*)$/;

/** The parts of a subject at `at` that starts with a known type. */
export function typedHeader(
  subject: string,
  config: Config,
  at: Position = positionAt(0, 0, 1),
): Header | null {
  const header = readHeader(subject, at.line - 1, at.column - 1, config);
  if (!header?.type || header.title === "") return null;
  if (header.formatProblem && !config.conventions.includes("conventional")) return null;
  return isKnownType(header.type, config) || config.types.includes(header.type) ? header : null;
}

/** An entry whose title is the subject `fix(api)!: text` gets the title "text". Its own scope wins. */
export function removeType(entry: ParsedEntry, config: Config): void {
  const header = typedHeader(entry.title, config, entry.positions.title);
  if (!header) return;
  entry.title = header.title;
  entry.positions.title = header.at.title;
  if (entry.scope !== null || header.scope === null) return;
  entry.scope = header.scope;
  entry.positions.scope = header.at.scope;
}

/** Reads the header that starts at column `start` of the line with that index. */
export function readHeader(
  subject: string,
  index: number,
  start: number,
  config: Config,
): Header | null {
  const text = authorSubject(subject);
  const offset = start + subject.length - text.length;
  const { pattern } = config.conventional;
  const exact = (pattern ?? EXACT).exec(text);
  const match = exact ?? (pattern ? null : LENIENT.exec(text));
  if (!match) return null;
  const groups: Record<string, string | undefined> = match.groups ?? {};
  const [type, scope] = [groups.type || null, groups.scope?.trim() || null];
  const title = (groups.title ?? groups.subject ?? groups.description ?? "").trim();
  const breaking = Boolean(groups.breaking ?? groups.early);
  if (!exact && !isKnownType(type ?? "", config)) return null;

  const place = (part: string | null, from: number) =>
    positionAt(index, offset + (part ? Math.max(from, 0) : 0), part?.length ?? 1);
  const at = {
    type: place(type, text.indexOf(type ?? "")),
    scope: place(scope, text.indexOf(scope ?? "", type?.length)),
    title: place(title, text.lastIndexOf(title)),
  };
  if (exact && title !== "") return { type, scope, breaking, title, at, formatProblem: null };
  const right = `${type ?? "type"}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}: ${title || "what changed"}`;
  const formatProblem = problem(
    "invalid-subject",
    positionAt(index, offset, text.length),
    'the subject does not have the format "type(scope): description"',
    `write: ${right}`,
  );
  return { type, scope, breaking, title, at, formatProblem };
}
