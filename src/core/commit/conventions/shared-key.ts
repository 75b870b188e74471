import type { Config } from "../../config/config.js";

/** Whether trailers are read and have the block's key, so that `changelog: fixes` could be either. */
export function trailerSharesKey({ conventions, trailerKey }: Config): boolean {
  return conventions.includes("trailer") && trailerKey.toLowerCase() === "changelog";
}
