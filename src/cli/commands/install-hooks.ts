import {
  assertHooksReadConfig,
  exampleMessages,
  installHooks as install,
} from "../../api/install-hooks.js";
import { configOf, type Context } from "../context.js";
import { advise, note } from "../output.js";
import { printChange } from "../reporters/changes.js";
import { withProgress } from "../reporters/progress.js";

export interface InstallFlags {
  husky?: true;
  plain?: true;
  cloneOnly?: true;
}

export async function installHooks(
  { cwd, configFile }: Context,
  { husky, plain, cloneOnly }: InstallFlags,
): Promise<number> {
  if (configFile !== undefined) await assertHooksReadConfig(cwd, configFile);
  const mode = husky ? "husky" : plain ? "plain" : undefined;
  const { changes, notes } = await withProgress(() =>
    install({ cwd, mode, cloneOnly, onChange: printChange }),
  );
  for (const text of notes) advise(text);
  if (changes.length === 0) note("The hooks are installed already; nothing changed.");
  else {
    note("The hooks are installed.");
    showExamples(exampleMessages(await configOf({ cwd, configFile: undefined })));
  }
  return 0;
}

function showExamples({ listed, skipped }: ReturnType<typeof exampleMessages>): void {
  if (listed !== null)
    note(`Commit a change that users will notice like this:\n${formatExample(listed)}`);
  if (skipped !== null)
    note(`Commit a change that users will not notice like this:\n${formatExample(skipped)}`);
}

/** A command; or the message itself, if it has a paragraph of several lines. */
function formatExample(message: string): string {
  const paragraphs = message.split("\n\n");
  const text = paragraphs.some((one) => /[\n"$`\\!]/.test(one))
    ? message
    : `git commit ${paragraphs.map((one) => `-m "${one}"`).join(" ")}`;
  return text.replace(/^(?=.)/gm, "  ");
}
