import * as fs from "node:fs";
import { errorCode, fileError } from "../core/diagnostics/error.js";
import { realPath } from "./paths.js";
import { sidecarPath, isRunning, listSidecars } from "./sidecars.js";

/** The whole content, or pieces of text to write one after another. */
type Content = string | Buffer | Iterable<string>;

const IN_USE = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];

/**
 * Replaces a file's content all at once: a kill or a full disk leaves the old content whole.
 * A symbolic link is followed, and the file keeps its mode unless `mode` gives another.
 */
export function writeAtomically(path: string, content: Content, mode?: number): void {
  let temporary: string | undefined;
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device such as /dev/stdout must not be replaced by a file.
    if (old && !old.isFile()) {
      const device = fs.openSync(path, "w");
      try {
        write(device, content);
      } finally {
        fs.closeSync(device);
      }
      return;
    }
    const target = realPath(path);
    // A rename would replace even a read-only file, so check the permission first.
    if (old) fs.accessSync(target, fs.constants.W_OK);

    removeTemporaryFiles(target);
    const name = sidecarPath(target, `${process.pid}-${Date.now()}`, "tmp");
    const descriptor = fs.openSync(name, "wx");
    temporary = name;
    try {
      write(descriptor, content);
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
      const wanted = mode ?? old?.mode;
      if (wanted !== undefined) fs.fchmodSync(descriptor, wanted & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    whenFree(() => fs.renameSync(name, target));
  } catch (error) {
    if (temporary !== undefined) fs.rmSync(temporary, { force: true });
    throw fileError("write", path, error);
  }
}

/**
 * Tries a file operation for about a second. Windows refuses to replace or remove a file that an
 * editor or a virus scanner has open, and reports that as a missing permission.
 */
export function whenFree<T>(operation: () => T, inUse = IN_USE): T {
  for (let pause = 10; ; pause *= 2) {
    try {
      return operation();
    } catch (error) {
      if (!inUse.includes(errorCode(error) ?? "")) throw error;
      if (pause > 1000)
        throw Object.assign(new Error("in use", { cause: error }), { code: "EBUSY" });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Removes what killed runs left beside a file. */
export function removeTemporaryFiles(file: string): void {
  try {
    for (const { path, pid } of listSidecars(file, "tmp"))
      if (!isRunning(pid)) fs.rmSync(path, { force: true });
  } catch {
    // They do no harm, so one that belongs to another user must not stop the write.
  }
}

function write(descriptor: number, content: Content): void {
  const pieces = typeof content === "string" || Buffer.isBuffer(content) ? [content] : content;
  for (const piece of pieces) fs.writeFileSync(descriptor, piece);
}

/** A file's bytes, or null if there is no such file. */
export function readIfExists(path: string): Buffer | null {
  try {
    return fs.existsSync(path) ? whenFree(() => fs.readFileSync(path), ["EBUSY"]) : null;
  } catch (error) {
    throw fileError("read", path, error);
  }
}
