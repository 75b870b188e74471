import { join } from "node:path";
import { shellWord } from "../core/text/words.js";
import type { Repo } from "./repo.js";
import { tryGit } from "./run.js";
import { isGitAtLeast } from "./version.js";

export interface ShellResult {
  ok: boolean;
  /** What was printed, on stdout and stderr. */
  output: string;
}

/** Runs a script at the top of the work tree, in the shell that git uses. Windows has no other. */
export async function runInGitShell(
  root: string,
  script: string,
  env: Record<string, string>,
): Promise<ShellResult> {
  const exports = Object.entries(env).map(([name, value]) => `export ${name}=${shellWord(value)}`);
  const alias = ["exec 2>&1", ...exports, script].join("\n");
  const { ok, stdout } = await tryGit(root, [
    "-c",
    `alias.mkchlog-shell=!${alias}`,
    "mkchlog-shell",
  ]);
  return { ok, output: stdout.toString().trim() };
}

/** The shell command that runs an event's hooks as git does, with the file `stdin` as their input. */
export async function hookCommand(
  { root, hooksDir }: Repo,
  event: string,
  args: readonly string[],
  stdin: string,
): Promise<string> {
  // This includes the hooks in git's configuration. An older git has only the one file.
  if (await isGitAtLeast(root, 2, 40))
    return ["git", "hook", "run", "--ignore-missing", `--to-stdin=${stdin}`, event, "--", ...args]
      .map(shellWord)
      .join(" ");
  return `${[join(hooksDir, event), ...args].map(shellWord).join(" ")} <${shellWord(stdin)}`;
}
