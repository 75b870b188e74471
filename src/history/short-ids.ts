import { shortSha } from "../core/diagnostics/diagnostic.js";
import { addTo } from "../core/model/groups.js";

/** Returns what finds an item by its commit id, of which seven characters are enough. */
export function byShortId<T>(
  items: Iterable<T>,
  shaOf: (item: T) => string,
): (id: string) => T | undefined {
  const byPrefix = new Map<string, T[]>();
  for (const item of items) addTo(byPrefix, shortSha(shaOf(item)), item);
  return (id) => byPrefix.get(shortSha(id))?.find((item) => shaOf(item).startsWith(id));
}
