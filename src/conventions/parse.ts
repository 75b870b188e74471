import type { Config } from "../config/config.js";
import { resolveConfig } from "../config/resolve.js";
import type { ConventionName, WrittenConfig } from "../config/written.js";
import { positionAt, problem, type Position, type Problem } from "../diagnostics/diagnostic.js";
import { kindOf, type MessageKind } from "../message/kind.js";
import { Message } from "../message/message.js";
import type { Trailer } from "../model/changelog.js";
import { exceedsBytes, MAX_MESSAGE_BYTES } from "../text/limits.js";
import { findBlocks } from "./block/find.js";
import { readBlocks } from "./block/read.js";
import type { CommitContext, ParsedEntry, Reading } from "./reading.js";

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
export interface MessageReading extends Reading {
  message: Message;
  kind: MessageKind;
  convention: ConventionName | null;
}

/** Reads a commit message in any convention of the configuration. No text makes it throw. */
export function parseCommitMessage(
  text: string,
  config?: Config | WrittenConfig,
  context: CommitContext = {},
): ParsedMessage {
  return toParsedMessage(readMessage(text, resolveConfig(config), context), text);
}

/** @internal */
export function toParsedMessage(
  { message, ...reading }: MessageReading,
  text: string,
): ParsedMessage {
  const { subject, body, trailers } = message;
  return {
    text,
    subject,
    body,
    trailers,
    ...reading,
    positions: { subject: message.positionOf(message.subjectIndex) },
  };
}

/** @internal */
export function readMessage(text: string, config: Config, context: CommitContext): MessageReading {
  if (exceedsBytes(text, MAX_MESSAGE_BYTES)) return tooLarge(text);
  const message = new Message(text, null);
  const kind = kindOf(message, context.merge);
  const result = (convention: ConventionName | null, { entries, skip, problems }: Reading) => ({
    message,
    kind,
    convention,
    entries,
    skip,
    problems,
  });

  const { blocks, doubt } = findBlocks(message, "block");
  message.blocks = blocks;
  if (blocks.length > 0) return result("block", readBlocks(message, blocks, config));
  return result(null, {
    entries: [],
    skip: false,
    problems: doubt && kind === "ordinary" ? [doubt] : [],
  });
}

function tooLarge(text: string): MessageReading {
  const message = new Message(text.slice(0, 200).split(/[\r\n]/, 1)[0] ?? "", null);
  const fault = problem(
    "too-large",
    positionAt(0, 0, 1),
    "the message is larger than 1 MiB",
    "shorten it; logs and data belong in files",
  );
  return {
    message,
    kind: "ordinary",
    convention: null,
    entries: [],
    skip: false,
    problems: [fault],
  };
}
