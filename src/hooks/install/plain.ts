import * as fs from "node:fs";
import { basename, join } from "node:path";
import entryTemplate from "../../../hooks/plain-entry.sh?text";
import { shellWord } from "../../core/text/words.js";
import { exists, isExecutable, listFolder, writeFile, type FilePlan } from "../../files/plan.js";
import { removeTemporaryFiles } from "../../files/write.js";
import { backupFolder, earlierHook, isOurPlainHook } from "./plain-paths.js";
import { HOOKS, planScripts, scriptsFolder } from "./scripts.js";

export { isOurPlainHook };

/** In the backup folder: a file that is being written, and is then renamed to its place. */
const PARTIAL = "mkchlog.partial";

/** Whether git runs any hook from this folder that is not ours. */
export function hasOtherHooks(hooksDir: string): boolean {
  return [hooksDir, backupFolder(hooksDir)].some((folder) =>
    listFolder(folder).some(
      (name) =>
        !name.includes(".") &&
        isExecutable(join(folder, name)) &&
        !isOurPlainHook(join(folder, name)),
    ),
  );
}

export function planPlain(plan: FilePlan, hooksDir: string, project: string): void {
  planScripts(plan, hooksDir);
  for (const hook of HOOKS) {
    const path = join(hooksDir, hook);
    const entry = entryTemplate
      .replace("@HOOK@", hook)
      .replace("@PROJECT@", () => shellWord(project));
    if (!exists(path) || isOurPlainHook(path)) {
      plan.write(path, entry, "", true);
      continue;
    }
    const moved = earlierHook(hooksDir, hook);
    // Another tool has overwritten our hook since the last install, so the backup is outdated.
    if (exists(moved) && !isSameHook(path, moved))
      plan.add("renamed", moved, "a newer hook replaces it", () =>
        fs.renameSync(moved, `${moved}.${Date.now()}.old`),
      );
    plan.add(
      "installed",
      path,
      `the hook that was there runs first, from ${plan.name(moved)}`,
      () => {
        replaceHook(hooksDir, hook, entry);
      },
    );
  }
}

/** Git finds the earlier hook until the last rename, and from then on our entry, which runs it. */
function replaceHook(hooksDir: string, hook: string, entry: string): void {
  const [path, partial] = [join(hooksDir, hook), join(backupFolder(hooksDir), PARTIAL)];
  fs.mkdirSync(backupFolder(hooksDir), { recursive: true });
  linkSiblings(hooksDir);
  if (exists(partial)) fs.unlinkSync(partial);
  const target = linkTarget(path);
  if (target === null) fs.copyFileSync(path, partial);
  else fs.symlinkSync(target, partial);
  fs.renameSync(partial, earlierHook(hooksDir, hook));
  // Not written to `path`, which would change the file that a link there points to.
  writeFile(partial, entry, true);
  fs.renameSync(partial, path);
}

/** Whether a backup is a copy of the hook, as after an install that was killed. */
function isSameHook(path: string, backup: string): boolean {
  const target = linkTarget(path);
  if (target !== linkTarget(backup)) return false;
  return target !== null || fs.readFileSync(path).equals(fs.readFileSync(backup));
}

function linkTarget(path: string): string | null {
  return fs.lstatSync(path).isSymbolicLink() ? fs.readlinkSync(path) : null;
}

export function planPlainRemoval(plan: FilePlan, hooksDir: string): void {
  const backup = backupFolder(hooksDir);
  for (const hook of HOOKS) {
    const [path, moved] = [join(hooksDir, hook), earlierHook(hooksDir, hook)];
    if (exists(path) && !isOurPlainHook(path)) {
      if (exists(moved) && isSameHook(path, moved)) plan.remove(moved);
    } else if (exists(moved)) plan.add("restored", path, "", () => fs.renameSync(moved, path));
    else plan.remove(path);
    plan.addUnreported(path, () => removeTemporaryFiles(path));
  }
  plan.remove(scriptsFolder(hooksDir));
  for (const name of listFolder(backup)) {
    const path = join(backup, name);
    if (name.includes(PARTIAL) || linkTarget(path) === siblingLinkTarget(hooksDir, name))
      plan.addUnreported(path, () => fs.unlinkSync(path));
  }
  plan.removeIfEmpty(backup);
}

/** Links the other files of the hooks folder into the backup folder, for moved hooks that load them. */
function linkSiblings(hooksDir: string): void {
  for (const name of listFolder(hooksDir)) {
    const link = join(backupFolder(hooksDir), name);
    const ours = HOOKS.includes(name) || name === "mkchlog" || isOurPlainHook(join(hooksDir, name));
    if (ours || /\.(?:sample|tmp)$/.test(name) || exists(link)) continue;
    // Windows allows links only to administrators.
    if (process.platform === "win32") fs.cpSync(join(hooksDir, name), link, { recursive: true });
    else fs.symlinkSync(siblingLinkTarget(hooksDir, name), link);
  }
}

function siblingLinkTarget(hooksDir: string, name: string): string {
  return join("..", basename(hooksDir), name);
}
