import { basename, dirname } from "node:path";
import { messageSettings } from "../authoring/hook-environment.js";
import { readMessageFile } from "../authoring/message-file.js";
import { lintPendingCommit } from "../authoring/pending-commit.js";
import { storedText } from "../authoring/stored-text.js";
import { cutAtScissors } from "../commit/cleanup.js";
import type { Config } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { readPullRequest } from "../forges/pull-request.js";
import { atWrittenPosition, squashLines } from "../forges/squash-message.js";
import { decodeText } from "../text/decode.js";
import { validate } from "./validate.js";

export interface CheckedMessage {
  /** The message as it will be stored. */
  text: string;
  diagnostics: Diagnostic[];
}

/** Lints the commit message that a squash of CI's pull request will have. */
export function checkPullRequest(config: Config): CheckedMessage {
  const lines = squashLines(readPullRequest());
  const text = lines.map((line) => `${line.text}\n`).join("");
  const { diagnostics } = validate(text, config);
  return { text, diagnostics: diagnostics.map((found) => atWrittenPosition(found, lines)) };
}

/** Lints the message in a file, or on stdin for "-". */
export async function checkMessage(file: string, config: Config): Promise<CheckedMessage> {
  const bytes = readMessageFile(file);
  if (!/^(?:COMMIT_EDITMSG|MERGE_MSG)$/.test(basename(file))) {
    const text = cutAtScissors(decodeText(bytes));
    return { text, diagnostics: validate(text, config).diagnostics };
  }
  // A hook of the user's passes git's own file, so the text that git will store is what counts.
  const settings = await messageSettings();
  const text = await storedText(bytes, settings);
  return { text, diagnostics: (await lintPendingCommit(text, dirname(file), config)).diagnostics };
}
