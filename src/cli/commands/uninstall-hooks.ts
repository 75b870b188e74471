import { inspectTarget } from "../../setup/hooks/target.js";
import { planUninstall } from "../../setup/hooks/uninstall.js";
import type { Context } from "../context.js";
import { note } from "../output.js";
import { applyPlan } from "../reporters/changes.js";

export async function uninstallHooks({ cwd }: Context): Promise<number> {
  const changed = await applyPlan(await planUninstall(await inspectTarget(cwd)));
  note(
    changed ? "The hooks are uninstalled." : "No hooks of mkchlog are installed; nothing changed.",
  );
  return 0;
}
