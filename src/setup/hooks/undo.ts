import { join } from "node:path";
import { readText, slashPath, writeFile, type Plan } from "../../files/plan.js";
import type { InstallTarget } from "./target.js";

/** By path from the root: a work tree file before and after installing; null if it did not exist. */
export type UndoRecord = Record<string, { before: string | null; after: string } | undefined>;

export function readUndoRecord({ stateDir }: InstallTarget): UndoRecord {
  return JSON.parse(readText(join(stateDir, "undo.json")) || "{}") as UndoRecord;
}

/** Plans to write a file, and records its old content so that uninstalling can restore it exactly. */
export function planUndoable(
  plan: Plan,
  target: InstallTarget,
  path: string,
  before: string | null,
  after: string,
  detail: string,
): void {
  plan.add(before === null ? "created" : "updated", path, detail, () => {
    const record = {
      ...readUndoRecord(target),
      [slashPath(target.repo.root, path)]: { before, after },
    };
    writeFile(join(target.stateDir, "undo.json"), JSON.stringify(record));
    writeFile(path, after);
  });
}
