const { parse } = require("yaml");
const {
  withoutSetupCommand,
  withSetupCommand,
} = require("../../../src/hooks/install/prepare-script");
const { withoutYarnPlugin, withYarnPlugin } = require("../../../src/hooks/install/yarn");

test.each([
  "{}",
  '{"name":"app"}\n',
  '\uFEFF{\r\n\t"name": "app"\r\n}',
  '{\n    "scripts": {"test": "x"},\n    "files": ["a", "b"]\n}\n',
  '{"scripts": {"prepare": "a \\/ \\"b\\""}}',
  '{"scripts": {"a": "x"}, "scripts": {"b": "x"}}',
])("our command goes into %j and out again", (text) => {
  const edited = withSetupCommand(text, "prepare");
  expect(JSON.parse(edited.trim()).scripts.prepare).toContain("mkchlog install-hooks");
  expect(withSetupCommand(edited, "prepare")).toBe(edited);
  expect(withoutSetupCommand(edited, "prepare")).toBe(text);
});

test.each([
  "",
  "a: 1",
  "# note\r\na: 1\r\n",
  "plugins:\n  # note\n  - path: x.cjs\n    spec: x\na: 1\n",
  "plugins:\n- x.cjs",
  "plugins: []\n",
  "plugins: [x.cjs] # note\n",
])("our plugin goes into %j and out again", (text) => {
  const edited = withYarnPlugin(text, "p.cjs");
  expect(parse(edited).plugins).toContain("p.cjs");
  expect(withYarnPlugin(edited, "p.cjs")).toBe(edited);
  expect(withoutYarnPlugin(edited, "p.cjs")).toBe(text);
});

test("Yarn settings that cannot take a plugin are refused", () => {
  expect(() => withYarnPlugin("plugins: x\n", "p.cjs")).toThrow("is not a list");
});
