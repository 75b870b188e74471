import {
  hookConfig,
  messageSettings,
  usesEditor,
  withCleanupFlag,
} from "../../hooks/run/hook-environment.js";
import { readMessageFile } from "../../hooks/run/message-file.js";
import { addSkeleton } from "../../hooks/run/skeleton.js";
import { cleanMessage } from "../../core/commit/cleanup.js";
import { readMessage } from "../../core/commit/read.js";

/** Shows the author how to write an entry, if an editor will open and the message has none. */
export async function prepareCommitMsg(
  file: string,
  source = process.env.PRE_COMMIT_COMMIT_MSG_SOURCE,
  configFile?: string,
): Promise<void> {
  if (source === "message" || source === "merge" || !usesEditor()) return;
  const configured = await messageSettings();
  const config = await hookConfig(configFile);
  const text = readMessageFile(file).toString();
  const settings = withCleanupFlag(configured, text) ?? configured;
  const { convention, message } = readMessage(cleanMessage(text, settings, true), config, {});
  if (convention === null && message.kind === "ordinary")
    await addSkeleton(file, text, settings, config);
}
