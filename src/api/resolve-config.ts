import type { Config } from "../core/config/config.js";
import { resolveConfig as resolve } from "../core/config/resolve.js";
import type { WrittenConfig } from "../core/config/settings.js";

/**
 * Validates settings that have the same keys as `.mkchlog.yml`, and fills in the defaults. Every
 * function that takes a configuration does this itself; call it to do the work only once.
 *
 * A resolved configuration is returned as it is. A copy of one with changed keys is resolved again,
 * and keeps its other settings and its `file`. So does one that went through JSON or
 * `structuredClone`.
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
