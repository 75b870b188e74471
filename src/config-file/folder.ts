import { relative, sep } from "node:path";
import type { Config } from "../core/config/config.js";

/** Turns paths from the top of the repository into paths from the configuration's folder. */
export function fromConfigFolder(paths: readonly string[], root: string, config: Config): string[] {
  const prefix = configPrefix(root, config).normalize();
  if (prefix === "") return [...paths];
  const depth = prefix.split("/").length - 1;
  return paths
    .filter((path) => path.normalize().startsWith(prefix))
    .map((path) => path.split("/").slice(depth).join("/"));
}

/** The configuration's folder from the top of the repository, such as `web/`; "" at the top. */
export function configPrefix(root: string, config: Config): string {
  const folder = config.history.gitPath === null ? relative(root, config.dir ?? root) : "";
  return folder === "" ? "" : `${folder.replaceAll(sep, "/")}/`;
}
