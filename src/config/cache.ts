import { readFileSync, writeFileSync } from "node:fs";
import { entriesInOrder } from "./check-schema.js";
import type { WrittenConfig } from "./settings.js";

/**
 * The settings that these very bytes gave last time. Parsing and validating them again would be a
 * third of what a hook adds to Node's start. Anything wrong with the file only means a miss.
 */
export function recall(cacheFile: string, bytes: Buffer): WrittenConfig | undefined {
  try {
    const [key, written] = JSON.parse(readFileSync(cacheFile).toString()) as [
      string,
      WrittenConfig,
    ];
    return key === keyOf(bytes) ? written : undefined;
  } catch {
    return undefined;
  }
}

export function remember(cacheFile: string, bytes: Buffer, written: WrittenConfig): void {
  try {
    if (survivesJson(written)) writeFileSync(cacheFile, JSON.stringify([keyOf(bytes), written]));
  } catch {
    // The next hook parses the file again.
  }
}

function keyOf(bytes: Buffer): string {
  return `${MKCHLOG_VERSION} ${bytes.toString("latin1")}`;
}

/** JSON would move keys that are numbers to the front. */
function survivesJson(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  const keys = Object.keys(value);
  return entriesInOrder(value as Record<string, unknown>).every(
    ([key, child], index) => key === keys[index] && survivesJson(child),
  );
}
