import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { fileError, MkchlogError } from "../core/diagnostics/error.js";
import { realPath } from "./paths.js";
import { sidecarPath, isRunning, listSidecars } from "./sidecars.js";
import { removeTemporaryFiles } from "./write.js";

const WAIT_MS = 30_000;
/** A process on another machine cannot be asked whether it still runs, so its lock expires. */
const FOREIGN_LOCK_MS = 600_000;

/**
 * Runs `action` while no other run holds the lock on `path`. The file need not exist.
 *
 * Each run makes a folder of its own beside the file, and holds the lock if it then sees no other.
 * With one shared name, two runs could both take over the lock of a killed run. The folders are
 * empty, so git never lists or commits them.
 */
export async function withLock<T>(
  path: string,
  action: () => T | Promise<T>,
  waitMs = WAIT_MS,
): Promise<T> {
  const lock = await acquire(path, Date.now() + waitMs).catch((error: unknown) => {
    throw error instanceof MkchlogError ? error : fileError("write", path, error);
  });
  try {
    return await action();
  } finally {
    if (lock !== null) remove(lock);
  }
}

/** The folder to remove afterwards. Null for a device or a folder, which is never replaced. */
async function acquire(path: string, deadline: number): Promise<string | null> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return null;
  const file = realPath(path);
  const host = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
  const own = sidecarPath(file, `${process.pid}-${randomBytes(4).toString("hex")}-${host}`, "lock");
  for (;;) {
    mkdirSync(own);
    const other = liveLocks(file, host).find((lock) => lock !== own);
    if (other === undefined) {
      removeTemporaryFiles(file);
      return own;
    }
    remove(own);
    if (Date.now() >= deadline) {
      throw new MkchlogError(
        "file-access",
        `cannot write ${path}: another mkchlog is changing it`,
        `try again when it has finished; if none is running, remove the folder ${other}`,
      );
    }
    // The pause is random, so that two runs that saw each other do not meet again.
    await sleep(10 + Math.random() * 90);
  }
}

/** Removes the locks of killed runs, and returns the others. */
function liveLocks(file: string, host: string): string[] {
  const live: string[] = [];
  for (const { path, id, pid } of listSidecars(file, "lock")) {
    const created = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    // Its owner may make it again at any moment, so a lock that is gone must not be removed.
    if (created === undefined) continue;
    if (id.endsWith(host) ? isRunning(pid) : Date.now() - created < FOREIGN_LOCK_MS)
      live.push(path);
    else remove(path);
  }
  return live;
}

function remove(lock: string): void {
  rmSync(lock, { recursive: true, force: true });
}
