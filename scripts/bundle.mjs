// What the package's build and the binary's build share.
import { readFileSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { embeddedModule } from "./embed.cjs";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Resolves the `?text` and `?validator` imports that src/modules.d.ts declares. */
const embed = {
  name: "embed",
  setup(bundler) {
    bundler.onResolve({ filter: /\?(text|validator)$/ }, ({ path, resolveDir }) => {
      const [file, namespace] = path.split("?");
      return { path: relative(root, resolve(resolveDir, file)), namespace };
    });
    for (const namespace of ["text", "validator"]) {
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: embeddedModule(join(root, path), namespace),
        resolveDir: root,
      }));
    }
  },
};

/** cosmiconfig's own loaders run files, and would bring all of TypeScript along. We give it ours. */
const withoutLoaders = {
  name: "without-loaders",
  setup(bundler) {
    bundler.onLoad({ filter: /cosmiconfig[\\/]dist[\\/]loaders\.js$/ }, () => ({ contents: "" }));
  },
};

/** glob's main file has other packages inside it, which `licences` could not see. */
const alias = { glob: "glob/raw" };

export function bundle({ plugins = [], define, ...options }) {
  return build({
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "cjs",
    ...(options.bundle !== false && { alias }),
    metafile: true,
    logLevel: "warning",
    define: {
      MKCHLOG_VERSION: JSON.stringify(manifest.version),
      MKCHLOG_BUNDLE_DIR: options.format === "esm" ? "import.meta.dirname" : "__dirname",
      // fdir passes this to createRequire, which takes any path. The launcher gives no __filename.
      ...(options.format !== "esm" && { "import.meta.url": "process.execPath" }),
      ...define,
    },
    plugins: [...plugins, embed, withoutLoaders],
    ...options,
  });
}

/** The licences of the packages that went into these bundles, which ask to travel with their code. */
export function licences(results, ...more) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(root, folder, "package.json"), "utf8"),
    );
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(root, folder, file), "utf8").trim() : ""}\n`;
  });
  return [...more, ...texts].join(`\n${"-".repeat(72)}\n\n`);
}
