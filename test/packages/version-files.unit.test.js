const { symlinkSync } = require("node:fs");
const { resolveConfig } = require("mkchlog");
const { parse } = require("yaml");
const { tree } = require("./tree");

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

const SAMPLES = {
  "package.json": '{\n\t"author": "Zoë 1.2.3",\n\t"a": {"version": "1.2.3"},\n\t"version" : "@"\n}',
  "Cargo.toml":
    "# Zoë 1.2.3\n[package]\nname = 'a'\nversion  =  '@' # 1.2.3\n[dependencies]\nb = '1.2.3'\n",
  "pyproject.toml":
    '# Zoë\n[tool.poetry]\ndescription = """\nversion = "1.2.3"\n"""\n"version" = "@"\n',
  VERSION: "v@\n",
};
const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
};

describe.each(Object.entries(SAMPLES))("%s", (file, sample) => {
  test.each(Object.entries(ENCODINGS))("with %s, only the version changes", (_, encode) => {
    const folder = tree({ [file]: encode(sample.replace("@", "1.2.3")) });
    expect(folder.current()).toEqual({ version: "1.2.3", file });
    expect(folder.plan("1.10.0").bytes).toEqual({ [file]: encode(sample.replace("@", "1.10.0")) });
  });
});

test.each([
  ["1.3.0-rc.0", "1.3.0rc0"],
  ["1.3.0-alpha.2", "1.3.0a2"],
  ["1.3.0-beta.1", "1.3.0b1"],
  ["1.3.0-dev.1", "1.3.0.dev1"],
  ["2026.1", "2026.1"],
])("Python spells %s as %s", (version, spelled) => {
  const file = (text) => ({ "pyproject.toml": `[project]\nversion = "${text}"` });
  expect(tree(file("1.0")).plan(version).text).toEqual(file(spelled));
  expect(tree(file(spelled)).current().version).toBe(version);
});

test.each([
  [{ "pyproject.toml": 'project.version = "1.0"' }, "1.1.0-next.0", /pyproject.toml cannot hold/],
  [{ "package.json": { version: "1.0.0" } }, "2026.01", /package.json cannot hold/],
  [{ "package.json": '{\n"version" "1"}' }, "1.0.0", /package.json: invalid JSON in line 2/],
  [{ "Cargo.toml": "\n[package" }, "1.0.0", /Cargo.toml: invalid TOML in line 2/],
])("%j refuses %s", (files, version, message) => {
  expect(() => tree(files).plan(version)).toThrow(message);
});

test.each([
  [{ "package.json": { version: "0.0.0-development" } }, /placeholder/],
  [{ "Cargo.toml": 'package.name = "a"' }, /Cargo.toml has no version/],
])("%j has no version to set, and says so", (files, note) => {
  expect(tree(files).current()).toBeNull();
  expect(tree(files).plan("1.0.1")).toMatchObject({ notes: [expect.stringMatching(note)] });
  expect(tree(files).plan("1.0.1").text).toEqual({});
});

test("a private package.json does not stand in for a dynamic version", () => {
  const folder = tree({
    "pyproject.toml": 'project.dynamic = ["version"]',
    "package.json": { version: "1.0.0", private: true },
  });
  expect(folder.current()).toBeNull();
  const { text, unknown } = folder.plan("1.0.1");
  expect([text, unknown]).toEqual([{}, ["pyproject.toml"]]);
});

test("a package.json that only holds tools keeps its version", () => {
  const { text, notes } = tree({
    "package.json": { version: "1.0.0", private: true },
    "pyproject.toml": 'project.version = "2.0.0"',
  }).plan("2.1.0");
  expect(Object.keys(text)).toEqual(["pyproject.toml"]);
  expect(notes).toEqual([expect.stringContaining("package.json keeps 1.0.0")]);
});

test.each([
  ["1.0.0", []],
  ["1.1.0", []],
  ["0.9.0", ["VERSION had 0.9.0, although the last release is 1.0.0"]],
  ["2.0.0", ["VERSION goes down from 2.0.0 to 1.1.0"]],
])("a file at %s, from 1.0.0 to 1.1.0", (VERSION, notes) => {
  expect(tree({ VERSION }).plan("1.1.0", "1.0.0").notes).toEqual(notes);
});

test("the files of Lerna and release-please follow", () => {
  const extra = ["a.js", { type: "json", path: "jsr.json", jsonpath: "$.a.b" }, "gone.txt"];
  const files = (version) => ({
    "lerna.json": `{"version":"${version}"}`,
    ".release-please-manifest.json": `{".":"${version}","other":"1.0.0"}`,
    "jsr.json": `{"a":{"b":"${version}"}}`,
    "a.js": `"1.0.0"\n"${version}" // x-release-please-version 1.0.0\n// x-release-please-start-version\n${version}\n// x-release-please-end\n1.0.0`,
  });
  const config = { "release-please-config.json": { packages: { ".": { "extra-files": extra } } } };
  const { text, notes } = tree({ ...files("1.0.0"), ...config }).plan("1.1.0");
  expect(text).toEqual(files("1.1.0"));
  expect(notes).toEqual([expect.stringContaining("gone.txt")]);
});

describe("version-files", () => {
  const plan = (entry, text) =>
    tree({ VERSION: "1.0.0", [entry.path ?? entry]: text }, { "version-files": [entry] }).plan(
      "2.0.0-rc.1",
    );

  test.each([
    ["a.txt", "needs 11.0.0, is 1.0.0.", "needs 11.0.0, is 2.0.0-rc.1."],
    ["a.txt", "version 1.1.0-dev", "version 2.0.0-rc.1"],
    ["a.txt", "app-1.0.0-linux.zip", "app-2.0.0-rc.1-linux.zip"],
    ["a.py", '__version__ = "1.0.0"', '__version__ = "2.0.0rc1"'],
    ["a.json", '{"a":"1.0.0","version":"1.0.0"}', '{"a":"1.0.0","version":"2.0.0-rc.1"}'],
    [
      { path: "a", pattern: "^b: (.+)" },
      "a: 1.0.0\r\nb: 1.0.0\r\n",
      "a: 1.0.0\r\nb: 2.0.0-rc.1\r\n",
    ],
    [{ path: "a", pattern: "(b|c)=(?P<version>.+)" }, "b=0.9", "b=2.0.0-rc.1"],
    [{ path: "a", pattern: "^b: (.+)" }, 'b: "v1.0.0"', 'b: "v2.0.0-rc.1"'],
    [
      { path: "a", pattern: "@([\\d.]+)" },
      "a@1.0.0 b@3.1.0 c@1.0.0",
      "a@2.0.0-rc.1 b@3.1.0 c@2.0.0-rc.1",
    ],
    [{ path: "a", pattern: "V_MAJOR (?<major>.+)" }, "V_MAJOR 1", "V_MAJOR 2"],
    [
      { path: "a", line: "rev: {version}" },
      " rev: 5.0.0\r\n rev: 1.0.0\r\n",
      " rev: 5.0.0\r\n rev: 2.0.0-rc.1\r\n",
    ],
    [{ path: "a", line: "({major}, {minor}, {patch})" }, "(1, 0, 0)", "(2, 0, 0)"],
    [
      { path: "a", line: "{version} {version}", count: 2 },
      "1.0.0 1.0.0\n".repeat(2),
      "2.0.0-rc.1 2.0.0-rc.1\n".repeat(2),
    ],
    [
      { path: "a", line: "name: a\nv: {version}" },
      "name: a\nv: 1.0.0\nv: 1.0.0",
      "name: a\nv: 2.0.0-rc.1\nv: 1.0.0",
    ],
    [{ path: "a", line: "v{version} ({date})" }, "v1.0.0 (3 Nov 2025)", "v2.0.0-rc.1 (1 Jan 2026)"],
    ["app/[id].ts", "1.0.0", "2.0.0-rc.1"],
  ])("%j sets %j", (entry, before, after) => {
    expect(plan(entry, before).text[entry.path ?? entry]).toBe(after);
  });

  test("a pre-release with an unusual word is replaced whole", () => {
    const folder = tree(
      { VERSION: "1.0.0-edge.1", a: "1.0.0-edge.1 3.0.0" },
      { "version-files": ["a"] },
    );
    expect(folder.plan("1.0.0").text.a).toBe("1.0.0 3.0.0");
  });

  test.each([
    ["a", "none", "found no version in a"],
    ["a", "1.0.0\n1.0.0", "found 2 versions, in lines 1, 2"],
    ["a", "needs Python 3.8.0", "cannot tell where"],
    ["a", "VERSION = 0.4.0\nlib = 1.0.0", "cannot tell where"],
    [{ path: "a", pattern: "V_PATCH (.+)" }, "V_PATCH 0", "(?<patch>"],
    [{ path: "a", line: "rev: {version}" }, "rev: 5.0.0", "has no line"],
    [
      { path: "a", line: "rev: {version}" },
      "rev: 1.0.0\nrev: 1.0.0",
      "2 times in a, in lines 1, 2",
    ],
    [{ path: "a", pattern: "v(.+)" }, "1.0.0", "the pattern finds no version in a"],
  ])("%j refuses %j", (entry, text, message) => {
    const { message: cause, hint } = errorOf(() => plan(entry, text));
    expect(`${cause} ${hint}`).toContain(message);
  });

  test("the pattern in a hint matches the file", () => {
    const text = "#define LIB '1.0.0' (x)\n#define VERSION '1.0.0' (x)\n";
    const entry = parse(
      errorOf(() => plan("a", text))
        .hint.split("\n")
        .at(-1),
    );
    expect(plan(entry, text).text.a).toBe(text.replace("N '1.0.0", "N '2.0.0-rc.1"));
  });

  test("a glob sets each file that has the line, except those with a !", () => {
    const files = { VERSION: "1.0.0", "a/x.md": "v1.0.0", "b/x.md": "v1.0.0", "c/x.md": "none" };
    const settings = { "version-files": [{ path: "*/x.md", line: "v{version}" }, "!b/**"] };
    expect(tree(files, settings).plan("1.1.0").text).toEqual({
      VERSION: "1.1.0",
      "a/x.md": "v1.1.0",
    });
    expect(() => tree(files, { "version-files": ["*.h"] }).plan("1.1.0")).toThrow(
      "no file matches",
    );
  });

  test("in a monorepo, a file belongs to the project of its folder", () => {
    const files = {
      "a/VERSION": "1.0.0",
      "a/v.h": "1.0.0",
      "b/VERSION": "3.0.0",
      "b/v.h": "3.0.0",
    };
    const projects = { a: { dirs: ["a"] }, b: { dirs: ["b"] } };
    const { text } = tree(files, { projects, "version-files": ["*/v.h"] }).plan({ b: "3.1.0" });
    expect(text).toEqual({ "b/VERSION": "3.1.0", "b/v.h": "3.1.0" });
  });

  test.each([
    ["/a", "absolute path"],
    [{ path: "a", pattern: "v.+" }, "no group"],
    [{ path: "a", line: "v1.0.0" }, "no placeholder"],
  ])("%j is an invalid setting", (entry, message) => {
    expect(() => resolveConfig({ "version-files": [entry] })).toThrow(message);
  });

  test.each(["link", "../a", ".git/a"])("%s is not in the work tree", (path) => {
    const folder = tree({ ".git/a": "1.0.0" }, { "version-files": [path] });
    symlinkSync(`${tree({ a: "1.0.0" }).dir}/a`, `${folder.dir}/link`);
    expect(() => folder.plan("2.0.0")).toThrow("out of the work tree");
  });
});
