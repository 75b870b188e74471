// Usage: npm run tarball -- PROJECT. Builds mkchlog, and packs it into PROJECT/.mkchlog/.
import { execSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { manifest, root } from "./bundle.mjs";

const args = process.argv.slice(2);
const project = resolve(process.env.INIT_CWD ?? ".", args[0] ?? "");
if (args.length !== 1 || !fs.statSync(project, { throwIfNoEntry: false })?.isDirectory()) {
  console.error("Name your project's folder, which must exist: npm run tarball -- ../widget");
  process.exit(2);
}
await import("./build.mjs");

const name = `${manifest.name}-${manifest.version}.tgz`;
const folder = join(project, ".mkchlog");
const copy = fs.mkdtempSync(join(tmpdir(), "mkchlog-"));
try {
  for (const file of [...manifest.files, "README.md", "LICENSE"])
    if (!file.startsWith("!")) fs.cpSync(join(root, file), join(copy, file), { recursive: true });
  // Only a git URL needs `prepare`, and npm 11 warns about any tarball that has it.
  const packed = { ...manifest, scripts: undefined };
  fs.writeFileSync(join(copy, "package.json"), `${JSON.stringify(packed, null, 2)}\n`);
  execSync("npm pack --pack-destination=. --loglevel=error", { cwd: copy });

  fs.mkdirSync(folder, { recursive: true });
  // The project commits the tarball, but must not publish it.
  fs.writeFileSync(join(folder, ".npmignore"), "*\n");
  // Many projects ignore *.tgz.
  fs.writeFileSync(join(folder, ".gitignore"), "!*.tgz\n");
  fs.copyFileSync(join(copy, name), join(folder, name));
  console.log(`Wrote ${join(folder, name)}`);
} finally {
  fs.rmSync(copy, { recursive: true });
}
