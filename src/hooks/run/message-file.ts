import { withFileError } from "../../core/diagnostics/error.js";
import { readHead } from "../../files/read.js";
import { readStdin } from "../../files/stdin.js";
import { MAX_MESSAGE_BYTES } from "../../core/model/limits.js";

/** Enough to see that a message is too large, even in UTF-16, without reading a `commit -v` diff. */
const MAX_READ_BYTES = 4 * MAX_MESSAGE_BYTES;

/** Reads a commit message from a file, or from stdin for "-". */
export function readMessageFile(file: string): Buffer {
  if (file === "-") return withFileError("read", file, () => readStdin(MAX_READ_BYTES));
  return withFileError("read", file, () => readHead(file, MAX_READ_BYTES));
}
