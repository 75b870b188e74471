import { relative, resolve } from "node:path";
import type { Config } from "../../config/config.js";
import { loadCachedConfig } from "../../config/load.js";
import { commitArguments } from "../../git/invocation.js";
import { parseSettings, readSettings } from "../../git/repo.js";
import { MESSAGE_SETTINGS, type GitSettings } from "../../commit/cleanup.js";
import { readStdin } from "../input.js";

/** The configuration for a hook, which git starts at the top even if the project lies deeper. */
export function hookConfig(): Promise<Config> {
  return loadCachedConfig(
    { cwd: resolve(process.env.MKCHLOG_PROJECT ?? "") },
    ".git/mkchlog/settings.json",
  );
}

/** Our hook scripts pass git's answer in; under another hook manager, git has to be asked. */
export async function messageSettings(): Promise<GitSettings> {
  return process.env.MKCHLOG_SETTINGS_ON_STDIN
    ? parseSettings(readStdin().toString())
    : readSettings(process.cwd(), MESSAGE_SETTINGS);
}

/** Git sets the editor to `:` for its hooks when it will not open one. */
export function usesEditor(): boolean {
  return process.env.GIT_EDITOR !== ":";
}

/** The settings with git's `--cleanup` flag applied, which reaches no hook; null without the flag. */
export async function withCleanupFlag(settings: GitSettings): Promise<GitSettings | null> {
  const args = (await commitArguments()) ?? [];
  const at = args.findLastIndex((arg) => /^--cleanup(?:=|$)/.test(arg));
  const mode = at < 0 ? undefined : (args[at]?.split("=")[1] ?? args[at + 1]);
  return mode === undefined ? null : new Map([...settings, ["commit.cleanup", mode]]);
}

/** How the user starts the mkchlog that is running this hook; it need not be on their PATH. */
export function ownCommand(): string[] {
  const [program = "", script = program] = process.argv;
  const near = relative("", script);
  if (/^node_modules[\\/]/.test(near)) return ["npx", "mkchlog"];
  if (script.endsWith(".cjs")) return ["node", script];
  return /[\\/]copy[\\/]mkchlog$/.test(program) ? [program] : ["mkchlog"];
}
