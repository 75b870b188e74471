// Builds one executable for this machine: a copy of the running Node with mkchlog inside it.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { inject } from "postject";
import { bundle, licences, manifest, root } from "./bundle.mjs";

const folder = resolve(process.argv[2] ?? join(root, "build"));
const work = join(folder, "work");
const [main, output, settings] = ["main.cjs", "main.blob", "sea.json"].map((name) =>
  join(work, name),
);
const binary = join(folder, process.platform === "win32" ? "mkchlog.exe" : "mkchlog");
const codesign = (...args) =>
  process.platform === "darwin" && execFileSync("codesign", [...args, binary]);

const ownLicences = [
  `mkchlog ${manifest.version} (${manifest.license})\n\n${readFileSync(join(root, "LICENSE"), "utf8")}`,
  `Node.js ${process.versions.node}\n\n${nodeLicence()}`,
];

mkdirSync(work, { recursive: true });
const result = await bundle({
  entryPoints: ["src/cli/binary.ts"],
  outfile: main,

  // The executable carries no source map, so function names are kept for --debug.
  minifySyntax: true,
  minifyWhitespace: true,
  define: { MKCHLOG_BUNDLE_DIR: "null" },
});
writeFileSync(join(folder, "LICENSES.txt"), licences([result], ...ownLicences));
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

/** The executable is a copy of Node, whose licence must travel with it. */
function nodeLicence() {
  // Where archives and installers put it, seen from the folder of the node program.
  const places = [
    "../LICENSE",
    "LICENSE",
    "../share/doc/nodejs/LICENSE",
    "../share/licenses/nodejs/LICENSE",
  ].map((place) => join(process.execPath, "..", place));
  const candidates = process.env.NODE_LICENSE_FILE ? [process.env.NODE_LICENSE_FILE] : places;
  const text = candidates
    .filter((file) => existsSync(file))
    .map((file) => readFileSync(file, "utf8"))
    .find((content) => content.includes("Node.js is licensed for use as follows"));
  if (text !== undefined) return text;

  console.error(
    `error: Node's licence was not found in: ${candidates.join(", ")}\n` +
      `  hint: save https://github.com/nodejs/node/raw/${process.version}/LICENSE, ` +
      "and set NODE_LICENSE_FILE to that file",
  );
  process.exit(2);
}
