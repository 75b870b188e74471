import { join } from "node:path";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { addVersionLines } from "../../init/adopt-version-lines.js";
import { adoptRepository } from "../../init/adopt.js";
import { findToolFiles } from "../../init/importers/find.js";
import { findHusky, isOurHuskyHook, planActivation, planHuskyFiles } from "./husky.js";
import { planFallbackCopy } from "./fallback-copy.js";
import { chooseManager, planManaged } from "./install-managed.js";
import { findInstallation } from "./installation.js";
import { hasOtherHooks, isOurPlainHook, planPlain, planPlainRemoval } from "./plain.js";
import { isExecutable, FilePlan } from "../../files/plan.js";
import { isForeignPackage, planSetupOnInstall } from "./package-install.js";
import { planTurningOff } from "./repeats.js";
import { HOOKS } from "./scripts.js";
import { hasSharedHooks, sharedHooksError, type InstallTarget } from "./target.js";
import { planUndoable } from "./undo.js";

export interface InstallPlanOptions {
  /** Default: the project's hook manager, else husky in a Node project, else plain. */
  mode: "husky" | "plain" | undefined;
  /** Sets up this clone, and changes no file that is committed. */
  cloneOnly: boolean;
}

export async function planInstall(
  target: InstallTarget,
  options: InstallPlanOptions,
): Promise<FilePlan> {
  const { repo, packageDir, activeHuskyDir } = target;
  const plan = new FilePlan(repo.root);
  if (options.cloneOnly && (await isForeignPackage(target))) {
    plan.notes.push(
      `No hooks were installed: this package is not part of the repository ${repo.root}. If it should be, add its package.json to git.`,
    );
    return plan;
  }
  if (hasSharedHooks(target)) throw sharedHooksError(target);
  const installation = findInstallation();
  const huskyModule =
    "packageDir" in installation
      ? findHusky([installation.packageDir, packageDir ?? repo.root])
      : null;

  if (target.configFile === null && !options.cloneOnly) {
    const { text: settings, notes } = await adoptRepository(repo);
    const text = await addVersionLines(repo, settings, notes);
    plan.notes.push(...notes);
    const others = Object.values(findToolFiles(repo.root)).flat();
    if (others.length > 0)
      plan.notes.push(
        `The new .mkchlog.yml does not have the settings of ${others.join(" and ")}. To convert them, remove it and run: mkchlog init`,
      );
    planUndoable(
      plan,
      target,
      join(repo.root, ".mkchlog.yml"),
      null,
      text,
      "sections and settings; commit it",
    );
  }
  planFallbackCopy(plan, target.stateDir, installation);

  const manager = options.mode === undefined ? chooseManager(target) : undefined;
  if (manager && planManaged(plan, target, manager, options.cloneOnly)) {
    await planTurningOff(plan, repo);
    return plan;
  }

  const huskyDir = activeHuskyDir ?? join(packageDir ?? repo.root, ".husky");
  // No manager can install its hooks while husky has set core.hooksPath.
  if ((options.mode ?? chooseMode(target, huskyDir, manager ? null : huskyModule)) === "husky")
    planHusky(plan, target, huskyDir, huskyModule, options.cloneOnly);
  else if (activeHuskyDir === null) planPlain(plan, repo.hooksDir, target.project);
  else
    throw new MkchlogError(
      "cannot-install",
      "husky runs this clone's hooks, so git would not see plain ones",
      "leave out --plain, or first run: git config --unset core.hooksPath",
    );
  // With HUSKY=0, the hooks of git's configuration may be the only ones that run.
  if (process.env.HUSKY !== "0") await planTurningOff(plan, repo);
  return plan;
}

function chooseMode(
  { repo, packageDir, activeHuskyDir }: InstallTarget,
  huskyDir: string,
  huskyModule: string | null,
): "husky" | "plain" {
  if (activeHuskyDir !== null || isOurHuskyHook(join(huskyDir, "commit-msg"))) return "husky";
  const chosePlain = isOurPlainHook(join(repo.hooksDir, "commit-msg"));
  return packageDir !== null && huskyModule !== null && !chosePlain ? "husky" : "plain";
}

function planHusky(
  plan: FilePlan,
  target: InstallTarget,
  huskyDir: string,
  huskyModule: string | null,
  cloneOnly: boolean,
): void {
  const { repo, activeHuskyDir, project } = target;
  if (!cloneOnly) {
    planHuskyFiles(plan, target, huskyDir);
    planSetupOnInstall(plan, target);
  }

  if (activeHuskyDir !== null) {
    if (
      HOOKS.every((hook) => isExecutable(join(repo.hooksDir, hook))) ||
      repo.hooksDir === huskyDir
    )
      return;
    if (huskyModule === null)
      throw new MkchlogError(
        "cannot-install",
        "husky is not set up in this work tree, and not installed",
        "run: npm install",
      );
    planActivation(plan, target, huskyDir, huskyModule);
    return;
  }
  const reasonForPlain = hasOtherHooks(repo.hooksDir)
    ? `husky would silently stop the hooks in ${plan.name(repo.hooksDir)}`
    : process.env.HUSKY === "0"
      ? "HUSKY=0 is set"
      : huskyModule === null
        ? "husky is not installed"
        : null;
  // HUSKY=0 is how a CI machine says that installing packages must not install hooks.
  if (cloneOnly && process.env.HUSKY === "0") return;
  if (reasonForPlain === null && huskyModule !== null) {
    planPlainRemoval(plan, repo.hooksDir);
    planActivation(plan, target, huskyDir, huskyModule);
  } else {
    planPlain(plan, repo.hooksDir, project);
    plan.notes.push(`This clone has plain hooks, because ${reasonForPlain ?? ""}.`);
  }
}
