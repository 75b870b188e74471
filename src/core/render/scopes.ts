import type { Config } from "../config/config.js";
import { addTo } from "../model/groups.js";

export function scopeTitle(scope: string, config: Config): string {
  return config.scopes.get(scope.toLowerCase()) ?? scope;
}

/** Groups entries by their scope's title: none first, then the configured scopes, then the others. */
export function groupByScope<T extends { scope: string | null }>(
  entries: readonly T[],
  config: Config,
): [title: string, entries: T[]][] {
  const groups = new Map<string, T[]>();
  for (const entry of entries) addTo(groups, scopeTitle(entry.scope ?? "", config), entry);
  const known = ["", ...config.scopes.values()];
  const rank = (title: string) => (known.includes(title) ? known.indexOf(title) : known.length);
  return [...groups].sort(
    ([a], [b]) => rank(a) - rank(b) || (a.toLowerCase() < b.toLowerCase() ? -1 : 1),
  );
}
