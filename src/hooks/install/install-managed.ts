import { MkchlogError } from "../../core/diagnostics/error.js";
import { listFolder, FilePlan } from "../../files/plan.js";
import { planDeactivation } from "./husky.js";
import type { HookManager } from "./manager.js";
import {
  assertNoHookIsLost,
  callsMkchlog,
  findManagers,
  inactiveHooks,
  managerHooksDir,
} from "./managers.js";
import type { InstallTarget } from "./target.js";
import { planOwnHooksRemoval } from "./uninstall.js";

/** The hook manager whose settings should call mkchlog, if there is one. */
export function chooseManager(target: InstallTarget): HookManager | undefined {
  const [manager] = findManagers(target);
  if (manager === undefined || target.activeHuskyDir === null) return manager;
  if (isUnused(target.activeHuskyDir) && callsMkchlog(manager)) return manager;
  // If husky is there for more than mkchlog, it is the one that the project uses.
  const trial = new FilePlan(target.repo.root);
  planOwnHooksRemoval(trial, target);
  return trial.changes.some(({ action }) => action === "deactivated") ? manager : undefined;
}

/** Returns false if the manager will not call mkchlog, so that other hooks are needed. */
export function planManaged(
  plan: FilePlan,
  target: InstallTarget,
  manager: HookManager,
  cloneOnly: boolean,
): boolean {
  const settings = plan.name(manager.settingsFile);
  if (!callsMkchlog(manager) && cloneOnly) return false;
  const files = new FilePlan(target.repo.root);
  const lines = cloneOnly ? null : manager.planFiles(files);
  if (lines !== null && manager.name === "pre-commit") {
    plan.notes.push(
      `To let pre-commit run mkchlog for the whole team, add these lines to ${settings}, and run "mkchlog install-hooks" again. Keep one "repos:" line, with your other items below it:\n${lines}`,
    );
    return false;
  }
  if (lines !== null) {
    plan.steps.push(...files.steps);
    plan.addUnreported(manager.settingsFile, () => {
      throw new MkchlogError(
        "cannot-install",
        `${manager.name} runs this project's hooks, and mkchlog cannot edit ${settings} safely`,
        `add these lines to it, and run install-hooks again:\n${lines}`,
      );
    });
    return true;
  }

  const hooksDir = managerHooksDir(target);
  const changesBefore = plan.changes.length;
  if (!cloneOnly) planOwnHooksRemoval(plan, target);
  const { activeHuskyDir } = target;
  if (activeHuskyDir !== null && isUnused(activeHuskyDir))
    planDeactivation(plan, target, activeHuskyDir);
  const migrates = plan.changes.length > changesBefore;
  const editsSettings = files.steps.some(({ path }) => path === manager.settingsFile);
  plan.steps.push(...files.steps);
  if (migrates || editsSettings || inactiveHooks(manager, hooksDir).length > 0) {
    assertNoHookIsLost(plan, manager, hooksDir);
    manager.planActivation(plan, hooksDir);
  }
  if (plan.changes.some(({ action }) => action === "deactivated") && editsSettings)
    plan.notes.push(
      "No hook runs in a clone that had husky until you run there: mkchlog install-hooks",
    );
  if (editsSettings)
    plan.notes.push(
      `Commit ${settings} and the new scripts. Teammates then need mkchlog in the project's node_modules or on PATH, and get the hooks with: ${manager.installCommand}`,
    );
  return true;
}

/** After a teammate has moved the hooks to a manager, only husky's uncommitted folder is left. */
function isUnused(huskyDir: string): boolean {
  return listFolder(huskyDir).every((name) => name === "_");
}
