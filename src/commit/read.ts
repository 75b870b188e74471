import type { Config } from "../config/config.js";
import type { ConventionName } from "../config/settings.js";
import { positionAt, problem, type Position, type Problem } from "../diagnostics/diagnostic.js";
import type { MessageKind } from "./kind.js";
import { Message } from "./message.js";
import type { Trailer } from "../model/changelog.js";
import { exceedsBytes, MAX_MESSAGE_BYTES } from "../model/limits.js";
import { findBlocks } from "./conventions/block/find.js";
import { readBlocks } from "./conventions/block/read.js";
import { readOtherConventions } from "./conventions/readers.js";
import type { CommitContext, ParsedEntry, Reading } from "./conventions/reading.js";

export interface ParsedMessage {
  /** The message as it was given. */
  text: string;
  subject: string;
  /** Without blocks and trailers. */
  body: string;
  trailers: Trailer[];
  kind: MessageKind;
  /** The convention that the message uses, if any. */
  convention: ConventionName | null;
  /** Whether it says that users will not notice the commit. */
  skip: boolean;
  entries: ParsedEntry[];
  positions: { subject: Position };
  /** What is wrong with the way it is written; `validate` adds the rules that need more. */
  problems: Problem[];
}

/** A reading of the whole message, whose body and trailers are not worked out yet. @internal */
export interface ReadResult extends Reading {
  message: Message;
  convention: ConventionName | null;
}

/** @internal */
export function toParsedMessage({ message, ...reading }: ReadResult, text: string): ParsedMessage {
  const { subject, body, trailers, kind } = message;
  return {
    text,
    subject,
    body,
    trailers,
    kind,
    ...reading,
    positions: { subject: message.positionOf(message.subjectIndex) },
  };
}

/** @internal */
export function readMessage(text: string, config: Config, context: CommitContext): ReadResult {
  if (exceedsBytes(text, MAX_MESSAGE_BYTES)) return tooLarge(text, ...TOO_LONG);
  const { conventions, trailerKey } = config;
  const usesTrailer = conventions.includes("trailer");
  const message = new Message(text, usesTrailer ? trailerKey : null, context.merge);

  // A block counts under any convention, so that "changelog: skip" always works.
  const sharesKey = usesTrailer && trailerKey.toLowerCase() === "changelog";
  const { blocks, doubt } = findBlocks(
    message,
    sharesKey ? "trailer" : conventions.includes("block") ? "block" : "doubt",
  );
  message.blocks = blocks;
  const found =
    blocks.length > 0
      ? (["block", readBlocks(message, blocks, config)] as const)
      : readOtherConventions(message, config, context);
  if (found) {
    const [convention, { entries, skip, problems }] = found;
    if (sizeOf(entries) > 2 * MAX_MESSAGE_BYTES) return tooLarge(text, ...TOO_REPETITIVE);
    return { message, convention, entries, skip, problems };
  }
  return {
    message,
    convention: null,
    entries: [],
    skip: false,
    problems: doubt && message.kind === "ordinary" ? [doubt] : [],
  };
}

const TOO_LONG = [
  "the message is larger than 1 MiB",
  "shorten it; logs and data belong in files",
] as const;
const TOO_REPETITIVE = [
  "the entries inherit the same text so often that they are larger than 2 MiB",
  "give each entry a title and description of its own",
] as const;

function sizeOf(entries: readonly ParsedEntry[]): number {
  return entries.reduce(
    (sum, entry) => sum + entry.title.length + (entry.description?.length ?? 0),
    0,
  );
}

function tooLarge(text: string, cause: string, hint: string): ReadResult {
  const message = new Message(text.slice(0, 200).split(/[\r\n]/, 1)[0] ?? "", null, false);
  const fault = problem("too-large", positionAt(0, 0, 1), cause, hint);
  return {
    message,
    convention: null,
    entries: [],
    skip: false,
    problems: [fault],
  };
}
