import type { Config } from "../core/config/config.js";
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
  return { ...options, cwd, config: config ? resolveConfig(config) : await loadConfig({ cwd }) };
}
