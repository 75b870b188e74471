import { readFileSync, writeFileSync } from "node:fs";
import { entriesInOrder } from "../core/config/check-schema.js";
import type { WrittenConfig } from "../core/config/settings.js";

/**
 * The cached settings for a configuration file with this content. Parsing and validating would be a
 * third of the time that a hook adds to Node's start. A broken cache file counts as a cache miss.
 */
export function readCache(cacheFile: string, bytes: Buffer): WrittenConfig | undefined {
  try {
    const [key, settings] = JSON.parse(readFileSync(cacheFile).toString()) as [
      string,
      WrittenConfig,
    ];
    return key === keyOf(bytes) ? settings : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(cacheFile: string, bytes: Buffer, settings: WrittenConfig): void {
  try {
    if (keepsKeyOrder(settings)) writeFileSync(cacheFile, JSON.stringify([keyOf(bytes), settings]));
  } catch {
    // The next hook parses the file again.
  }
}

function keyOf(bytes: Buffer): string {
  return `${MKCHLOG_VERSION} ${bytes.toString("latin1")}`;
}

/** False if a round trip through JSON would reorder keys: numeric keys move to the front. */
function keepsKeyOrder(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  const keys = Object.keys(value);
  return entriesInOrder(value as Record<string, unknown>).every(
    ([key, child], index) => key === keys[index] && keepsKeyOrder(child),
  );
}
