import { assertHooksReadConfig } from "../../api/install-hooks.js";
import { uninstallHooks as uninstall } from "../../api/uninstall-hooks.js";
import type { Context } from "../context.js";
import { advise, note } from "../output.js";
import { printChange } from "../reporters/changes.js";

export async function uninstallHooks({ cwd, configFile }: Context): Promise<number> {
  if (configFile !== undefined) await assertHooksReadConfig(cwd, configFile);
  const { changes, notes } = await uninstall({ cwd, onChange: printChange });
  for (const text of notes) advise(text);
  note(
    changes.length > 0
      ? "The hooks are uninstalled."
      : "No hooks of mkchlog are installed; nothing changed.",
  );
  return 0;
}
