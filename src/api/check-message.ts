import { basename, dirname } from "node:path";
import { messageSettings } from "../authoring/hook-environment.js";
import { readMessageFile } from "../authoring/message-file.js";
import { lintPendingCommit } from "../authoring/pending-commit.js";
import { storedText } from "../authoring/stored-text.js";
import { cutAtScissors } from "../commit/cleanup.js";
import type { Config } from "../config/config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { decodeText } from "../text/decode.js";
import { validate } from "./validate.js";

/** Lints the message in a file, or on stdin for "-". */
export async function checkMessage(
  file: string,
  config: Config,
): Promise<{ text: string; diagnostics: Diagnostic[] }> {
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
