import { MkchlogError } from "../../api/errors.js";
import { prepareCommitMsg } from "../../api/hooks/prepare-commit-msg.js";
import { uploadLargeFiles } from "../../api/hooks/upload-large-files.js";
import { reportFailure, stderr } from "../output.js";
import { commitMsgHook } from "./commit-msg.js";
import { prePushHook } from "./pre-push.js";

/** `mkchlog hook NAME [ARGS]`. Installed hooks start here directly, which saves loading commander. */
export async function runHook(
  [name, ...args]: readonly string[],
  configFile?: string,
): Promise<number> {
  const [file, source] = args;
  try {
    if (name === "commit-msg" && file !== undefined) return await commitMsgHook(file, configFile);
    if (name === "prepare-commit-msg" && file !== undefined) {
      // This hook must never stop a commit. If the configuration is broken, commit-msg says so.
      await prepareCommitMsg(file, source, configFile).catch(() => undefined);
      return 0;
    }
    if (name === "pre-push") {
      const status = await prePushHook(configFile, args[1]);
      if (status === 0) await uploadLargeFiles(args, (text) => stderr.write(text));
      return status;
    }
    throw new MkchlogError(
      "invalid-option",
      "unknown hook, or no message file",
      "usage: mkchlog hook commit-msg FILE | prepare-commit-msg FILE [SOURCE] | pre-push [REMOTE URL]",
    );
  } catch (error) {
    return reportFailure(error);
  }
}
