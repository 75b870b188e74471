import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import findExecutable from "../../../hooks/find-executable.sh?text";
import { shellWord } from "../../core/text/words.js";
import { exists, writeFile, readText, type FilePlan } from "../../files/plan.js";
import type { Installation } from "./installation.js";

/**
 * Copies mkchlog into the git directory. Hooks need that when it was only run through npx.
 * The single executable leaves a script that finds it, under the name that all hooks look for.
 */
export function planFallbackCopy(
  plan: FilePlan,
  stateDir: string,
  installation: Installation,
): void {
  const detail = "for when mkchlog is neither in the project nor on PATH";
  if ("binary" in installation) {
    const script = findExecutable.replace("@EXECUTABLE@", () => shellWord(installation.binary));
    plan.writeFolder(join(stateDir, "copy"), { mkchlog: script }, "where to find mkchlog", true);
    return;
  }

  const bundles = readdirSync(join(installation.packageDir, "dist", "cli"))
    .filter((name) => !/\.(?:cache|map)$/.test(name))
    .map((name) => `dist/cli/${name}`);
  // Hooks look for the last file, so they never start a first copy that is incomplete.
  const files = [...bundles, "bin/mkchlog.cjs"].map(
    (name) => [name, readFileSync(join(installation.packageDir, name))] as const,
  );
  plan.writeFolder(join(stateDir, "copy"), Object.fromEntries(files), detail);

  // Hooks look here when PATH has no node. Any version works, so a valid record is kept.
  const record = join(stateDir, "node-folder");
  const recorded = readText(record).trim();
  if (recorded === "" || !exists(recorded))
    plan.addUnreported(record, () => writeFile(record, `${dirname(process.execPath)}\n`));
}
