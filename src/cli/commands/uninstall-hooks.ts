import { surveySite } from "../../install/site.js";
import { planUninstall } from "../../install/uninstall.js";
import type { Context } from "../context.js";
import { note } from "../output.js";
import { applyPlan } from "../plan-report.js";

export async function uninstallHooks({ cwd }: Context): Promise<number> {
  const changed = await applyPlan(await planUninstall(await surveySite(cwd)));
  note(
    changed ? "The hooks are uninstalled." : "No hooks of mkchlog are installed; nothing changed.",
  );
  return 0;
}
