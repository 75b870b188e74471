// Builds dist/: the library for import and require, its types, and the command line's bundles.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { bundle, licences, manifest, root } from "./bundle.mjs";

const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });

const dependencies = Object.keys(manifest.dependencies);
const library = { entryPoints: ["src/index.ts"] };

/** Loading execa takes longer than the rest of a hook, so it lies apart until git is needed. */
const execaApart = {
  name: "execa-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^execa$/ }, () => ({ path: "./execa.cjs", namespace: "apart" }));
    bundler.onLoad({ filter: /./, namespace: "apart" }, ({ path }) => ({
      contents: `module.exports = require("${path}")`,
    }));
    bundler.onResolve({ filter: /./, namespace: "apart" }, ({ path }) => ({
      path,
      external: true,
    }));
  },
};
const cli = { minify: true, outdir: "dist/cli", outExtension: { ".js": ".cjs" } };

const results = await Promise.all([
  bundle({
    ...library,
    outfile: "dist/index.mjs",
    format: "esm",
    external: dependencies.filter((name) => name !== "ajv"),
  }),
  // execa exists only as an ES module, which not every loader of CommonJS can import.
  bundle({
    ...library,
    outfile: "dist/index.cjs",
    external: dependencies.filter((name) => name !== "execa"),
  }),
  bundle({
    ...cli,
    entryPoints: { main: "src/cli/main.ts", hook: "src/cli/hooks/run.ts" },
    plugins: [execaApart],
  }),
  bundle({ ...cli, entryPoints: { execa: "execa" } }),
]);
writeFileSync(join(dist, "cli", "LICENSES.txt"), licences(results));
writeTypes();

function writeTypes() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const files = ["index.ts", "modules.d.ts"].map((name) => join(root, "src", name));
  // Checking the types is the job of `npm run typecheck`.
  const own = {
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    outDir: join(dist, "types"),
  };
  if (ts.createProgram(files, { ...options, ...own }).emit().emitSkipped)
    throw new Error("cannot write the types");
  writeFileSync(join(dist, "index.d.mts"), 'export * from "./types/index.js";\n');
}
