import { keysInOrder } from "./check-schema.js";
import type { Config, ConfigOrigin } from "./config.js";
import { valueAt } from "./json-path.js";
import type { WrittenConfig } from "./settings.js";
import { configError, PLAIN_OBJECT, type Source } from "./source.js";

export function toOrigin(
  settings: WrittenConfig,
  resolved: Partial<Config>,
  { file, dir, isFromCommit = false }: Source,
  packages: ConfigOrigin["packages"],
): ConfigOrigin {
  return { settings, resolved, file, dir, isFromCommit, packages, keyOrders: keyOrders(settings) };
}

/** The source to resolve an origin with. Its packages stand in for files that may be out of reach. */
export function sourceOf(origin: ConfigOrigin, find: Source["findPackages"]): Source {
  const { settings, file, dir, isFromCommit, packages } = origin;
  const orders = new Map(
    origin.keyOrders.map(([path, keys]) => [valueAt(settings, ...path), keys]),
  );
  const findPackages = (pattern: string) => {
    const found = packages.find(([known]) => known === pattern)?.[1] ?? find?.(pattern);
    if (found) return found;
    throw configError(
      PLAIN_OBJECT.locate(["projects"], "value"),
      "a * in dirs needs the files of a repository",
      "read the settings with loadConfig, or list each project",
    );
  };
  const keysOf = (map: object) => orders.get(map) ?? keysInOrder(map);
  return { ...PLAIN_OBJECT, file, dir, isFromCommit, keysOf, findPackages };
}

function keyOrders(value: unknown, path: string[] = []): ConfigOrigin["keyOrders"] {
  if (typeof value !== "object" || value === null) return [];
  const [keys, usual] = [keysInOrder(value), Object.keys(value)];
  const inner = keys.flatMap((key) => keyOrders(Reflect.get(value, key), [...path, key]));
  return keys.every((key, index) => key === usual[index]) ? inner : [[path, keys], ...inner];
}
