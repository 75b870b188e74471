// Updates the parts of schema/ that come from tables in src/. With --check, it only reports.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { format, resolveConfig } from "prettier";
import { bundle, root } from "./bundle.mjs";

const { CONVENTION_NAMES, ENTRY_KEYS, RELEASE_RULES, RULES } = await importTables();

const VALUE_SCHEMAS = {
  text: { type: "string" },
  prose: { type: "string" },
  list: { type: ["string", "array"], items: { type: "string" } },
  boolean: { type: "boolean" },
};
const entryKeys = mapValues(ENTRY_KEYS, ({ description, type, values }) => ({
  description,
  ...(type === "enum" ? { enum: values } : VALUE_SCHEMAS[type]),
}));
const rules = mapValues({ ...RULES, ...RELEASE_RULES }, ({ description, severity = "error" }) => ({
  description: severity === "error" ? description : `${description} Default: ${severity}.`,
  allOf: [{ $ref: "#/definitions/severity" }],
}));

await update("schema/block.schema.json", ({ definitions }) => {
  definitions.entry.properties = entryKeys;
});
await update("schema/config.schema.json", ({ properties, definitions }) => {
  properties.conventions.items.enum = CONVENTION_NAMES;
  properties.rules.properties = rules;
  definitions.override.properties = entryKeys;
});

async function update(name, change) {
  const filepath = join(root, name);
  const schema = JSON.parse(readFileSync(filepath, "utf8"));
  const before = JSON.stringify(schema);
  change(schema);
  const after = JSON.stringify(schema);
  if (after === before) return;
  if (process.argv.includes("--check")) {
    console.error(`${name} is out of date; run: npm run schemas`);
    process.exitCode = 1;
  } else {
    writeFileSync(filepath, await format(after, { ...(await resolveConfig(filepath)), filepath }));
    console.log(`Updated ${name}`);
  }
}

/** Node 20 cannot import TypeScript, so the tables are bundled in memory first. */
async function importTables() {
  const contents = [
    "commit/conventions/conventions",
    "commit/entry-keys",
    "rules/rules",
    "rules/release-rules",
  ]
    .map((path) => `export * from "./src/core/${path}.ts";`)
    .join("\n");
  const { outputFiles } = await bundle({
    stdin: { contents, resolveDir: root },
    format: "cjs",
    write: false,
    sourcemap: false,
  });
  const module = { exports: {} };
  compileFunction(outputFiles[0].text, ["module", "require"])(
    module,
    createRequire(import.meta.url),
  );
  return module.exports;
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}
