// Builds dist/: the library for import and require, its types, and the command line's bundles.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { bundle, licences, manifest, root } from "./bundle.mjs";

const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });

const dependencies = Object.keys(manifest.dependencies);
const publicNames = Object.values(
  (await bundle({ entryPoints: ["src/index.ts"], format: "esm", write: false, bundle: false }))
    .metafile.outputs,
).flatMap(({ exports = [] }) => exports);
const library = { entryPoints: ["src/library.ts"] };

/** What many runs never need, each in a bundle of its own: loading it all would double a hook's delay. */
const PARTS = {
  execa: "execa",
  yaml: "yaml",
  liquid: "liquidjs",
  toml: "toml-eslint-parser",
  glob: "glob",
  "http-proxy": "http-proxy-agent",
  "https-proxy": "https-proxy-agent",
  markdown: "./src/core/markdown/library.ts",
  validator: "./schema/config.schema.json?validator",
};

/** How the parts that are not packages are imported. */
const OWN_PARTS = { markdown: /^\.\/library\.js$/, validator: /\?validator$/ };

/** Replaces each part by a module that loads it when one of its exports is first used. */
const lazyParts = {
  name: "lazy-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: "lazy" }, ({ path }) => ({ path, external: true }));
    for (const [name, id] of Object.entries(PARTS)) {
      const filter = OWN_PARTS[name] ?? new RegExp(`^${id}$`);
      bundler.onResolve({ filter }, () => ({ path: name, namespace: "lazy" }));
    }
    // At the start, each import reads __esModule and copies the module's own properties. It keeps
    // the prototype, so the exports are there.
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path: name }) => ({
      contents: `let part;
        const get = (_, key) => key === "__esModule" ? false : (part ??= require("./${name}.cjs"))[key];
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

/**
 * cosmiconfig loads modules for the user's own folder, which we never search, and copies every
 * export of fs. That would be a tenth of a hook's delay.
 */
const lightCosmiconfig = {
  name: "light-cosmiconfig",
  setup(bundler) {
    const fs = 'module.exports = { __esModule: true, default: require("node:fs") };';
    bundler.onResolve({ filter: /^(?:env-paths|os|fs)$/ }, ({ path, importer }) =>
      /[\\/]cosmiconfig[\\/]/.test(importer) ? { path, namespace: "light" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "light" }, ({ path }) => ({
      contents: path === "fs" ? fs : "",
    }));
  },
};

/** Each entry of the package loads the library's bundle, and has no copy of it. */
function bundleEntries(format, extension) {
  const external = () => ({ path: `./library.${extension}`, external: true });
  const setup = (bundler) => bundler.onResolve({ filter: /^\.\/library\.js$/ }, external);
  const plugins = [{ name: "library", setup }];
  const outfile = (name) => `dist/${name}.${extension}`;
  const names = publicNames.join(", ");
  const stdin = { contents: `export { ${names} } from "./library.js";` };
  return [
    bundle({ stdin, outfile: outfile("index"), format, plugins }),
    bundle({
      entryPoints: ["src/semantic-release.ts"],
      outfile: outfile("semantic-release"),
      format,
      plugins,
    }),
  ];
}

/** Node decodes an ASCII file faster. esbuild escapes other characters, but not in regular expressions. */
const asciiSource = {
  name: "ascii-source",
  setup(bundler) {
    const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/[^\0-\x7F]/g, escape),
      loader: "ts",
    }));
  },
};

/**
 * mkchlog/core has its own copies of these packages, because their builds for Node load Node's
 * modules. Each is a file, which a user's bundler leaves out if nothing needs it.
 */
const ENGINES = {
  yaml: 'export * from "yaml";',
  liquidjs: 'export * from "liquidjs";',
  "markdown-it": 'export { default } from "markdown-it";',
};

function bundleCore() {
  const portable = { platform: "browser", target: "es2023", format: "esm" };
  const core = { ...portable, entryPoints: ["src/core.ts"] };
  const filter = new RegExp(`^(?:${Object.keys(ENGINES).join("|")})$`);
  const external = ({ path }) => ({ path: `./engines/${path}.mjs`, external: true });
  const engines = { name: "engines", setup: (bundler) => bundler.onResolve({ filter }, external) };
  const mainFields = ["browser", "module", "main"];
  return [
    bundle({ ...core, outfile: "dist/core.mjs", plugins: [engines] }),
    bundle({ ...core, outfile: "dist/core.cjs", format: "cjs", mainFields }),
    ...Object.entries(ENGINES).map(([name, contents]) =>
      bundle({
        ...portable,
        stdin: { contents, resolveDir: root },
        outfile: `dist/engines/${name}.mjs`,
        mainFields,
      }),
    ),
  ];
}

const cli = {
  minify: true,
  outdir: "dist/cli",
  outExtension: { ".js": ".cjs" },
  sourcemap: true,
  sourcesContent: false,
  publicPath: "../maps",
  // bin/mkchlog.cjs runs these bundles as a vm.Script, which cannot use import().
  supported: { "dynamic-import": false },
  logOverride: { "unsupported-dynamic-import": "error" },
};

const results = await Promise.all([
  bundle({
    ...library,
    outfile: "dist/library.mjs",
    format: "esm",
    // The other packages are or load CommonJS, which finds no require() once a user bundles it into
    // an ES module. Ours is only for Node's own modules, so any path will do.
    external: ["markdown-it"],
    banner: {
      js: 'import { createRequire as makeRequire } from "node:module";\nconst require = makeRequire(process.execPath);',
    },
  }),
  bundle({ ...library, outfile: "dist/library.cjs", external: dependencies }),
  ...bundleCore(),
  bundle({
    ...cli,
    entryPoints: { main: "src/cli/main.ts", hook: "src/cli/hooks/main.ts" },
    plugins: [lazyParts, lightCosmiconfig, asciiSource],
  }),
  bundle({ ...cli, entryPoints: PARTS }),
  ...bundleEntries("esm", "mjs"),
  ...bundleEntries("cjs", "cjs"),
]);
writeFileSync(join(dist, "cli", "LICENSES.txt"), licences(results));
moveSourceMaps();
writeTypes();

/** install-hooks copies dist/cli into the git directory, where the maps would only take room. */
function moveSourceMaps() {
  mkdirSync(join(dist, "maps"));
  for (const name of readdirSync(join(dist, "cli")))
    if (name.endsWith(".map")) renameSync(join(dist, "cli", name), join(dist, "maps", name));
}

function writeTypes() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const entries = ["index", "core", "semantic-release"];
  const files = [...entries, "modules.d"].map((name) => join(root, "src", `${name}.ts`));
  // Checking the types is the job of `npm run typecheck`.
  const own = {
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    outDir: join(dist, "types"),
  };
  if (ts.createProgram(files, { ...options, ...own }).emit().emitSkipped)
    throw new Error("cannot write the types");
  for (const name of entries)
    writeFileSync(join(dist, `${name}.d.mts`), `export * from "./types/${name}.js";\n`);
}
