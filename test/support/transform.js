// Lets unit tests require the TypeScript source, and packages that exist only as ES modules.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { dirname, resolve } = require("node:path");
const esbuild = require("esbuild");
const { version } = require("../../package.json");
const { embeddedModule } = require("../../scripts/embed.cjs");

const EMBEDDED = /(?:require\(|from )"([^"]+)\?(text|validator)"\)?/g;
const OPTIONS = {
  format: "cjs",
  target: "node20.19",
  supported: { "dynamic-import": false },
  define: { MKCHLOG_VERSION: JSON.stringify(version), MKCHLOG_BUNDLE_DIR: "null" },
};
const OWN_CODE = [__filename, require.resolve("../../scripts/embed.cjs")].map((file) =>
  readFileSync(file),
);

module.exports = {
  process(source, file) {
    const loader = file.endsWith(".ts") ? "ts" : "js";
    if (loader === "js" && !/^(?:import|export)\b/m.test(source)) return { code: source };
    const options = { ...OPTIONS, loader, sourcefile: file, sourcemap: true };
    const { code, map } = esbuild.transformSync(source, options);
    const inline = (_, path, kind) => asExpression(resolve(dirname(file), path), kind);
    return { code: code.replace(EMBEDDED, inline), map };
  },

  /** An embedded file becomes part of the result, so a change to it must change the key. */
  getCacheKey(source, file, { configString, instrument }) {
    const embedded = [...source.matchAll(EMBEDDED)].map(([, path]) =>
      readFileSync(resolve(dirname(file), path)),
    );
    const settings = JSON.stringify([file, configString, instrument, version, esbuild.version]);
    const hash = createHash("sha1");
    for (const part of [source, settings, ...OWN_CODE, ...embedded]) hash.update(part);
    return hash.digest("hex");
  },
};

/** The embedded module's exports. It takes one line, so that the source map stays right. */
function asExpression(file, kind) {
  const { code } = esbuild.transformSync(embeddedModule(file, kind), OPTIONS);
  const body = JSON.stringify(`${code}\nreturn module.exports;`);
  return `new Function("module", "require", ${body})({}, require)`;
}
