import { join } from "node:path";
import { MkchlogError } from "../../diagnostics/error.js";
import { readText, slashPath, writeFile, type Plan } from "../../files/plan.js";
import type { InstallTarget } from "./target.js";

/** By path from the root: a work tree file before and after installing; null if it did not exist. */
export type UndoRecord = Record<string, { before: string | null; after: string } | undefined>;

export function readUndoRecord({ stateDir }: InstallTarget): UndoRecord {
  const path = join(stateDir, "undo.json");
  const text = readText(path) || "{}";
  try {
    const record: unknown = JSON.parse(text);
    if (isUndoRecord(record)) return record;
  } catch {
    // Reported below, like JSON of another shape.
  }
  throw new MkchlogError(
    "cannot-install",
    `${path}, the record of what install-hooks changed, is damaged`,
    "delete that file and try again; uninstall-hooks then keeps .mkchlog.yml",
  );
}

function isUndoRecord(value: unknown): value is UndoRecord {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Object.values(value).every(
    (file: { before?: unknown; after?: unknown } | null) =>
      typeof file?.after === "string" && (file.before === null || typeof file.before === "string"),
  );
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
