import { confirm } from "@clack/prompts";
import { commitlintCalls } from "../../api/commitlint-hook.js";
import { note } from "../output.js";
import { answer, ON_STDERR } from "./ask.js";

/** With both in the hook, each mistake would be reported twice. */
export async function offerToRemoveCommitlint(cwd: string, interactive: boolean): Promise<void> {
  for (const { file, line, text, remove } of await commitlintCalls(cwd)) {
    const message = `Take commitlint out of ${file}?`;
    if (remove && interactive && (await answer(confirm({ ...ON_STDERR, message })))) {
      remove();
      note(`Took commitlint out of ${file}. No message is checked until you run install-hooks.`);
    } else note(`To stop running commitlint, take it out of ${file}:${line}: ${text}`);
  }
}
