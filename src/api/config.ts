import type { Config } from "../core/config/config.js";
import { loadConfig as load, type LoadConfigOptions } from "../config-file/load.js";
import { resolveConfig as resolve } from "../core/config/resolve.js";
import type { WrittenConfig } from "../core/config/settings.js";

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
export function loadConfig(options: LoadConfigOptions = {}): Promise<Config> {
  return load(options);
}

/**
 * Validates settings that have the same keys as `.mkchlog.yml`, and fills in the defaults. Every
 * function that takes a configuration does this itself; call it to do the work only once.
 *
 * A resolved configuration is returned as it is. A copy of one with changed keys is resolved again,
 * and keeps its other settings and its `file`.
 *
 * @throws A `MkchlogError` with the code `invalid-config`.
 * @example
 * ```js
 * const config = resolveConfig({ conventions: ["conventional"] });
 * const withUx = resolveConfig({ ...config, sections: { ux: "User experience" } });
 * ```
 */
export function resolveConfig(settings?: WrittenConfig | Config): Config {
  return resolve(settings);
}
