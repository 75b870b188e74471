import { join, relative, resolve } from "node:path";
import type { Config } from "../core/config/config.js";
import { parseConfig } from "../config-file/load.js";
import { searchConfig } from "../config-file/search.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { exists, FilePlan } from "../files/plan.js";
import type { Repo } from "../git/repo.js";

/** The path for a new configuration: `file`, or `.mkchlog.yml` at the root. Throws if there is one. */
export function newConfigPath(repo: Repo, cwd: string, file: string | undefined): string {
  const path = file === undefined ? join(repo.root, ".mkchlog.yml") : resolve(cwd, file);
  const found = file === undefined ? searchConfig(cwd, repo.root) : null;
  // A broken link counts too, because a write would follow it.
  const existing = found ?? (exists(path) ? path : null);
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

/** Creates all of these files, or none. The keys are their paths. */
export async function writeNewFiles(cwd: string, files: Record<string, string>): Promise<void> {
  const plan = new FilePlan(cwd);
  for (const [path, text] of Object.entries(files))
    plan.rewrite({ path, before: null, after: Buffer.from(text) });
  try {
    await plan.apply();
  } catch (error) {
    plan.undo();
    throw error;
  }
}
