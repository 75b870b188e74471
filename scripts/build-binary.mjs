// Builds one executable for this machine: a copy of the running Node with mkchlog inside it.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inject } from "postject";
import { bundle, licences, root } from "./bundle.mjs";

const folder = resolve(process.argv[2] ?? join(root, "build"));
const work = join(folder, "work");
const [main, output, settings] = ["main.cjs", "main.blob", "sea.json"].map((name) =>
  join(work, name),
);
const binary = join(folder, process.platform === "win32" ? "mkchlog.exe" : "mkchlog");
const codesign = (...args) =>
  process.platform === "darwin" && execFileSync("codesign", [...args, binary]);

mkdirSync(work, { recursive: true });
const result = await bundle({
  entryPoints: ["src/cli/binary.ts"],
  outfile: main,
  minify: true,
  define: { MKCHLOG_BUNDLE_DIR: "null" },
});
writeFileSync(join(folder, "LICENSES.txt"), licences([result]));
writeFileSync(
  settings,
  JSON.stringify({ main, output, useCodeCache: true, disableExperimentalSEAWarning: true }),
);
execFileSync(process.execPath, ["--experimental-sea-config", settings], { stdio: "pipe" });

copyFileSync(process.execPath, binary);
chmodSync(binary, 0o755);
codesign("--remove-signature");
await inject(binary, "NODE_SEA_BLOB", readFileSync(output), {
  sentinelFuse: "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2",
  machoSegmentName: "NODE_SEA",
});
codesign("--sign", "-");
rmSync(work, { recursive: true });
console.log(binary);
