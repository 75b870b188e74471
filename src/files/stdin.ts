import { readSync } from "node:fs";
import { errorCode } from "../core/diagnostics/error.js";

const chunks: Buffer[] = [];
let ended = false;

/** Reads stdin to its end, or until it has `limit` bytes. A later call gets those bytes too. */
export function readStdin(limit = Infinity): Buffer {
  for (let total = 0; !ended && total < limit;) {
    const chunk = Buffer.allocUnsafe(65536);
    try {
      const length = readSync(0, chunk);
      ended = length === 0;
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
