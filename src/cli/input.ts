import { readSync } from "node:fs";
import { errorCode, fileError } from "../diagnostics/error.js";
import { MAX_MESSAGE_BYTES } from "../model/limits.js";
import { readHead } from "../files/read.js";

/** Enough to see that a message is too large, even in UTF-16, without reading a `commit -v` diff. */
const ENOUGH = 4 * MAX_MESSAGE_BYTES;

/** Reads a commit message from a file, or from stdin for "-". */
export function readMessageFile(file: string): Buffer {
  try {
    return file === "-" ? readStdin(ENOUGH) : readHead(file, ENOUGH);
  } catch (error) {
    throw fileError("read", file, error);
  }
}

export function readStdin(limit = Infinity): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total < limit;) {
    const chunk = Buffer.allocUnsafe(65536);
    try {
      const length = readSync(0, chunk);
      if (length === 0) break;
      chunks.push(chunk.subarray(0, length));
      total += length;
    } catch (error) {
      if (errorCode(error) === "EOF") break;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return Buffer.concat(chunks);
}
