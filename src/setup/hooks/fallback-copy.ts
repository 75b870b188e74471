import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { exists, writeFile, readText, type Plan } from "../../files/plan.js";

/** The running mkchlog: its package's folder, or the single executable. */
export type Installation = { packageDir: string } | { binary: string };

/** Keeps a copy in the git directory, for when the one that npx ran is gone. */
export function planFallbackCopy(plan: Plan, home: string, self: Installation): void {
  const detail = "for when mkchlog is neither in the project nor on PATH";
  if ("binary" in self) {
    plan.writeFolder(join(home, "copy"), { mkchlog: readFileSync(self.binary) }, detail, true);
    return;
  }

  const bundles = readdirSync(join(self.packageDir, "dist", "cli"))
    .filter((name) => !name.endsWith(".cache"))
    .map((name) => `dist/cli/${name}`);
  const files = ["bin/mkchlog.cjs", ...bundles].map(
    (name) => [name, readFileSync(join(self.packageDir, name))] as const,
  );
  plan.writeFolder(join(home, "copy"), Object.fromEntries(files), detail);

  // Any node will do, so another one running this is no reason to change it.
  const record = join(home, "node-folder");
  const known = readText(record).trim();
  if (known === "" || !exists(known))
    plan.add("", record, "", () => writeFile(record, `${dirname(process.execPath)}\n`));
}
