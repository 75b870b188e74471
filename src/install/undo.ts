import { join } from "node:path";
import { readText, slashPath, writeFile, type Plan } from "./plan.js";
import type { Site } from "./site.js";

/** By path from the root: a work tree file before and after installing; null if it did not exist. */
export type UndoRecord = Record<string, { before: string | null; after: string } | undefined>;

export function readUndoRecord({ home }: Site): UndoRecord {
  return JSON.parse(readText(join(home, "undo.json")) || "{}") as UndoRecord;
}

/** Plans to write a file, and notes how to take that back to the byte. */
export function planUndoable(
  plan: Plan,
  site: Site,
  path: string,
  before: string | null,
  after: string,
  detail: string,
): void {
  plan.add(before === null ? "created" : "updated", path, detail, () => {
    const record = {
      ...readUndoRecord(site),
      [slashPath(site.repo.root, path)]: { before, after },
    };
    writeFile(join(site.home, "undo.json"), JSON.stringify(record));
    writeFile(path, after);
  });
}
