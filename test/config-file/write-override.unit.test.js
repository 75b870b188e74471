const { parseConfig } = require("../../src/config-file/load");
const { withOverride } = require("../../src/config-file/write-override");

const SHA = "abcdef0123456789abcdef0123456789abcdef01";
const ID = SHA.slice(0, 12);
const ENTRY = { section: "fixes", title: "T" };
const rows = (indent) => `${indent}section: fixes\n${indent}title: T\n`;
const NEW = `  ${ID}:\n${rows("    ")}`;
const FLOW = '{ section: "fixes", title: "T" }';

const write = (text, override = ENTRY, file = ".mkchlog.yml", sha = SHA) => {
  const bytes = Buffer.from(text);
  return withOverride(
    bytes,
    file,
    { sha, message: "" },
    override,
    parseConfig(bytes, file, file, "."),
  );
};
const stored = (bytes, sha = SHA) =>
  parseConfig(bytes, ".mkchlog.yml", null, "/").history.overrides.of(sha, "");

describe.each([
  ["LF", (text) => Buffer.from(text)],
  ["CRLF", (text) => Buffer.from(text.includes("\n") ? text.replaceAll("\n", "\r\n") : text)],
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("with %s, only the override changes", (_, encode) => {
  test.each([
    ["# overrides:\n#   a: skip\n", `# overrides:\n#   a: skip\n\noverrides:\n${NEW}`],
    ["---\n", `---\noverrides:\n${NEW}`],
    ["\nsort:   'oldest' # why", `\nsort:   'oldest' # why\n\noverrides:\n${NEW.trimEnd()}`],
    ["sort: oldest\n...\n", `sort: oldest\n\noverrides:\n${NEW}...\n`],
    ["header: |\n  Hi\n\n# end\n", `header: |\n  Hi\n\noverrides:\n${NEW}\n# end\n`],
    ["overrides:\nsort: oldest\n", `overrides:\n${NEW}sort: oldest\n`],
    ["overrides: # none\n  # a: skip\n", `overrides: # none\n${NEW}  # a: skip\n`],
    ["overrides: ~\n", `overrides:\n${NEW}`],
    ["overrides: {} # none\n", `overrides: { ${ID}: ${FLOW} } # none\n`],
    ["overrides: {1234567: skip}\n", `overrides: {1234567: skip, ${ID}: ${FLOW}}\n`],
    [
      "overrides: {\n  1234567: skip # a\n}\n",
      `overrides: {\n  1234567: skip, # a\n  ${ID}: ${FLOW}\n}\n`,
    ],
    [
      "overrides:\n    0012345: skip # a\n\n# b\nsort: oldest\n",
      `overrides:\n    0012345: skip # a\n    ${ID}:\n${rows("        ")}\n# b\nsort: oldest\n`,
    ],
    ["overrides:\n  ABCDEF0: skip # a\n", `overrides:\n  ABCDEF0: # a\n${rows("    ")}`],
    [`overrides:\n  "${SHA}":  {} # a\n`, `overrides:\n  "${SHA}":  ${FLOW} # a\n`],
    [
      "overrides:\n  abcdef0:\n    - title: x # a\n      description: |\n        # no\n  # b\n  1234567: skip\n",
      `overrides:\n  abcdef0:\n    # a\n${rows("    ")}  # b\n  1234567: skip\n`,
    ],
  ])("%j", (before, after) => {
    expect(write(encode(before)).toString("latin1")).toBe(encode(after).toString("latin1"));
  });
});

test.each([
  [".mkchlog.json", {}, null],
  [".mkchlog.json", { sort: "oldest" }, "\t"],
  [".mkchlog.json", { overrides: {}, sort: "oldest" }, 4],
  [".mkchlog.json", { overrides: { abcdef1: "skip" } }, 2],
  ["package.json", { name: "x", mkchlog: {}, overrides: { a: "1" } }, 2],
])("%s stays JSON in its own layout: %j", (file, json, indent) => {
  const after = structuredClone(json);
  const settings = after.mkchlog ?? after;
  settings.overrides = { ...settings.overrides, [ID]: ENTRY };
  expect(write(JSON.stringify(json, null, indent), ENTRY, file).toString()).toBe(
    JSON.stringify(after, null, indent ?? 2),
  );
});

test.each(["123456789012", "000000000012", "12345678e012"])("the id %s stays text", (id) => {
  const sha = id.padEnd(40, "a");
  const once = write("", ENTRY, ".mkchlog.yml", sha);
  expect(write(once, "skip", ".mkchlog.yml", sha).toString()).toBe(`overrides:\n  "${id}": skip\n`);
});

test.each(["1.10", "true", "skip", "a: b # c", "5\u00A0€", "a\n\n  b\n# c", "\x1B[0m", "😀"])(
  "the text %j reads back the same",
  (description) => {
    for (const old of ["", "overrides: {}", "sort: oldest\n        # deep\n", "# caf\xE9\n"]) {
      const override = { ...ENTRY, description };
      expect(stored(write(Buffer.from(old, "latin1"), override))).toEqual(override);
    }
  },
);

test("an override that another commit shares through an alias is refused", () => {
  expect(() => write("overrides:\n  abcdef0: &a { title: x }\n  1234567: *a\n")).toThrow(
    /cannot write the override.*other settings/,
  );
});
