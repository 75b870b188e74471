import { join } from "node:path";
import commitMsg from "../../../hooks/commit-msg?text";
import launch from "../../../hooks/launch.sh?text";
import prePush from "../../../hooks/pre-push?text";
import prepareCommitMsg from "../../../hooks/prepare-commit-msg?text";
import type { FilePlan } from "../../files/plan.js";

const HOOK_SCRIPTS = {
  "prepare-commit-msg": prepareCommitMsg,
  "commit-msg": commitMsg,
  "pre-push": prePush,
};

export const HOOKS = Object.keys(HOOK_SCRIPTS);

/** Where our scripts go, beside the hooks that call them. */
export function scriptsFolder(hooksDir: string): string {
  return join(hooksDir, "mkchlog");
}

export function planScripts(plan: FilePlan, hooksDir: string): void {
  plan.writeFolder(
    scriptsFolder(hooksDir),
    { "launch.sh": launch, ...HOOK_SCRIPTS },
    "the hooks' scripts",
  );
}
