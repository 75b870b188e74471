import { loadConfig } from "../config-file/load.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { ChangeReport, FileChange } from "../core/model/file-change.js";
import { planInstall } from "../hooks/install/install.js";
import { inspectTarget, isHooksConfig } from "../hooks/install/target.js";
import { checkOptions } from "./check-options.js";

/** @internal */
export { exampleMessages } from "../hooks/run/example.js";

/** The options of `installHooks`. */
export interface InstallHooksOptions {
  /** A folder in the repository. Default: the working directory. */
  cwd?: string;
  /**
   * `"husky"` writes hooks that you commit for the whole team; `"plain"` installs them in this
   * clone's git directory only. Default: the project's lefthook or simple-git-hooks, else as installed
   * before, else husky if there is a package.json.
   */
  mode?: "husky" | "plain";
  /** Sets up this clone and changes no committed file, as a `prepare` script should. Default: false. */
  cloneOnly?: boolean;
  /** Called after each change, so that you also know what was done if a later step fails. */
  onChange?: (change: FileChange) => void;
}

/**
 * Installs the git hooks, and writes `.mkchlog.yml` if there is no configuration. Hooks that are
 * already there keep running. A second call changes nothing.
 *
 * @throws A `MkchlogError` if the configuration is invalid, or the hooks cannot be installed safely.
 * @example
 * ```js
 * const { changes, notes } = await installHooks({ cwd: ".", mode: "plain" });
 * for (const { action, path } of changes) console.log(action, path);
 * ```
 */
export async function installHooks(options: InstallHooksOptions = {}): Promise<ChangeReport> {
  checkOptions("installHooks", options, {
    cwd: "string",
    mode: ["husky", "plain"],
    cloneOnly: "boolean",
    onChange: "function",
  });
  const { cwd = process.cwd(), mode, cloneOnly = false, onChange } = options;
  const target = await inspectTarget(cwd);
  // With an invalid configuration, the hooks would reject every commit.
  await loadConfig({ cwd });
  const plan = await planInstall(target, { mode, cloneOnly });
  return plan.apply(onChange);
}

/** Throws unless `file` is the configuration that installed hooks find by searching. @internal */
export async function assertHooksReadConfig(cwd: string, file: string): Promise<void> {
  if (isHooksConfig(await inspectTarget(cwd), cwd, file)) return;
  throw new MkchlogError(
    "invalid-option",
    `--config ${file} cannot apply here: installed hooks always search for their configuration`,
    "leave out --config; for the hooks to use these settings, move them to .mkchlog.yml",
  );
}
