import type { Config } from "../config/config.js";
import type { ConventionName } from "../config/settings.js";
import { positionAt, problem, type Position, type Problem } from "../diagnostics/diagnostic.js";
import type { MessageKind } from "./kind.js";
import { Message } from "./message.js";
import type { Trailer } from "../model/changelog.js";
import { exceedsBytes, MAX_MESSAGE_BYTES } from "../model/limits.js";
import { asWindows1252 } from "../text/windows-1252.js";
import { findBlocks } from "./conventions/block/find.js";
import { readBlocks } from "./conventions/block/read.js";
import { readOtherConventions } from "./conventions/choose.js";
import type { CommitContext, ParsedEntry, ConventionResult } from "./conventions/reader.js";
import { trailerSharesKey } from "./conventions/shared-key.js";

/** A commit message split into its parts, as `parseCommitMessage` returns it. */
export interface ParsedMessage {
  /** The message as it was given. */
  text: string;
  /** The first paragraph, as one line. */
  subject: string;
  /** The text below the subject, without changelog blocks and trailers. */
  body: string;
  /** Lines such as `Signed-off-by: …`, in the order of the message. */
  trailers: Trailer[];
  /** Whether a person or a tool wrote the message. Only an "ordinary" one needs an entry. */
  kind: MessageKind;
  /** The convention that the message uses, or null if it uses none. */
  convention: ConventionName | null;
  /** True when the message says that users will not notice the commit, as with `changelog: skip`. */
  skip: boolean;
  /** The changelog entries, in the order of the message. */
  entries: ParsedEntry[];
  /** Where parts of the message are, for diagnostics. */
  positions: {
    /** Where the subject is. */
    subject: Position;
  };
  /** The problems found while parsing. `validate` reports these and those of the other rules. */
  problems: Problem[];
}

/** A parsed message for internal use. Its body and trailers are computed only when needed. @internal */
export interface ReadResult extends ConventionResult {
  message: Message;
  convention: ConventionName | null;
}

/** Converts to the public form, which is plain data. @internal */
export function toParsedMessage({ message, ...result }: ReadResult, text: string): ParsedMessage {
  const { subject, body, trailers, kind } = message;
  return {
    text,
    subject,
    body,
    trailers,
    kind,
    ...result,
    positions: { subject: message.positionOf(message.subjectIndex) },
  };
}

/** Finds the entries of a message, in the conventions of the configuration. @internal */
export function readMessage(text: string, config: Config, context: CommitContext): ReadResult {
  if (exceedsBytes(text, MAX_MESSAGE_BYTES)) return tooLarge(text, ...TOO_LONG);
  const { conventions, trailerKey } = config;
  const usesTrailer = conventions.includes("trailer");
  const message = new Message(asWindows1252(text), usesTrailer ? trailerKey : null, context.merge);

  // A block counts under any convention, so that "changelog: skip" always works.
  const { blocks, unused, explainMissing } = findBlocks(message, config, trailerSharesKey(config));
  message.blocks = blocks;
  const found =
    blocks.length > 0
      ? (["block", readBlocks(message, blocks, config)] as const)
      : readOtherConventions(message, config, context);
  if (found) {
    const [convention, { entries, skip, problems }] = found;
    if (sizeOf(entries) > 2 * MAX_MESSAGE_BYTES) return tooLarge(text, ...TOO_REPETITIVE);
    return { message, convention, entries, skip, problems: problems.concat(unused) };
  }
  const cause = message.kind === "ordinary" ? explainMissing() : null;
  return {
    message,
    convention: null,
    entries: [],
    skip: false,
    problems: cause ? [cause] : [],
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
  return {
    message,
    convention: null,
    entries: [],
    skip: false,
    problems: [problem("too-large", positionAt(0, 0, 1), cause, hint)],
  };
}
