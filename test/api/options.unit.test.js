const { join } = require("node:path");
const library = require("mkchlog");
const { nameOptions } = require("../../src/api/name-options.js");

const changelog = library.buildChangelog([]);
const BEFORE_OPTIONS = {
  buildChangelog: [[], {}],
  check: [],
  generate: [],
  insertReleases: ["", changelog],
  installHooks: [],
  loadConfig: [],
  nextVersion: [],
  parseCommitMessage: ["Text", {}],
  release: [],
  render: [changelog],
  tag: [],
  uninstallHooks: [],
  validate: ["Text", {}],
};
// If a check were missing, the call must not reach this repository.
const cwd = join(process.env.MKCHLOG_TEST_DIR, "missing");
const call = async (name, options) => library[name](...BEFORE_OPTIONS[name], options);

test("each function that takes options is listed here", () => {
  expect(Object.keys(library).sort()).toEqual(
    [...Object.keys(BEFORE_OPTIONS), "MkchlogError", "resolveConfig"].sort(),
  );
});

test.each(Object.keys(BEFORE_OPTIONS))("%s refuses an unknown option", async (name) => {
  await expect(call(name, { cwd, colour: true })).rejects.toMatchObject({
    code: "invalid-option",
    message: `${name}: unknown option "colour"`,
    hint: expect.stringMatching(/^valid options: \w/m),
  });
});

test.each([
  ["render", { format: "rst" }, 'unknown format "rst"', "valid formats: markdown, json, text"],
  ["render", { style: "gitlb" }, 'unknown style "gitlb"', 'did you mean "gitlab"?'],
  ["render", { heading: "no" }, 'the option "heading" must be true or false', ""],
  ["release", { dryrun: true }, 'unknown option "dryrun"', 'did you mean "dryRun"?'],
  ["release", { projects: "api" }, '"projects" must be an array of strings', ""],
  ["generate", { range: 1 }, '"range" must be a string', ""],
  ["generate", { config: ".mkchlog.yml" }, '"config" must be an object', ""],
  ["installHooks", { onChange: true }, '"onChange" must be a function', ""],
  ["validate", { stage: "merge" }, 'unknown stage "merge"', "valid stages: commit, push, check"],
  ["validate", { rules: [{ id: "a/b" }] }, '"rules" must be an array of rules', ""],
  ["check", { rules: [{ id: "a/b", check() {}, severity: "warning" }] }, "array of rules", ""],
])("%s refuses %j", async (name, options, message, hint) => {
  await expect(call(name, { cwd, ...options })).rejects.toMatchObject({
    code: "invalid-option",
    message: expect.stringContaining(message),
    hint: expect.stringContaining(hint),
  });
});

test("options must be an object", async () => {
  await expect(call("render", "json")).rejects.toThrow("render: the options must be an object");
});

test("one object can serve several functions, and an option without a value is none", async () => {
  const shared = { cwd, config: {}, onProgress() {}, range: undefined, style: undefined };
  expect(await call("render", shared)).toBe(library.render(changelog));
  expect((await call("parseCommitMessage", { stage: "push", merge: true })).kind).toBe("merge");
});

test.each([
  ["leave out --edit or --dry-run", 'leave out "edit" or "dryRun"'],
  ["with --release VERSION, or --release auto", 'with release: VERSION, or release: "auto"'],
  ["name the version: mkchlog gen --release VERSION", "name the version: release: VERSION"],
  ['use --unreleased; or run "git fetch --all"', 'use "unreleased"; or run "git fetch --all"'],
  ["run: mkchlog release --no-tag --pre rc", "run: mkchlog release --no-tag --pre rc"],
  ['unknown project "--all"', 'unknown project "--all"'],
])("an error's %j becomes %j", (text, expected) => {
  expect(nameOptions(new library.MkchlogError("invalid-option", text, text))).toMatchObject({
    message: expected,
    hint: expected,
  });
});
