// The `?text` and `?validator` imports of src/modules.d.ts, for both the build and the unit tests.
const { readFileSync } = require("node:fs");

/** The code of the ES module that `import "FILE?KIND"` stands for. */
function embeddedModule(file, kind) {
  const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  if (kind === "text") return `export default ${JSON.stringify(text)};`;

  const Ajv = require("ajv");
  const standaloneCode = require("ajv/dist/standalone");
  const ajv = new Ajv({
    code: { source: true, esm: true },
    verbose: true,
    strict: false,
    inlineRefs: false,
  });
  return standaloneCode(ajv, ajv.compile(JSON.parse(text)));
}

module.exports = { embeddedModule };
