import * as fs from "node:fs";
import { basename, join } from "node:path";
import entryTemplate from "../../../hooks/plain-entry.sh?text";
import { shellWord } from "../../text/words.js";
import {
  exists,
  isExecutable,
  listFolder,
  readText,
  writeFile,
  type Plan,
} from "../../files/plan.js";
import { HOOKS, planScripts, scriptsFolder } from "./scripts.js";

const MARKER = "# Installed by mkchlog, hook format ";

/**
 * The folder to which existing hooks are moved. It is next to the hooks folder, and the hooks keep
 * their names, because many hooks read their own name and load files by a relative path.
 */
function backupFolder(hooksDir: string): string {
  return `${hooksDir}.before-mkchlog`;
}

export function isOurPlainHook(path: string): boolean {
  return readText(path).includes(MARKER);
}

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

export function planPlain(plan: Plan, hooksDir: string, project: string): void {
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
    const moved = join(backupFolder(hooksDir), hook);
    // Another tool has overwritten our hook since the last install, so the backup is outdated.
    if (exists(moved))
      plan.add("renamed", moved, "a newer hook replaces it", () =>
        fs.renameSync(moved, `${moved}.${Date.now()}.old`),
      );
    plan.add(
      "installed",
      path,
      `the hook that was there runs first, from ${plan.name(moved)}`,
      () => {
        fs.mkdirSync(backupFolder(hooksDir), { recursive: true });
        fs.renameSync(path, moved);
        writeFile(path, entry, true);
        linkSiblings(hooksDir);
      },
    );
  }
}

export function planPlainRemoval(plan: Plan, hooksDir: string): void {
  const backup = backupFolder(hooksDir);
  for (const hook of HOOKS) {
    const [path, moved] = [join(hooksDir, hook), join(backup, hook)];
    if (exists(path) && !isOurPlainHook(path)) continue;
    if (exists(moved)) plan.add("restored", path, "", () => fs.renameSync(moved, path));
    else plan.remove(path);
  }
  plan.remove(scriptsFolder(hooksDir));
  for (const name of listFolder(backup)) {
    const path = join(backup, name);
    if (
      fs.lstatSync(path).isSymbolicLink() &&
      fs.readlinkSync(path) === siblingLinkTarget(hooksDir, name)
    )
      plan.addUnreported(path, () => fs.rmSync(path));
  }
  plan.removeIfEmpty(backup);
}

/** Links the other files of the hooks folder into the backup folder, for moved hooks that load them. */
function linkSiblings(hooksDir: string): void {
  for (const name of listFolder(hooksDir)) {
    const link = join(backupFolder(hooksDir), name);
    const ours = HOOKS.includes(name) || name === "mkchlog" || isOurPlainHook(join(hooksDir, name));
    if (ours || name.endsWith(".sample") || exists(link)) continue;
    // Windows allows links only to administrators.
    if (process.platform === "win32") fs.cpSync(join(hooksDir, name), link, { recursive: true });
    else fs.symlinkSync(siblingLinkTarget(hooksDir, name), link);
  }
}

function siblingLinkTarget(hooksDir: string, name: string): string {
  return join("..", basename(hooksDir), name);
}
