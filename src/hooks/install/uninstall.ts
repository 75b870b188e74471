import { join } from "node:path";
import { gitOrNull } from "../../git/run.js";
import { isOurHuskyHook, planDeactivation, planHuskyFilesRemoval } from "./husky.js";
import { findManagers, managerHooksDir } from "./managers.js";
import { planPlainRemoval } from "./plain.js";
import { FilePlan, readText } from "../../files/plan.js";
import { planSetupOnInstallRemoval } from "./package-install.js";
import { planTurningOn } from "./repeats.js";
import { hasSharedHooks, type InstallTarget } from "./target.js";
import { readUndoRecord } from "./undo.js";

export async function planUninstall(target: InstallTarget): Promise<FilePlan> {
  const { repo } = target;
  const plan = new FilePlan(repo.root);
  const undo = readUndoRecord(target);

  await planTurningOn(plan, repo);
  planOwnHooksRemoval(plan, target);
  if (!hasSharedHooks(target))
    for (const manager of findManagers(target)) manager.planRemoval(plan, managerHooksDir(target));

  // A configuration that anyone has edited or committed is the project's, not ours.
  const config = join(repo.root, ".mkchlog.yml");
  const untouched = undo[".mkchlog.yml"]?.after === readText(config);
  if (untouched && (await gitOrNull(repo.root, ["ls-files", "--", ".mkchlog.yml"])) === "")
    plan.remove(config);
  plan.remove(target.stateDir);
  return plan;
}

/** Removes the husky and the plain hooks. */
export function planOwnHooksRemoval(plan: FilePlan, target: InstallTarget): void {
  const { repo, activeHuskyDir } = target;
  const candidates = [
    activeHuskyDir,
    ...[target.packageDir ?? repo.root, join(repo.root, target.project)].map((folder) =>
      join(folder, ".husky"),
    ),
  ];
  const huskyDir = candidates.find(
    (folder) => folder !== null && isOurHuskyHook(join(folder, "commit-msg")),
  );
  if (huskyDir) {
    const othersRemain = planHuskyFilesRemoval(plan, target, huskyDir);
    const folders = new Set([join(huskyDir, ".."), join(repo.root, target.project)]);
    const stillSetUp = [...folders]
      .map((folder) => planSetupOnInstallRemoval(plan, target, folder))
      .includes(true);
    if (!othersRemain && !stillSetUp) planDeactivation(plan, target, huskyDir);
  }
  if (!hasSharedHooks(target)) planPlainRemoval(plan, managerHooksDir(target));
}
