import { MkchlogError } from "../../diagnostics/error.js";
import { reportFailure } from "../output.js";
import { commitMsgHook } from "./commit-msg.js";
import { prePushHook } from "./pre-push.js";
import { prepareCommitMsgHook } from "./prepare-commit-msg.js";

/** `mkchlog hook NAME [ARGS]`, which installed hooks call. It is an entry point of its own, without commander. */
export async function runHook([name, file, source]: readonly string[]): Promise<number> {
  try {
    if (name === "commit-msg" && file !== undefined) return await commitMsgHook(file);
    if (name === "prepare-commit-msg" && file !== undefined) {
      // It is only a help, and commit-msg will report what is wrong.
      return await prepareCommitMsgHook(file, source).catch(() => 0);
    }
    if (name === "pre-push") return await prePushHook();
    throw new MkchlogError(
      "invalid-option",
      "unknown hook, or no message file",
      "usage: mkchlog hook commit-msg FILE | prepare-commit-msg FILE [SOURCE] | pre-push",
    );
  } catch (error) {
    return reportFailure(error);
  }
}
