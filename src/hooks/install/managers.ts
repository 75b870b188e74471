import { join } from "node:path";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { isExecutable, readText, type FilePlan } from "../../files/plan.js";
import { findLefthook } from "./lefthook.js";
import type { HookManager } from "./manager.js";
import { earlierHook, isOurPlainHook } from "./plain-paths.js";
import { findPreCommit } from "./pre-commit.js";
import { HOOKS } from "./scripts.js";
import { findSimpleGitHooks } from "./simple-git-hooks.js";
import type { InstallTarget } from "./target.js";

/** The hook managers that have settings in this project. Those that call mkchlog come first. */
export function findManagers(target: InstallTarget): HookManager[] {
  const found = [findLefthook, findSimpleGitHooks, findPreCommit].flatMap(
    (find) => find(target) ?? [],
  );
  return found.length > 1
    ? found.sort((a, b) => Number(callsMkchlog(b)) - Number(callsMkchlog(a)))
    : found;
}

export function callsMkchlog(manager: HookManager): boolean {
  return HOOKS.some((hook) => manager.calls(hook));
}

/** Where a manager's hooks are, once husky is out of the way. */
export function managerHooksDir({ repo, activeHuskyDir }: InstallTarget): string {
  return activeHuskyDir === null ? repo.hooksDir : join(repo.commonDir, "hooks");
}

/** The hooks for which the manager's settings call mkchlog, but git would not get there. */
export function inactiveHooks(manager: HookManager, hooksDir: string): string[] {
  return HOOKS.filter((hook) => {
    const path = join(hooksDir, hook);
    return manager.calls(hook) && !(manager.isActive(path) && isExecutable(path));
  });
}

/** A manager writes over the hooks that it needs. Only pre-commit keeps running the old ones. */
export function assertNoHookIsLost(plan: FilePlan, manager: HookManager, hooksDir: string): void {
  if (manager.name === "pre-commit") return;
  for (const hook of HOOKS) {
    const path = join(hooksDir, hook);
    const earlier = isOurPlainHook(path) ? earlierHook(hooksDir, hook) : path;
    const text = readText(earlier);
    const isManagers = manager.isActive(earlier) || text.includes("SIMPLE_GIT_HOOKS");
    if (!isExecutable(earlier) || isManagers || isLfsHook(text)) continue;
    throw new MkchlogError(
      "cannot-install",
      `${manager.name} would replace ${plan.name(earlier)}, which it did not write`,
      `move that hook's commands to ${plan.name(manager.settingsFile)}, delete it, and run install-hooks again`,
    );
  }
}

/** The hook that git-lfs writes is no loss, because our pre-push uploads its files too. */
function isLfsHook(text: string): boolean {
  return text
    .split("\n")
    .every((line) => /^(?:#|$|command -v git-lfs |git lfs pre-push )/.test(line));
}
