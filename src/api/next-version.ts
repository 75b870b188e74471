import type { Diagnostic, Lazy } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { readChangelog } from "./generate.js";
import type { RepositoryOptions } from "./options.js";
import { checkOptions } from "./check-options.js";
import { nameOptions } from "./name-options.js";

/** The options of `nextVersion`. */
export interface NextVersionOptions extends RepositoryOptions {
  /** One project of a monorepo. */
  project?: string;
  /** Asks for a pre-release: "rc" gives 1.3.0-rc.0, then 1.3.0-rc.1. */
  pre?: string;
  /** Called now and then with a short status, such as "read 3000 commits". */
  onProgress?: (status: string) => void;
}

/**
 * The version that the unreleased entries call for, or null if none of them calls for a release.
 *
 * @example
 * await nextVersion(); // "1.3.0" after v1.2.4 and a new feature
 */
export async function nextVersion(options: NextVersionOptions = {}): Promise<string | null> {
  checkOptions("nextVersion", options, {
    cwd: "string",
    config: "object",
    project: "string",
    pre: "string",
    onProgress: "function",
  });
  try {
    return (await findNextVersion(options)).version;
  } catch (error) {
    if (error instanceof MkchlogError && error.code === "nothing-to-release") return null;
    throw nameOptions(error);
  }
}

/** The next version with the warnings about its commits. Throws if there is none. @internal */
export async function findNextVersion(
  options: NextVersionOptions,
): Promise<{ version: string; diagnostics: Lazy<Diagnostic>[]; notes: string[] }> {
  const { changelog, ...remarks } = await readChangelog({ ...options, release: "auto" }, "text");
  return { version: changelog.releases[0]?.version ?? "", ...remarks };
}
