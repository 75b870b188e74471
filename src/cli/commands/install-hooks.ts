import { assertHooksReadConfig, installHooks as install } from "../../api/install-hooks.js";
import type { Context } from "../context.js";
import { note } from "../output.js";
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
  for (const text of notes) note(text);
  note(
    changes.length > 0
      ? 'The hooks are installed. From now on, end a commit message with a line such as "changelog: fixes", or "changelog: skip".'
      : "The hooks are installed already; nothing changed.",
  );
  return 0;
}
