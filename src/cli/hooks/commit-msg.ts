import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Config } from "../../config/config.js";
import { findSection } from "../../config/sections.js";
import type { ReadResult } from "../../commit/read.js";
import { printDiagnostic } from "../reporters/diagnostic.js";
import { hasErrors } from "../../rules/lint.js";
import {
  cleanMessage,
  decodeMessage,
  legacyEncoding,
  type GitSettings,
} from "../../commit/cleanup.js";
import { oneLine, shellWord } from "../../text/words.js";
import { readMessageFile } from "../input.js";
import { note, reportFailure, stderr } from "../output.js";
import {
  hookConfig,
  messageSettings,
  ownCommand,
  usesEditor,
  withCleanupFlag,
} from "./environment.js";
import { lintPendingCommit } from "../../authoring/pending-commit.js";
import {
  forgetIfCommitted,
  reopenCommand,
  repeatedOptions,
  saveMessage,
} from "../../authoring/saved-message.js";

/** Judges the text that git will store from `file`. Whatever goes wrong, the message is saved. */
export async function commitMsgHook(file: string): Promise<number> {
  const bytes = readMessageFile(file);
  const gitDir = dirname(file);
  let settings = await messageSettings();
  const stored = () => cleanMessage(decodeMessage(bytes, settings), settings, usesEditor());
  let text = stored();
  // The author has given up, and git will say so.
  if (text.split("\n").every((line) => line === "" || line.startsWith("Signed-off-by: "))) return 0;

  async function judge(): Promise<number> {
    const config = await hookConfig();
    let verdict = await lintPendingCommit(text, gitDir, config);
    const flagged = hasErrors(verdict.diagnostics) ? await withCleanupFlag(settings) : null;
    if (flagged) {
      settings = flagged;
      text = stored();
      verdict = await lintPendingCommit(text, gitDir, config);
    }
    for (const diagnostic of verdict.diagnostics)
      stderr.write(`${printDiagnostic(diagnostic, "message", stderr.paint)}\n`);
    if (hasErrors(verdict.diagnostics)) return 1;
    if (config.confirm) confirm(verdict.reading, config);
    return 0;
  }

  const status = await judge().catch(reportFailure);
  if (status === 0) forgetIfCommitted(gitDir, text, settings);
  else await offerReopening(file, settings);
  return status;
}

function confirm({ entries, skip }: ReadResult, config: Config): void {
  const parts = entries.map(({ section, title, breaking }) => {
    const known = findSection(config, section ?? "");
    return `${known?.title ?? section ?? "Breaking changes"}${known?.hidden && !breaking ? " (hidden)" : ""}: ${title}`;
  });
  if (skip || parts.length > 0) note(`changelog: ${skip ? "skipped" : oneLine(parts.join("; "))}`);
}

async function offerReopening(file: string, settings: GitSettings): Promise<void> {
  // All of it this time, and a legacy encoding byte for byte, so that git can read it again.
  const bytes = readFileSync(file);
  const legacy = legacyEncoding(settings) !== null;
  const text = cleanMessage(
    legacy ? bytes.toString("latin1") : decodeMessage(bytes, settings),
    settings,
    usesEditor(),
  );
  const saved = saveMessage(dirname(file), Buffer.from(text, legacy ? "latin1" : "utf8"));
  const options = await repeatedOptions();
  stderr.write(
    `Nothing was committed. Your message is saved; to edit it and try again:\n  ${reopenCommand(saved, text, settings, options)}\nor answer a few questions instead:\n  ${[...ownCommand(), "commit", ...(options.length > 0 ? ["--", ...options] : [])].map(shellWord).join(" ")}\n`,
  );
}
