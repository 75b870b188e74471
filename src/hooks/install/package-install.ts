import { join, resolve } from "node:path";
import { foldersUpTo } from "../../files/paths.js";
import { FilePlan, slashPath } from "../../files/plan.js";
import { gitOrNull } from "../../git/run.js";
import { decodeEditable, readEditable } from "./editable-file.js";
import { isOurHuskyHook } from "./husky.js";
import {
  INSTALL_SCRIPTS,
  parseManifest,
  setsUpHusky,
  withoutSetupCommand,
  withSetupCommand,
} from "./prepare-script.js";
import type { InstallTarget } from "./target.js";
import { originalContent, planUndoable } from "./undo.js";
import {
  findModernYarnRoot,
  withoutYarnPlugin,
  withYarnPlugin,
  YARN_PLUGIN,
  YARN_PLUGIN_NAME,
} from "./yarn.js";

/**
 * Plans what makes a teammate's next install set up the hooks. npm, pnpm and Yarn 1 run `prepare`.
 * Later Yarns run only `postinstall`, which is also run for those who install a published package,
 * so a package that is not private gets a Yarn plugin in its place.
 */
export function planSetupOnInstall(plan: FilePlan, target: InstallTarget): void {
  const { packageDir, repo } = target;
  if (packageDir === null) return;
  const path = join(packageDir, "package.json");
  const { bytes, text, encode } = readEditable(path);
  const manifest = parseManifest(text, plan.name(path));
  const yarnRoot = findModernYarnRoot(packageDir, repo.root);

  let edited = setsUpHusky(manifest) ? text : withSetupCommand(text, "prepare");
  // Husky's own command is not enough under Plug'n'Play, where the hooks need our copy of mkchlog.
  if (yarnRoot !== null && manifest.private === true)
    edited = withSetupCommand(edited, "postinstall");
  else if (yarnRoot !== null) {
    edited = withoutSetupCommand(edited, "postinstall");
    planYarnPlugin(plan, target, packageDir, yarnRoot);
  }
  if (edited !== text) {
    const script = yarnRoot !== null && manifest.private === true ? "postinstall" : "prepare";
    const detail = `its ${script} script gives teammates the hooks`;
    planUndoable(plan, target, path, bytes, encode(edited), detail);
  }
  if (!("mkchlog" in { ...manifest.dependencies, ...manifest.devDependencies })) {
    plan.notes.push(
      `Teammates get the hooks with their next install once mkchlog is in the devDependencies of ${plan.name(path)}.`,
    );
  }
}

function planYarnPlugin(
  plan: FilePlan,
  target: InstallTarget,
  packageDir: string,
  yarnRoot: string,
): void {
  const plugin = join(packageDir, ".husky", YARN_PLUGIN_NAME);
  plan.write(plugin, YARN_PLUGIN, "gives teammates the hooks; commit it");
  const path = join(yarnRoot, ".yarnrc.yml");
  const { bytes, text, encode } = readEditable(path);
  const edited = withYarnPlugin(text, slashPath(yarnRoot, plugin));
  if (edited !== text) planUndoable(plan, target, path, bytes, encode(edited), "loads that plugin");
}

/** Returns whether the package in `folder` still sets up husky by itself. */
export function planSetupOnInstallRemoval(
  plan: FilePlan,
  target: InstallTarget,
  folder: string,
): boolean {
  const plugin = join(folder, ".husky", YARN_PLUGIN_NAME);
  for (const yarnRoot of foldersUpTo(folder, target.repo.root)) {
    planRestore(plan, target, join(yarnRoot, ".yarnrc.yml"), "without our plugin", (text) =>
      withoutYarnPlugin(text, slashPath(yarnRoot, plugin)),
    );
  }
  plan.remove(plugin);

  const path = join(folder, "package.json");
  const restored = planRestore(plan, target, path, "without our command", (text) => {
    parseManifest(text, plan.name(path));
    return INSTALL_SCRIPTS.reduce(withoutSetupCommand, text);
  });
  return restored !== "" && setsUpHusky(parseManifest(restored, plan.name(path)));
}

/** Plans to take our part out of a file, and returns the text that is left. */
function planRestore(
  plan: FilePlan,
  target: InstallTarget,
  path: string,
  detail: string,
  withoutOurs: (text: string) => string,
): string {
  const { text, encode } = readEditable(path);
  let rest = text && withoutOurs(text);
  if (rest === text) return text;
  // The record knows what the text cannot tell, such as whether an empty "scripts" was there.
  const original = originalContent(target, path);
  if (original) rest = withoutOurs(decodeEditable(original).text);
  if (rest === "" && !original) plan.remove(path);
  else plan.write(path, encode(rest), detail);
  return rest;
}

/**
 * Whether the package only lies inside this repository, as an unpacked archive or a dependency does.
 * Its install script must not take over the repository's hooks.
 */
export async function isForeignPackage({ repo, packageDir }: InstallTarget): Promise<boolean> {
  if (packageDir === null || packageDir === repo.root) return false;
  if (slashPath(repo.root, packageDir).split("/").includes("node_modules")) return true;
  // The owner has set up the hooks there, and not yet committed the package.
  if (repo.hooksDir === join(packageDir, ".husky", "_")) return false;
  const path = `:(literal)${slashPath(repo.root, packageDir)}/package.json`;
  return !(await gitOrNull(repo.root, ["ls-files", "--", path]));
}

/** Why the project's next install, with npm, pnpm or Yarn, would stop the hooks or not set them up. */
export function nextInstallProblems(target: InstallTarget): { message: string; hint: string }[] {
  const { repo, project, activeHuskyDir } = target;
  // The package that the hooks belong to, which need not be the one in the working directory.
  const packageDir = foldersUpTo(join(repo.root, project), repo.root).find(
    (folder) => readEditable(join(folder, "package.json")).text !== "",
  );
  if (packageDir === undefined) return [];
  const plan = new FilePlan(repo.root);
  const path = join(packageDir, "package.json");
  const { scripts = {} } = parseManifest(readEditable(path).text, plan.name(path));

  const modernYarn = findModernYarnRoot(packageDir, repo.root) !== null;
  for (const name of modernYarn ? ["postinstall"] : INSTALL_SCRIPTS) {
    const call = HUSKY_CALL.exec(scripts[name] ?? "")?.groups;
    const folder = call && resolve(packageDir, call.cd ?? "", call.folder ?? ".husky");
    if (folder && !isOurHuskyHook(join(folder, "commit-msg"))) {
      const message = `the next install stops the hooks: the ${name} script in ${plan.name(path)} points git at ${plan.name(folder)}, which does not call mkchlog`;
      return [{ message, hint: "run that script, and then: mkchlog install-hooks --husky" }];
    }
  }
  if (activeHuskyDir === null) return [];
  planSetupOnInstall(plan, { ...target, packageDir });
  return plan.steps.map(({ path: file }) => ({
    message: `${plan.name(file)} is not ready to set up the hooks when a teammate installs`,
    hint: "run: mkchlog install-hooks",
  }));
}

/** Such as `husky`, `husky install` and `cd .. && husky web/.husky`. */
const HUSKY_CALL =
  /(?:\bcd (?<cd>[\w./-]+) *&& *)?(?<![\w./-])husky(?: install)?(?: +(?<folder>[\w./-]+))?(?= *(?:$|[&|;)]))/;
