import { MkchlogError } from "../../diagnostics/error.js";
import { reportFailure } from "../output.js";
import { commitMsgHook } from "./commit-msg.js";
import { prePushHook } from "./pre-push.js";

/** `mkchlog hook NAME [ARGS]`, which installed hooks call. It is an entry point of its own, without commander. */
export async function runHook([name, file]: readonly string[]): Promise<number> {
  try {
    if (name === "commit-msg" && file !== undefined) return await commitMsgHook(file);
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
