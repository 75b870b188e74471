import { existsSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Config } from "../core/config/config.js";
import { parseConfig } from "../config-file/load.js";
import { searchConfig } from "../config-file/search.js";
import { fileError, MkchlogError } from "../core/diagnostics/error.js";
import type { Repo } from "../git/repo.js";

/** The path for a new configuration: `file`, or `.mkchlog.yml` at the root. Throws if there is one. */
export function newConfigPath(repo: Repo, cwd: string, file: string | undefined): string {
  const path = file === undefined ? join(repo.root, ".mkchlog.yml") : resolve(cwd, file);
  const existing =
    file === undefined ? searchConfig(cwd, repo.root) : existsSync(path) ? path : null;
  if (existing === null) return path;
  throw new MkchlogError(
    "invalid-option",
    `${relative(cwd, existing)} exists already, and init never overwrites`,
    "edit it, or move it away first",
  );
}

/** Validates a configuration that is not in a file yet. */
export function parseNewConfig(repo: Repo, text: string): Config {
  return parseConfig(Buffer.from(text), "the new configuration", null, repo.root);
}

export function writeNewConfig(cwd: string, path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    throw fileError("write", relative(cwd, path), error);
  }
}
