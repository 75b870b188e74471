import { statSync } from "node:fs";
import { join } from "node:path";
import * as explorer from "cosmiconfig/dist/ExplorerSync.js";
import { foldersUpTo } from "../files/paths.js";
import { MAX_CONFIG_BYTES } from "../model/limits.js";

export const SEARCH_PLACES = [
  ".mkchlog.yml",
  ".mkchlog.yaml",
  ".mkchlog.json",
  ".config/mkchlog.yml",
  "package.json",
];

// cosmiconfig's factory functions execute `.config/config.js` from the working directory, whatever
// they are told. Its explorer class does not, but is published without types.
const { ExplorerSync } = explorer as unknown as {
  ExplorerSync: new (options: object) => { search(from: string): { filepath: string } | null };
};

/** The configuration file nearest to `from`, looking no higher than `root`. */
export function searchConfig(from: string, root: string): string | null {
  for (const folder of foldersUpTo(from, root)) {
    // The explorer reads whatever it finds, and a link may lead to a device that never ends.
    const unreadable = SEARCH_PLACES.slice(0, -1)
      .map((place) => join(folder, place))
      .find(isEndless);
    if (unreadable !== undefined) return unreadable;
    const found = new ExplorerSync({
      moduleName: "mkchlog",
      searchPlaces: SEARCH_PLACES,
      searchStrategy: "none",
      ignoreEmptySearchPlaces: false,
      transform: (result: unknown) => result,
      // Parsing is left to the caller, which keeps positions; this also leaves no `$import` to follow.
      loaders: {
        default: (_file: string, text: string) => ({ mkchlog: hasSettings(text) || null }),
      },
    }).search(folder);
    if (found) return found.filepath;
  }
  return null;
}

/** Whether this package.json has settings for us. A broken one that mentions us is reported. */
export function hasSettings(text: string): boolean {
  // The explorer reads UTF-16 as if it were UTF-8.
  const packageJson = text.replaceAll("\0", "");
  if (!packageJson.includes('"mkchlog"')) return false;
  try {
    return "mkchlog" in (JSON.parse(packageJson.trim()) as object);
  } catch {
    return /"mkchlog"\s*:\s*\{/.test(packageJson);
  }
}

function isEndless(file: string): boolean {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return (
      stats !== undefined &&
      !stats.isDirectory() &&
      (!stats.isFile() || stats.size > MAX_CONFIG_BYTES)
    );
  } catch {
    return false;
  }
}
