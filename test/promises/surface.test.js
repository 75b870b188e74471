const { readFileSync } = require("node:fs");
const { surface } = require("./surface");

const pinned = readFileSync(`${__dirname}/../fixtures/surface.txt`, "utf8").trimEnd().split("\n");
const current = surface();

test("nothing that programs can rely on has gone or changed", () => {
  expect(pinned.filter((line) => !current.includes(line))).toEqual([]);
});

test("whatever is new has been added to fixtures/surface.txt, and so is promised on purpose", () => {
  expect(current.filter((line) => !pinned.includes(line))).toEqual([]);
});

test("the package exports what its types say, and no more", () => {
  const declared = pinned.flatMap((line) => /(?<=^declare function )\w+/.exec(line) ?? []);
  expect(Object.keys(require("mkchlog")).sort()).toEqual(["MkchlogError", ...declared]);
});
