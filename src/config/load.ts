import { basename, dirname, relative, resolve } from "node:path";
import { fileError } from "../diagnostics/error.js";
import { findRoot, isBare } from "../git/root.js";
import { tryGit } from "../git/run.js";
import { MAX_CONFIG_BYTES } from "../text/limits.js";
import { readHead } from "../text/read-file.js";
import type { Config } from "./config.js";
import { parseYaml } from "./parse-yaml.js";
import { resolveFrom } from "./resolve.js";
import { hasSettings, SEARCH_PLACES, searchConfig } from "./search.js";
import { PLAIN_OBJECT } from "./source.js";

export interface LoadConfigOptions {
  /** Where the search starts; it ends at the top of the repository. Default: the working directory. */
  cwd?: string;
  /** A file to read in place of searching. */
  file?: string;
}

/** Finds, reads and validates the configuration; without a file, the defaults apply. Runs no file. */
export async function loadConfig({
  cwd = process.cwd(),
  file,
}: LoadConfigOptions = {}): Promise<Config> {
  const root = findRoot(cwd) ?? resolve(cwd);
  const path = file === undefined ? searchConfig(cwd, root) : resolve(cwd, file);
  if (path !== null) {
    const name = file ?? relative(cwd, path);
    return fromBytes(
      readSettingsFile(path, name),
      name,
      path,
      file === undefined ? folderOf(path) : folderOfNamed(path, root),
    );
  }
  // A bare repository has its files only in its commits.
  for (const place of isBare(root) ? SEARCH_PLACES : []) {
    const { ok, stdout } = await tryGit(root, ["cat-file", "blob", `HEAD:${place}`]);
    if (ok && (place !== "package.json" || hasSettings(stdout.toString())))
      return fromBytes(stdout, place, null, root);
  }
  return resolveFrom({}, { ...PLAIN_OBJECT, dir: root });
}

/** @internal */
export function readSettingsFile(path: string, name: string): Buffer {
  try {
    return readHead(path, MAX_CONFIG_BYTES + 1);
  } catch (error) {
    throw fileError("read", name, error);
  }
}

/** @internal */
export function fromBytes(bytes: Buffer, name: string, file: string | null, dir: string): Config {
  const { value, ...source } = parseYaml(
    bytes,
    name,
    basename(name) === "package.json" ? ["mkchlog"] : [],
  );
  return resolveFrom(value, { ...source, file, dir });
}

function folderOf(file: string): string {
  return basename(dirname(file)) === ".config" ? dirname(dirname(file)) : dirname(file);
}

/** The paths in a file from outside the repository can only mean the repository's. */
function folderOfNamed(file: string, root: string): string {
  return findRoot(dirname(file)) === root ? folderOf(file) : root;
}
