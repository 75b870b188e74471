// Rules about src/ as a whole. ESLint checks the layers, but sees one file at a time.
const { readdirSync, readFileSync } = require("node:fs");
const { join, posix, sep } = require("node:path");
const ts = require("typescript");

const SRC = join(__dirname, "../src");
const sources = Object.fromEntries(
  readdirSync(SRC, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(SRC, name), "utf8")]),
);

/** Each cycle as `a.ts -> b.ts -> a.ts`. Imports of types and `import()` count too. */
function importCycles(files) {
  const [cycles, done] = [[], new Set()];
  function visit(name, path) {
    if (path.includes(name)) cycles.push([...path.slice(path.indexOf(name)), name].join(" -> "));
    if (path.includes(name) || done.has(name) || !(name in files)) return;
    for (const { fileName } of ts.preProcessFile(files[name]).importedFiles) {
      if (fileName.startsWith("."))
        visit(posix.join(name, "..", fileName).replace(/\.js$/, ".ts"), [...path, name]);
    }
    done.add(name);
  }
  for (const name of Object.keys(files)) visit(name, []);
  return cycles;
}

/** Each name that several types have, as `Name: a.ts, b.ts`. */
function sharedTypeNames(files) {
  const places = new Map();
  const kinds = [
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isClassDeclaration,
    ts.isEnumDeclaration,
  ];
  for (const [file, text] of Object.entries(files)) {
    const visit = (node) => {
      if (node.name && kinds.some((is) => is(node)))
        places.set(node.name.text, [...(places.get(node.name.text) ?? []), file]);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  }
  return [...places]
    .filter(([, list]) => list.length > 1)
    .map(([name, list]) => `${name}: ${list.join(", ")}`);
}

test("src/ has no import cycle", () => expect(importCycles(sources)).toEqual([]));

test("no two types in src/ share a name", () => expect(sharedTypeNames(sources)).toEqual([]));

test("both checks find what they look for", () => {
  const files = {
    "a.ts": 'import type { B } from "./x/b.js"; interface Item {}',
    "x/b.ts": 'export { c } from "./c.js"; export type B = 1;',
    "x/c.ts": 'await import("../a.js"); function f() { type Item = 1; }',
  };
  expect(importCycles(files)).toEqual(["a.ts -> x/b.ts -> x/c.ts -> a.ts"]);
  expect(sharedTypeNames(files)).toEqual(["Item: a.ts, x/c.ts"]);
});
