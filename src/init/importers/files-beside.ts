import { isUtf8 } from "node:buffer";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isInside } from "../../files/paths.js";
import { decodeText } from "../../files/decode.js";

/** The text of a file that another tool's configuration names, or null. */
export type ReadBeside = (name: string) => string | null;

const MAX_BYTES = 1024 * 1024;

/** Reads only inside the work tree, because the text goes into a file that the user will commit. */
export function filesBeside(configPath: string, root: string): ReadBeside {
  return (name) => {
    try {
      const [path, top] = [realpathSync(resolve(dirname(configPath), name)), realpathSync(root)];
      if (!isInside(path, top) || isInside(path, join(top, ".git"))) return null;
      const stats = statSync(path);
      const bytes = stats.isFile() && stats.size <= MAX_BYTES ? readFileSync(path) : null;
      return bytes && isUtf8(bytes) ? decodeText(bytes) : null;
    } catch {
      // The importer reports a file that it needs and does not get.
      return null;
    }
  };
}
