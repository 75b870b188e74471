import { isUtf8 } from "node:buffer";
import { join } from "node:path";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { readText, slashPath, writeFile, type FilePlan } from "../../files/plan.js";
import { readIfExists } from "../../files/write.js";
import type { InstallTarget } from "./target.js";

/** A work tree file before and after installing; `before` is null if it did not exist. */
interface UndoEntry {
  before: string | null;
  after: string;
  /** Set for a file that is not UTF-8. Latin-1 has one character for each byte. */
  encoding?: "latin1";
}

/** By path from the root. */
export type UndoRecord = Record<string, UndoEntry | undefined>;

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

/** What a file held before installing: null if it did not exist, undefined if unknown or edited since. */
export function originalContent(target: InstallTarget, path: string): Buffer | null | undefined {
  const entry = readUndoRecord(target)[slashPath(target.repo.root, path)];
  if (!entry || !readIfExists(path)?.equals(Buffer.from(entry.after, entry.encoding)))
    return undefined;
  return entry.before === null ? null : Buffer.from(entry.before, entry.encoding);
}

/** Plans to write a file, and records its old content so that uninstalling can restore it exactly. */
export function planUndoable(
  plan: FilePlan,
  target: InstallTarget,
  path: string,
  before: string | Buffer | null,
  after: string | Buffer,
  detail: string,
): void {
  plan.add(before === null ? "created" : "updated", path, detail, () => {
    // An upgrade must not take the earlier installation for the user's own content.
    const earlier = originalContent(target, path);
    const record = {
      ...readUndoRecord(target),
      [slashPath(target.repo.root, path)]: undoEntry(
        earlier === undefined ? before : earlier,
        after,
      ),
    };
    writeFile(join(target.stateDir, "undo.json"), JSON.stringify(record));
    writeFile(path, after);
  });
}

function undoEntry(before: string | Buffer | null, after: string | Buffer): UndoEntry {
  const [old, current] = [before === null ? null : Buffer.from(before), Buffer.from(after)];
  const encoding = isUtf8(current) && (old === null || isUtf8(old)) ? undefined : "latin1";
  return {
    before: old?.toString(encoding) ?? null,
    after: current.toString(encoding),
    ...(encoding && { encoding }),
  };
}
