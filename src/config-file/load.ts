import { basename, dirname, relative, resolve } from "node:path";
import { withFileError } from "../core/diagnostics/error.js";
import { findRoot, isBare } from "../git/root.js";
import { MAX_CONFIG_BYTES } from "../core/model/limits.js";
import { withStoredCase } from "../files/paths.js";
import { readHead } from "../files/read.js";
import { checkSchema } from "../core/config/check-schema.js";
import { findCommittedConfigs } from "./committed.js";
import type { Config } from "../core/config/config.js";
import { findPackagesIn } from "./find-packages.js";
import { parseYaml } from "./parse-yaml.js";
import { readCache, writeCache } from "./cache.js";
import { resolveChecked } from "../core/config/resolve.js";
import { SEARCH_PLACES, searchConfig } from "./search.js";
import { PLAIN_OBJECT } from "../core/config/source.js";
import { setTimer } from "../core/text/time-limit.js";
import { runWithTimeout } from "./timer.js";

// Every entry point for Node loads this file, so settings that are given as an object get it too.
setTimer(runWithTimeout);

/** The options of `loadConfig`. */
export interface LoadConfigOptions {
  /** Where the search starts; it ends at the top of the repository. Default: the working directory. */
  cwd?: string;
  /** A file to read instead of searching, relative to `cwd`. */
  file?: string;
}

/**
 * Finds, reads and validates the configuration. Without a file, the defaults apply. Hooks keep the
 * parsed settings in `cacheFile`, to start faster. @internal
 */
export async function loadConfig(
  options: LoadConfigOptions = {},
  cacheFile?: string,
): Promise<Config> {
  const { cwd = process.cwd(), file } = options;
  const root = findRoot(cwd) ?? resolve(cwd);
  const path = file === undefined ? searchConfig(cwd, root) : resolve(cwd, file);
  if (path !== null) {
    const name = file ?? relative(cwd, path);
    return parseConfig(
      readSettingsFile(path, name),
      name,
      path,
      withStoredCase(root, file === undefined ? folderOf(path) : folderOfNamed(path, root)),
      { cacheFile },
    );
  }
  // A bare repository has its files only in its commits.
  const [committed] = isBare(root) ? await findCommittedConfigs(root, ["HEAD"], SEARCH_PLACES) : [];
  if (committed)
    return parseConfig(committed.bytes, committed.path, null, root, { isFromCommit: true });
  return resolveChecked({}, { ...PLAIN_OBJECT, dir: root });
}

/** Reads one byte more than the limit, so that the parser can report a file that is too large. @internal */
export function readSettingsFile(path: string, name: string): Buffer {
  return withFileError("read", name, () => readHead(path, MAX_CONFIG_BYTES + 1));
}

/** Parses, validates and resolves a file's content. Errors call the file `name`. @internal */
export function parseConfig(
  bytes: Buffer,
  name: string,
  file: string | null,
  dir: string,
  {
    cacheFile,
    isFromCommit = false,
  }: { cacheFile?: string | undefined; isFromCommit?: boolean } = {},
): Config {
  const findPackages = (pattern: string) => findPackagesIn(dir, pattern);
  const cached = cacheFile === undefined ? undefined : readCache(cacheFile, bytes);
  if (cached) return resolveChecked(cached, { ...PLAIN_OBJECT, file, dir, findPackages });

  const { value, ...places } = parseYaml(
    bytes,
    name,
    basename(file ?? name) === "package.json" ? ["mkchlog"] : [],
  );
  const source = { ...places, file, dir, findPackages, isFromCommit };
  const settings = checkSchema(value, source);
  const config = resolveChecked(settings, source);
  if (cacheFile !== undefined) writeCache(cacheFile, bytes, settings);
  return config;
}

/** The folder that the paths in a configuration file are relative to. @internal */
export function folderOf(file: string): string {
  return basename(dirname(file)) === ".config" ? dirname(dirname(file)) : dirname(file);
}

/** For a file outside the repository, paths are relative to the top of the repository. */
function folderOfNamed(file: string, root: string): string {
  return findRoot(dirname(file)) === root ? folderOf(file) : root;
}
