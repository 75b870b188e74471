const { readFileSync } = require("node:fs");
const ts = require("typescript");
const { declarations, surface } = require("./surface");

const pinned = readFileSync(`${__dirname}/../fixtures/surface.txt`, "utf8").trimEnd().split("\n");
const current = surface();

test("nothing that programs can rely on has gone or changed", () => {
  // An option that takes one more word still takes the old ones.
  const isWidened = (line) =>
    /^type \w+Options: /.test(line) && current.some((now) => now.startsWith(`${line} | "`));
  // So does a setting that takes one more optional key.
  const hasMoreKeys = (line) =>
    /^type Written\w+: .*; }$/.test(line) &&
    current.some(
      (now) =>
        now.startsWith(line.slice(0, -1)) &&
        /^(?:\S+\?: [^;]+; )+}$/.test(now.slice(line.length - 1)),
    );
  expect(
    pinned.filter((line) => !current.includes(line) && !isWidened(line) && !hasMoreKeys(line)),
  ).toEqual([]);
});

test("whatever is new has been added to fixtures/surface.txt, and so is promised on purpose", () => {
  expect(current.filter((line) => !pinned.includes(line))).toEqual([]);
});

test("the package exports what its types say, and no more", () => {
  const declared = pinned.flatMap((line) => /(?<=^declare function )\w+/.exec(line) ?? []);
  expect(Object.keys(require("mkchlog")).sort()).toEqual(["MkchlogError", ...declared]);
});

describe("the public declarations", () => {
  const { exported, reached } = declarations();
  const hasComment = (node) => node.jsDoc !== undefined;

  test("every type that a signature mentions is exported", () => {
    const names = exported.map(({ name }) => name);
    expect(reached.map(({ name }) => name.text).filter((name) => !names.includes(name))).toEqual(
      [],
    );
  });

  test("each has a doc comment, and so has each of its fields", () => {
    const bare = reached.flatMap((node) =>
      [node, ...(ts.isInterfaceDeclaration(node) ? node.members : [])]
        .filter((part) => !hasComment(part))
        .map((part) => `${node.name.text} ${part.name.text}`),
    );
    expect(bare).toEqual([]);
  });

  test("each function has an example", () => {
    const hasExample = (node) =>
      ts.getJSDocTags(node).some((tag) => tag.tagName.text === "example");
    const functions = reached.filter(ts.isFunctionDeclaration);
    expect(functions.filter((node) => !hasExample(node)).map(({ name }) => name.text)).toEqual([]);
  });
});
