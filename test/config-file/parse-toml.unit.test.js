const { parseToml } = require("../../src/config-file/parse-toml");

test.each([
  ['[a.b]\nc = "d"\n[[e]]\nf = 1', { a: { b: { c: "d" } }, e: [{ f: 1 }] }],
  ['a = """\r\nb\r\n"""', { a: "b\n" }],
  ["a = {\n  b = true,\n}", { a: { b: true } }],
  ["[constructor.prototype]\na = 1", { constructor: { prototype: { a: 1 } } }],
])("reads %j", (text, value) => {
  expect(JSON.stringify(parseToml(text))).toBe(JSON.stringify(value));
  expect({}.a).toBeUndefined();
});

test.each([
  ["a = 1\na = 2", "line 2, column 1: Defining a key multiple times"],
  ["a = 1\nb = ?", "line 2, column 5: Unexpected"],
  ['["__proto__"]\na = 1', "line 1, column 2: a key cannot be named __proto__"],
])("refuses %j", (text, message) => {
  expect(() => parseToml(text)).toThrow(`invalid TOML in ${message}`);
});

test("deep nesting is an error of the file, not a crash", () => {
  expect(() => parseToml(`a = ${"[".repeat(20_000)}${"]".repeat(20_000)}`)).toThrow("too deeply");
});
