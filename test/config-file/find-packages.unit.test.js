const { findPackagesIn } = require("../../src/config-file/find-packages");
const { folderWith } = require("../release/facts");

const FIELDS = 'name = "core"\nversion = "1.2.0"\n';

test.each([
  ["a byte-order mark", "Cargo.toml", `\uFEFF[package]\n${FIELDS}`],
  ["spaces in its header", "Cargo.toml", `[ package ]\n${FIELDS}`],
  ["an indented header", "Cargo.toml", `  [package]\n${FIELDS}  [dependencies.a]\npublish = false`],
  ["Poetry's table first", "pyproject.toml", `[tool.poetry]\npackages = []\n[project]\n${FIELDS}`],
  ["its name in Poetry's table", "pyproject.toml", `[project]\n[tool.poetry]\n${FIELDS}`],
])("a wildcard finds a manifest with %s", (_, name, text) => {
  const { dir } = folderWith({ [`packages/a/${name}`]: text });
  expect(findPackagesIn(dir, "packages/*")).toEqual([
    { dir: "packages/a", name: "core", version: "1.2.0", isPrivate: false },
  ]);
});
