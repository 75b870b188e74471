import type { Config } from "../core/config/config.js";
import { findPackagesIn } from "../config-file/find-packages.js";
import { findRoot } from "../git/root.js";
import { loadConfig } from "../config-file/load.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { WrittenConfig } from "../core/config/settings.js";

/** The options of every function that reads a repository. */
export interface RepositoryOptions {
  /** A folder in the repository. Default: the working directory. */
  cwd?: string;
  /** The result of `loadConfig`, or the keys of `.mkchlog.yml`. Default: the file found from `cwd`. */
  config?: Config | WrittenConfig;
}

/** Fills in the working directory and the configuration. @internal */
export async function withDefaults<Options extends RepositoryOptions>(
  options: Options,
): Promise<Omit<Options, "cwd" | "config"> & { cwd: string; config: Config }> {
  const { cwd = process.cwd(), config } = options;
  if (!config) return { ...options, cwd, config: await loadConfig({ cwd }) };
  const findPackages = (pattern: string) => findPackagesIn(findRoot(cwd) ?? cwd, pattern);
  return { ...options, cwd, config: resolveConfig(config, findPackages) };
}
