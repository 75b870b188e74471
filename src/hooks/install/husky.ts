import { existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { git } from "../../git/run.js";
import { runProgram } from "../../git/run-node.js";
import { shellWord } from "../../core/text/words.js";
import { listFolder, readText, slashPath, type FilePlan } from "../../files/plan.js";
import { readEditable } from "./editable-file.js";
import { HOOKS, planScripts, scriptsFolder } from "./scripts.js";
import type { InstallTarget } from "./target.js";
import { originalContent, planUndoable } from "./undo.js";
import { YARN_PLUGIN_NAME } from "./yarn.js";
import { planLineEnds, planLineEndsRemoval } from "./manager.js";

/** Husky 9.1.0 and 9.1.1 delete the line `#!/usr/bin/env sh` from each hook, which changes committed files. */
const SHEBANG = "#!/bin/sh\n";
/** What is left of a hook that we created, in any format, once our lines are gone. */
const EMPTY_HOOKS = [SHEBANG, "#!/usr/bin/env sh\n", ""];
const OUR_LINES = /^# mkchlog begin\b[^]*?^# mkchlog end\r?\n/m;
/** What must stay on top: a shebang, and the line with which husky 8 starts the hook again. */
const PROLOGUE = /^(?:#!.*\n)?(?:\s*\. .*\/husky\.sh"?\r?\n)?/;
/**
 * Husky works on the current directory, which a library must not change, so it runs in a process
 * of its own. Its function returns an error text, or "" on success.
 */
const RUN_HUSKY = `const { default: husky } = await import(process.argv[1]);
process.stdout.write(husky(process.argv[2]));`;

export function isOurHuskyHook(path: string): boolean {
  return OUR_LINES.test(readText(path));
}

/** Plans the files that are committed. Our lines go on top, where no `exit` can come before them. */
export function planHuskyFiles(plan: FilePlan, target: InstallTarget, huskyDir: string): void {
  planScripts(plan, huskyDir);
  // The project's own rules still decide for its other files.
  const hasRules = existsSync(join(huskyDir, ".gitattributes"));
  planLineEnds(plan, huskyDir, hasRules ? [...HOOKS, "mkchlog/*"] : ["*"]);
  for (const hook of HOOKS) {
    const path = join(huskyDir, hook);
    const file = readEditable(path);
    const lf = file.text.replaceAll("\r\n", "\n");
    const old = file.bytes === null ? SHEBANG : lf;
    const lines = ourLines(hook, target.project);
    const text = OUR_LINES.test(old)
      ? old.replace(OUR_LINES, () => lines)
      : old.replace(PROLOGUE, (top) => top + lines);
    // Only the record can bring back CRLF line ends, or tell an empty hook from one of ours.
    const needsRecord = lf !== file.text || EMPTY_HOOKS.includes(lf);
    if (file.bytes !== null && needsRecord && !OUR_LINES.test(old))
      planUndoable(plan, target, path, file.bytes, file.encode(text), "");
    else plan.write(path, file.encode(text), "", file.bytes === null);
  }
}

/** Returns whether other hooks remain in the folder. */
export function planHuskyFilesRemoval(
  plan: FilePlan,
  target: InstallTarget,
  huskyDir: string,
): boolean {
  const removed = new Set(["_", "mkchlog", ".gitattributes", YARN_PLUGIN_NAME]);
  for (const hook of HOOKS.filter((name) => isOurHuskyHook(join(huskyDir, name)))) {
    const path = join(huskyDir, hook);
    const { text, encode } = readEditable(path);
    const rest = text.replace(OUR_LINES, "");
    const original = originalContent(target, path);
    if (original) plan.write(path, original);
    else if (EMPTY_HOOKS.includes(rest)) {
      plan.remove(path);
      removed.add(hook);
    } else plan.write(path, encode(rest));
  }
  plan.remove(scriptsFolder(huskyDir));
  planLineEndsRemoval(plan, huskyDir);
  return listFolder(huskyDir).some((name) => !removed.has(name));
}

/** Plans to run husky, which sets `core.hooksPath`. */
export function planActivation(
  plan: FilePlan,
  { repo }: InstallTarget,
  huskyDir: string,
  huskyModule: string,
): void {
  plan.add("activated", join(huskyDir, "_"), "core.hooksPath now names it", async () => {
    // Husky does not make a file executable if it already exists.
    rmSync(join(huskyDir, "_"), { recursive: true, force: true });
    const args = [pathToFileURL(huskyModule).href, slashPath(repo.root, huskyDir)];
    const script = ["--input-type=module", "--eval", RUN_HUSKY, "--"];
    const { ok, output } = await runProgram(repo.root, process.execPath, [...script, ...args]);
    if (!ok || output !== "")
      throw new MkchlogError(
        "cannot-install",
        `husky failed: ${output}`,
        "fix that, or use: mkchlog install-hooks --plain",
      );
  });
}

export function planDeactivation(
  plan: FilePlan,
  { repo, activeHuskyDir, hooksPath }: InstallTarget,
  huskyDir: string,
): void {
  if (activeHuskyDir === huskyDir && hooksPath?.scope === "local") {
    plan.add("deactivated", repo.hooksDir, "", async () => {
      await git(repo.root, ["config", "--local", "--unset", "core.hooksPath"]);
    });
  }
  plan.remove(join(huskyDir, "_"));
  plan.removeIfEmpty(huskyDir);
}

/** The path of husky's module. It copies a file from its own folder, so it cannot be bundled. */
export function findHusky(searchFrom: readonly string[]): string | null {
  for (const folder of searchFrom) {
    try {
      const entry = createRequire(join(folder, "package.json")).resolve("husky");
      // Husky 8 has another interface.
      if (existsSync(join(entry, "..", "husky"))) return entry;
    } catch {
      // Not installed there.
    }
  }
  return null;
}

function ourLines(hook: string, project: string): string {
  // Husky 9.1.0 and 9.1.1 source the hook, so that $0 is their own script in the folder `_`.
  const call = `(mkchlog_scripts=\${0%/*}; mkchlog_scripts=\${mkchlog_scripts%/_}/mkchlog mkchlog_project=${shellWord(project)}; . "$mkchlog_scripts/${hook}") || exit`;
  // The lines below ours need the list of refs too, so stdin is given back once it is read.
  const body =
    hook === "pre-push"
      ? `mkchlog_refs=$(cat)\nprintf '%s\\n' "$mkchlog_refs" | ${call}\n[ -z "$mkchlog_refs" ] || exec <<REFS\n$mkchlog_refs\nREFS`
      : call;
  return `# mkchlog begin (hook format 1; install-hooks rewrites these lines)\n${body}\n# mkchlog end\n`;
}
