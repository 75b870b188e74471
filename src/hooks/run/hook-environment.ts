import { resolve } from "node:path";
import type { Config } from "../../core/config/config.js";
import { loadConfig } from "../../config-file/load.js";
import { commitInvocation } from "../../git/invocation.js";
import { parseSettings, readSettings } from "../../git/repo.js";
import { isGitAtLeast } from "../../git/version.js";
import {
  hasScissorsLayout,
  MESSAGE_SETTINGS,
  type GitSettings,
} from "../../core/commit/cleanup.js";
import { readStdin } from "../../files/stdin.js";

/** Git starts a hook at the top of the work tree, so our script names the project's own folder. */
export function projectFolder(): string {
  return resolve(process.env.MKCHLOG_PROJECT ?? "");
}

export function hookConfig(file: string | undefined): Promise<Config> {
  const options = file === undefined ? { cwd: projectFolder() } : { cwd: resolve(), file };
  return loadConfig(options, ".git/mkchlog/settings.json");
}

/** Git's settings for messages. Our hook scripts pass them on stdin, which saves starting git. */
export async function messageSettings(): Promise<GitSettings> {
  const settings = process.env.MKCHLOG_SETTINGS_ON_STDIN
    ? parseSettings(readStdin().toString())
    : await readSettings(process.cwd(), MESSAGE_SETTINGS);
  if (!settings.has("core.commentstring")) return settings;
  // Git 2.45 made this a second name for core.commentChar. An older git ignores it.
  const last = [...settings].findLast(([name]) => name.startsWith("core.comment"));
  settings.delete("core.commentstring");
  if (last && (await isGitAtLeast(process.cwd(), 2, 45))) settings.set("core.commentchar", last[1]);
  return settings;
}

/** Git sets the editor to `:` for its hooks when it will not open one. */
export function usesEditor(): boolean {
  return process.env.GIT_EDITOR !== ":";
}

/** The settings with git's `--cleanup` flag applied, which git does not pass to hooks; null without it. */
export function withCleanupFlag(settings: GitSettings, text: string): GitSettings | null {
  const invocation = commitInvocation();
  const mode = invocation
    ? invocation.options.get("cleanup")
    : hasScissorsLayout(text, settings) && "scissors";
  return typeof mode === "string" ? new Map([...settings, ["commit.cleanup", mode]]) : null;
}
