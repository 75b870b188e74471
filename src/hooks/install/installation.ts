import { existsSync } from "node:fs";
import { join } from "node:path";
import { MkchlogError } from "../../core/diagnostics/error.js";

/** Where the running mkchlog is installed: the folder of its package, or the single executable. */
export type Installation = { packageDir: string } | { binary: string };

export function findInstallation(): Installation {
  const bundleDir = MKCHLOG_BUNDLE_DIR;
  if (bundleDir === null) return { binary: process.execPath };
  // The library is in dist/, and the command line in dist/cli/.
  const packageDir = ["..", "../.."]
    .map((up) => join(bundleDir, up))
    .find((folder) => existsSync(join(folder, "bin", "mkchlog.cjs")));
  if (packageDir !== undefined) return { packageDir };
  throw new MkchlogError(
    "cannot-install",
    `the hooks need the files of the mkchlog package, but this code runs from ${bundleDir}`,
    "load mkchlog from node_modules; if you use a bundler, mark mkchlog as external",
  );
}
