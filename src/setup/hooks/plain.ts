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

const MARK = "# Installed by mkchlog, hook format ";

/**
 * Where earlier hooks are moved. It lies beside the hooks folder and they keep their names, because
 * many hooks find their job through their name, and their files through a relative path.
 */
function earlierFolder(hooksDir: string): string {
  return `${hooksDir}.before-mkchlog`;
}

export function isOurPlainHook(path: string): boolean {
  return readText(path).includes(MARK);
}

/** Whether git runs any hook from this folder that is not ours. */
export function hasForeignHooks(hooksDir: string): boolean {
  return [hooksDir, earlierFolder(hooksDir)].some((folder) =>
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
    const moved = join(earlierFolder(hooksDir), hook);
    // Another tool has overwritten our hook since the last run, and with it the call to this one.
    if (exists(moved))
      plan.add("set aside", moved, `its successor is kept`, () =>
        fs.renameSync(moved, `${moved}.${Date.now()}.old`),
      );
    plan.add(
      "installed",
      path,
      `the hook that was there runs first, from ${plan.name(moved)}`,
      () => {
        fs.mkdirSync(earlierFolder(hooksDir), { recursive: true });
        fs.renameSync(path, moved);
        writeFile(path, entry, true);
        linkNeighbours(hooksDir);
      },
    );
  }
}

export function planPlainRemoval(plan: Plan, hooksDir: string): void {
  const earlier = earlierFolder(hooksDir);
  for (const hook of HOOKS) {
    const [path, moved] = [join(hooksDir, hook), join(earlier, hook)];
    if (exists(path) && !isOurPlainHook(path)) continue;
    if (exists(moved)) plan.add("restored", path, "", () => fs.renameSync(moved, path));
    else plan.remove(path);
  }
  plan.remove(scriptsFolder(hooksDir));
  for (const name of listFolder(earlier)) {
    const path = join(earlier, name);
    if (
      fs.lstatSync(path).isSymbolicLink() &&
      fs.readlinkSync(path) === neighbourTarget(hooksDir, name)
    )
      plan.remove(path, "");
  }
  plan.removeIfEmpty(earlier);
}

/** A moved hook still finds the files that lay next to it. */
function linkNeighbours(hooksDir: string): void {
  for (const name of listFolder(hooksDir)) {
    const link = join(earlierFolder(hooksDir), name);
    const ours = HOOKS.includes(name) || name === "mkchlog" || isOurPlainHook(join(hooksDir, name));
    if (ours || name.endsWith(".sample") || exists(link)) continue;
    // Windows allows links only to administrators.
    if (process.platform === "win32") fs.cpSync(join(hooksDir, name), link, { recursive: true });
    else fs.symlinkSync(neighbourTarget(hooksDir, name), link);
  }
}

function neighbourTarget(hooksDir: string, name: string): string {
  return join("..", basename(hooksDir), name);
}
