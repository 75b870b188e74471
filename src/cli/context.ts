import { loadConfig } from "../api/config.js";
import type { Config } from "../api/types.js";

/** What every command is given. The working directory is already the one that -C names. */
export interface Context {
  cwd: string;
  /** The value of --config. */
  configFile: string | undefined;
}

export function configOf({ cwd, configFile }: Context): Promise<Config> {
  return loadConfig(configFile === undefined ? { cwd } : { cwd, file: configFile });
}
