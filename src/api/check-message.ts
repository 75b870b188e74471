import { basename, dirname } from "node:path";
import { messageSettings } from "../hooks/run/hook-environment.js";
import { readMessageFile } from "../hooks/run/message-file.js";
import { lintPendingCommit } from "../hooks/run/pending-commit.js";
import { storedText } from "../hooks/run/stored-text.js";
import { cutAtScissors } from "../core/commit/cleanup.js";
import type { Config } from "../core/config/config.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { readPullRequest } from "../forges/pull-request.js";
import { atWrittenPosition, squashLines } from "../forges/squash-message.js";
import { decodeText } from "../files/decode.js";
import { validate } from "./validate.js";

export interface CheckedMessage {
  /** The message as it will be stored. */
  text: string;
  diagnostics: Diagnostic[];
}

/** Lints the commit message that a squash of CI's pull request will have. */
export function checkPullRequest(config: Config): CheckedMessage {
  const pullRequest = readPullRequest();
  const lines = squashLines(pullRequest);
  const text = lines.map((line) => `${line.text}\n`).join("");
  const { diagnostics } = validate(text, config, { author: pullRequest.author });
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
