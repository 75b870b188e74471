import type { Config } from "../core/config/config.js";
import { loadConfig as load, type LoadConfigOptions } from "../config-file/load.js";
import { checkOptions } from "./check-options.js";

export type { LoadConfigOptions };

/**
 * Finds, reads and validates the configuration file. Without a file, the defaults apply. The file
 * is only read, never executed.
 *
 * @throws A `MkchlogError` if the file cannot be read or is not valid.
 * @example
 * ```js
 * const config = await loadConfig({ cwd: "packages/app" });
 * console.log(config.file, config.sections.map(({ id }) => id));
 * ```
 */
export async function loadConfig(options: LoadConfigOptions = {}): Promise<Config> {
  checkOptions("loadConfig", options, { cwd: "string", file: "string" });
  return load(options);
}
