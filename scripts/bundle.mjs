// What the package's build and the binary's build share.
import { readFileSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import Ajv from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";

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
    const read = (path) => readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n");
    bundler.onLoad({ filter: /./, namespace: "text" }, ({ path }) => ({
      contents: read(path),
      loader: "text",
    }));
    bundler.onLoad({ filter: /./, namespace: "validator" }, ({ path }) => {
      const ajv = new Ajv({
        code: { source: true, esm: true },
        verbose: true,
        strict: false,
        inlineRefs: false,
      });
      return {
        contents: standaloneCode(ajv, ajv.compile(JSON.parse(read(path)))),
        resolveDir: root,
      };
    });
  },
};

/** cosmiconfig's own loaders run files, and would bring all of TypeScript along. We give it ours. */
const withoutLoaders = {
  name: "without-loaders",
  setup(bundler) {
    bundler.onLoad({ filter: /cosmiconfig[\\/]dist[\\/]loaders\.js$/ }, () => ({ contents: "" }));
  },
};

export function bundle({ plugins = [], define, ...options }) {
  return build({
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "cjs",
    metafile: true,
    logLevel: "warning",
    define: {
      MKCHLOG_VERSION: JSON.stringify(manifest.version),
      MKCHLOG_BUNDLE_DIR: options.format === "esm" ? "import.meta.dirname" : "__dirname",
      ...define,
    },
    plugins: [...plugins, embed, withoutLoaders],
    ...options,
  });
}

/** The licences of the packages that went into these bundles, which ask to travel with their code. */
export function licences(results) {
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
  return texts.join(`\n${"-".repeat(72)}\n\n`);
}
