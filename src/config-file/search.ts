import { statSync, type Stats } from "node:fs";
import { basename } from "node:path";
import * as explorer from "cosmiconfig/dist/ExplorerSync.js";
import { fileError } from "../core/diagnostics/error.js";
import { MAX_CONFIG_BYTES } from "../core/model/limits.js";

export const SEARCH_PLACES = [
  ".mkchlog.yml",
  ".mkchlog.yaml",
  ".mkchlog.json",
  ".config/mkchlog.yml",
  "package.json",
];

interface SearchFolder {
  path: string;
  isGlobalConfig: boolean;
}

// cosmiconfig's factory functions execute `.config/config.js` from the working directory, whatever
// their options say. Its explorer class does not, but that is private and has no published types.
const { ExplorerSync } = explorer as unknown as {
  ExplorerSync: new (options: object) => {
    search(from: string): { filepath: string } | null;
    getSearchPlacesForDir(folder: SearchFolder): Iterable<string>;
    getGlobalConfigDir(): string;
  };
};

/** cosmiconfig's search, limited to the repository and to files that are safe to read. */
class RepositoryExplorer extends ExplorerSync {
  /** A configuration file that is too large, or is a link to a device that never ends. */
  unsafeFile: string | null = null;

  constructor(private readonly root: string) {
    super({
      moduleName: "mkchlog",
      searchPlaces: SEARCH_PLACES,
      // The only strategy that walks up past a package.json.
      searchStrategy: "global",
      stopDir: root,
      ignoreEmptySearchPlaces: false,
      transform: (result: unknown) => result,
      // The caller parses the file, to keep line numbers. That also leaves no `$import` to follow.
      loaders: {
        default: (_file: string, text: string) => ({ mkchlog: hasSettings(text) || null }),
      },
    });
  }

  /** A file in the user's home would make the same commit valid on one machine and not on another. */
  override getGlobalConfigDir(): string {
    return this.root;
  }

  /** cosmiconfig reads each of these files to its end, so the search stops before an unsafe one. */
  override *getSearchPlacesForDir(folder: SearchFolder): Iterable<string> {
    if (folder.isGlobalConfig || this.unsafeFile !== null) return;
    for (const file of super.getSearchPlacesForDir(folder)) {
      const stats = statOf(file);
      if (stats === undefined || stats.isDirectory()) continue;
      if (basename(file) === "package.json") {
        // It may be large for reasons of its own, and usually has no settings for us.
        if (stats.isFile()) yield file;
      } else if (stats.isFile() && stats.size <= MAX_CONFIG_BYTES) yield file;
      else {
        this.unsafeFile = file;
        return;
      }
    }
  }
}

/** The configuration file nearest to `from`, looking no higher than `root`. */
export function searchConfig(from: string, root: string): string | null {
  const search = new RepositoryExplorer(root);
  // The caller reads only the start of a file, so it can report an unsafe one.
  return search.search(from)?.filepath ?? search.unsafeFile;
}

/** Whether a package.json has a `mkchlog` key. Broken JSON with that key counts, so it gets reported. */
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

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    // These mean "no such file" to cosmiconfig too.
    if (["ENOTDIR", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw fileError("read", file, error);
  }
}
