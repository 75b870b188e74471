// Lists what programs can rely on, one fact per line. `node test/promises/surface.js` prints it.
const { execFileSync } = require("node:child_process");
const { join } = require("node:path");
const ts = require("typescript");

const ROOT = join(__dirname, "../..");
const schema = (name) => require(`${ROOT}/schema/${name}.schema.json`);

function commands() {
  const help = (...args) =>
    execFileSync(process.execPath, [`${ROOT}/bin/mkchlog.cjs`, "help", ...args]).toString();
  const terms = (text, title) =>
    text
      .split("\n\n")
      .find((part) => part.startsWith(title))
      .split(/\n {2}(?=\S)/)
      .slice(1)
      .flatMap((row) => {
        const [term] = row.split(/ {2}|\n/);
        const choices = /\(choices:([^)]*)\)/.exec(row)?.[1].match(/"[^"]+"/g) ?? [];
        return [term, ...choices.map((choice) => `${term} ${choice}`)];
      });
  const top = help();
  return [
    ...terms(top, "Options:").map((flag) => `flag ${flag}`),
    ...terms(top, "Commands:").flatMap((usage) => {
      const [name] = usage.split(" ");
      const flags = name === "help" ? [] : terms(help(name), "Options:");
      const own = flags.filter((flag) => !flag.includes("--help"));
      return [`command ${usage}`, ...own.map((flag) => `flag ${name} ${flag}`)];
    }),
  ];
}

/** The exports, and every type of ours that they lead to. */
function declarations() {
  const file = `${ROOT}/dist/types/index.d.ts`;
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.Node16,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );
  const declarationsOf = (symbol) =>
    (
      (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
        .declarations ?? []
    ).filter((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile()));

  const reached = new Set(exported.flatMap(declarationsOf));
  const follow = (node) => {
    const name =
      node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
    if (name)
      for (const found of declarationsOf(checker.getSymbolAtLocation(name))) reached.add(found);
    node.forEachChild(follow);
  };
  reached.forEach(follow);
  return { exported, reached: [...reached] };
}

function types() {
  const { exported, reached } = declarations();
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/\s+/g, " ")
      .replace(/^(?:export |declare )+|;$/g, "");
  return [
    ...exported.map(({ name }) => `export ${name}`),
    ...reached.flatMap((node) => {
      const parts = node.members
        ? [...(node.heritageClauses ?? []), ...node.members]
        : (node.type?.types ?? null);
      return parts
        ? parts.map((part) => `type ${node.name.text}: ${print(part).trim()}`)
        : `declare ${print(node)}`;
    }),
  ];
}

/** Each key and each allowed word of a schema, by its way there. */
function keys(name, node = schema(name), path = name) {
  if (typeof node !== "object" || node === null) return [];
  const { properties, definitions, enum: words = [], ...rest } = node;
  const named = Object.entries({ ...definitions, ...properties });
  return [
    ...words.map((word) => `value ${path} ${word}`),
    ...Object.entries(properties ?? {}).map(([key, { type }]) =>
      `key ${path}.${key} ${type ?? ""}`.trim(),
    ),
    ...named.flatMap(([key, child]) => keys(name, child, `${path}.${key}`)),
    ...Object.values(rest).flatMap((child) => keys(name, child, path)),
  ];
}

function surface() {
  const lines = [
    ...commands(),
    ...types(),
    ...Object.keys(require("mkchlog/semantic-release")).map((name) => `plugin ${name}`),
    ...["changelog", "check", "block", "config"].flatMap((name) => keys(name)),
  ];
  return [...new Set(lines)].sort();
}

module.exports = { declarations, surface };
if (require.main === module) console.log(surface().join("\n"));
