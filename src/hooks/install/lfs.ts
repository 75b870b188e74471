import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isExecutable, readText } from "../../files/plan.js";
import { configuredHooks, runsConfiguredHooks } from "../../git/configured-hooks.js";
import type { Repo } from "../../git/repo.js";
import { gitOrNull } from "../../git/run.js";
import { earlierHook, isOurPlainHook } from "./plain-paths.js";

/** lefthook runs git-lfs's hook by itself. */
const UPLOADS = /^[^#\n]*(?:\bgit[ -]lfs["']? pre-push|lefthook run\b)/m;

/** Whether git-lfs has been used in this clone. Every push asks, so this starts no process. */
export function usesLfs(root: string): boolean {
  const link = /^gitdir: (.*)/.exec(readText(join(root, ".git")))?.[1];
  const gitDir = resolve(root, process.env.GIT_DIR ?? link ?? ".git");
  const commonDir = resolve(gitDir, readText(join(gitDir, "commondir")).trim());
  // With `lfs.storage`, the folder is elsewhere.
  return (
    existsSync(join(commonDir, "lfs")) || /^\[lfs\b/m.test(readText(join(commonDir, "config")))
  );
}

export async function isLfsInstalled(root: string): Promise<boolean> {
  return (await gitOrNull(root, ["lfs", "version"])) !== null;
}

/** Whether another of the hooks that git runs before a push uploads the large files. */
export async function otherHookUploads({ root, hooksDir }: Repo): Promise<boolean> {
  const hook = join(hooksDir, "pre-push");
  const first = isOurPlainHook(hook) ? earlierHook(hooksDir, "pre-push") : hook;
  // pre-commit renames the hook that it finds, and still runs it.
  const files = [first, `${hook}.legacy`].filter(isExecutable);
  if (basename(hooksDir) === "_") files.push(join(hooksDir, "..", "pre-push"));
  if (files.some((file) => UPLOADS.test(readText(file)))) return true;
  const commands = await configuredHooks(root, "pre-push");
  return commands.some(({ command }) => UPLOADS.test(command)) && (await runsConfiguredHooks(root));
}
