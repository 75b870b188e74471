const { spawnSync } = require("node:child_process");
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const ts = require("typescript");
const schema = require("../../../schema/config.schema.json");
const { RULES } = require("../../../src/core/rules/rules");

const root = join(__dirname, "../../..");

test("the schemas match the tables of rules, entry keys and conventions", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/schemas.mjs", "--check"], {
    cwd: root,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("WrittenConfig and the schema have the same keys, at every depth", () => {
  // `$schema` is only for editors, and the type takes any rule id.
  const inSchema = schemaKeys(schema).filter((key) => !/^(\$schema|rules\..*)$/.test(key));
  expect(inSchema).toContain("conventional.matchers.default-scope");
  expect(new Set(typeKeys(declarations.get("WrittenConfig")))).toEqual(new Set(inSchema));
});

test("every rule id that the source reports is in the table of rules", () => {
  const ids = ["core/commit", "core/rules"].flatMap((folder) =>
    readdirSync(join(root, "src", folder), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(join(root, "src", folder, name), "utf8"))
      .flatMap((text) => [...text.matchAll(/\b(?:problem|tooLong|wrongCase)\(\s*"([\w-]+)"/g)])
      .map(([, id]) => id),
  );
  expect(new Set(ids)).toEqual(new Set(Object.keys(RULES)));
});

const settings = readFileSync(join(root, "src/core/config/settings.ts"), "utf8");
const declarations = new Map(
  ts
    .createSourceFile("settings.ts", settings, ts.ScriptTarget.Latest)
    .statements.map((node) => [node.name?.text, node]),
);

const under = (name, keys) => [name, ...keys.map((key) => `${name}.${key}`)];

/** The keys in a type, such as `limits.title`. `open` stops a type that contains itself. */
function typeKeys(node, open = []) {
  if (ts.isPropertySignature(node)) return under(node.name.text, typeKeys(node.type, open));
  const target = ts.isTypeReferenceNode(node) && declarations.get(node.typeName.text);
  if (target) return open.includes(target) ? [] : typeKeys(target, [...open, target]);
  const keys = [];
  ts.forEachChild(node, (child) => void keys.push(...typeKeys(child, open)));
  return keys;
}

/** The same for a schema. */
function schemaKeys(node, open = []) {
  if (typeof node !== "object") return [];
  const target = node.$ref && schema.definitions[node.$ref.split("/").at(-1)];
  if (target) return open.includes(target) ? [] : schemaKeys(target, [...open, target]);
  const parts = [node.items, node.additionalProperties, node.then, node.else, node.allOf].flat();
  return [
    ...Object.entries(node.properties ?? {}).flatMap(([name, child]) =>
      under(name, schemaKeys(child, open)),
    ),
    ...parts.flatMap((part) => schemaKeys(part, open)),
  ];
}
