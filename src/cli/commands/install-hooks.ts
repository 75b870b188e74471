import { planInstall } from "../../setup/hooks/install.js";
import { inspectTarget } from "../../setup/hooks/target.js";
import { configOf, type Context } from "../context.js";
import { note } from "../output.js";
import { applyPlan } from "../reporters/changes.js";
import { withProgress } from "../reporters/progress.js";

export interface InstallFlags {
  husky?: true;
  plain?: true;
  cloneOnly?: true;
}

export async function installHooks(
  context: Context,
  { husky, plain, cloneOnly }: InstallFlags,
): Promise<number> {
  const target = await inspectTarget(context.cwd);
  // Hooks under a broken configuration would reject every commit.
  await configOf(context);
  const mode = husky ? "husky" : plain ? "plain" : undefined;
  const plan = await withProgress(() =>
    planInstall(target, { self: context.self, mode, cloneOnly: cloneOnly ?? false }),
  );
  const changed = await applyPlan(plan);
  note(
    changed
      ? 'The hooks are installed. From now on, each commit ends with a changelog block or "changelog: skip".'
      : "The hooks are installed already; nothing changed.",
  );
  return 0;
}
