import { relative, resolve, sep } from "node:path";
import { MkchlogError } from "../core/diagnostics/error.js";
import { isInside, realPath } from "../files/paths.js";
import { findRoot } from "../git/root.js";
import type { Config } from "../core/config/config.js";

/**
 * The path of a file that the configuration names. A stranger's pull request can change the
 * configuration, so it may name nothing outside the work tree, not even through a link.
 */
export function fileInProject(config: Pick<Config, "dir">, name: string, key: string): string {
  const dir = config.dir ?? process.cwd();
  const path = resolve(dir, name);
  const [real, root] = [realPath(path), realPath(findRoot(dir) ?? dir)];
  if (isInside(real, root) && !relative(root, real).split(sep).includes(".git")) return path;
  throw new MkchlogError(
    "invalid-config",
    `the ${key} ${name} is outside the work tree`,
    "move it inside, or name it on the command line",
  );
}
