import type { ChangeReport, FileChange } from "../core/model/file-change.js";
import { inspectTarget } from "../hooks/install/target.js";
import { planUninstall } from "../hooks/install/uninstall.js";
import { checkOptions } from "./check-options.js";

/** The options of `uninstallHooks`. */
export interface UninstallHooksOptions {
  /** A folder in the repository. Default: the working directory. */
  cwd?: string;
  /** Called after each change, so that you also know what was done if a later step fails. */
  onChange?: (change: FileChange) => void;
}

/**
 * Removes mkchlog's hooks and restores those that were there before. A configuration that
 * `installHooks` wrote is removed too, unless someone has edited or committed it.
 *
 * @throws A `MkchlogError` outside a repository, or if a file cannot be changed.
 * @example
 * ```js
 * const { changes } = await uninstallHooks({ cwd: "." });
 * if (changes.length === 0) console.log("No hooks were installed.");
 * ```
 */
export async function uninstallHooks(options: UninstallHooksOptions = {}): Promise<ChangeReport> {
  checkOptions("uninstallHooks", options, { cwd: "string", onChange: "function" });
  const { cwd = process.cwd(), onChange } = options;
  const target = await inspectTarget(cwd);
  const plan = await planUninstall(target);
  return plan.apply(onChange);
}
