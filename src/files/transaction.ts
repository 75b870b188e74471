import { existsSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { fileError, MkchlogError } from "../core/diagnostics/error.js";
import { withLock } from "./lock.js";
import { readIfExists, writeAtomically } from "./write.js";

/** A file's content before and after a planned change. `before` is null for a new file. */
export interface FileRewrite {
  path: string;
  before: Buffer | null;
  after: Buffer;
}

/** Writes several files, and can put them all back. */
export class FileTransaction {
  readonly #undoSteps: (() => void)[] = [];

  async write({ path, before, after }: FileRewrite): Promise<void> {
    const newFolder = makeFolder(dirname(path));
    if (newFolder) this.#undoSteps.push(() => rmSync(newFolder, { recursive: true, force: true }));
    await withLock(path, () => {
      if (!isSame(readIfExists(path), before)) {
        const message = `${path} was changed by another program meanwhile`;
        throw new MkchlogError("file-access", message, "run the command again");
      }
      writeAtomically(path, after);
    });
    // If the path is a symbolic link, the new file is its target.
    const target = realpathSync(path);
    this.#undoSteps.push(() => {
      if (before === null) rmSync(target, { force: true });
      else if (!isSame(readIfExists(target), before)) writeAtomically(target, before);
    });
  }

  /** Safe to call again after it failed. */
  undo(): void {
    for (const step of this.#undoSteps.toReversed()) step();
  }
}

function isSame(a: Buffer | null, b: Buffer | null): boolean {
  return a && b ? a.equals(b) : a === b;
}

/** Returns the topmost folder that had to be created. */
function makeFolder(folder: string): string | undefined {
  try {
    return existsSync(folder) ? undefined : mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError("write", folder, error);
  }
}
