// Each test does what a hint says, and compares the result with what the author meant.
const { parseCommitMessage, validate } = require("mkchlog");

function hintFor(message, settings, options) {
  const { diagnostics } = validate(message, settings, options);
  expect(diagnostics).toHaveLength(1);
  return diagnostics[0].hint;
}

function read(message, settings) {
  expect(validate(message, settings).diagnostics).toEqual([]);
  return parseCommitMessage(message, settings).entries.map(
    ({ section, scope, breaking, title }) =>
      `${section}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}: ${title}`,
  );
}

test.each([
  ["fixes, perf", ["fixes: S", "perf: S"]],
  ["Bug fixes, perf", ["fixes: S", "perf: S"]],
  ["fixes perf", ["fixes: S", "perf: S"]],
  ["fixes/perf", ["fixes: S", "perf: S"]],
  ["fixes and docs", ["fixes: S", "docs: S"]],
  ["fixes, perf: Zoom is smooth", ["fixes: Zoom is smooth", "perf: Zoom is smooth"]],
  ["fixes, Zoom stays", ["fixes: Zoom stays"]],
  ["fixes - Zoom stays", ["fixes: Zoom stays"]],
  ["fixes：Zoom stays", ["fixes: Zoom stays"]],
  ["fixes(ui)! Zoom is gone", ["fixes(ui)!: Zoom is gone"]],
  ["fixes (ui) Zoom stays", ["fixes(ui): Zoom stays"]],
  ["fixes --force works again", ["fixes: --force works again"]],
  ["fixes (see below)", ["fixes: S"]],
  ["fixes a crash on start", ["fixes: Fixes a crash on start"]],
  ["Fixed crashes on start", ["fixes: Fixed crashes on start"]],
  ["featrues - Dark mode", ["features: Dark mode"]],
  ["Dark mode for all", ["features: Dark mode for all"]],
  ["Skip empty rows on import", ["features: Skip empty rows on import"]],
])("the line that is offered for changelog: %s", (typed, meant) => {
  const lines = hintFor(`S\n\nchangelog: ${typed}`).match(/^changelog: .*/gm);
  expect(read(`S\n\n${lines.join("\n").replace("SECTION", "features")}`)).toEqual(meant);
});

test.each([
  ["bug fix", ": Zoom stays", ["fixes: Zoom stays"]],
  ["pref", "", ["perf: S"]],
  ["none", "", []],
  ["skip, only tests", "", []],
])("the word that is offered for changelog: %s%s", (typed, rest, meant) => {
  const [, word] = /did you mean "(.*)"/.exec(hintFor(`S\n\nchangelog: ${typed}${rest}`));
  expect(read(`S\n\nchangelog: ${word}${rest}`)).toEqual(meant);
});

test.each([
  ["WIP", "skip"],
  ["chore: tidy up", "skip"],
  ["chore!: drop Node 18", "SECTION"],
  ["Add export", "SECTION"],
  ["Fixtures load faster", "SECTION"],
  ["Temp files are removed", "SECTION"],
  ["Fix zoom", "fixes"],
  ["fix(ui): keep zoom", "fixes"],
  ["feat: add export", "features"],
])("the command for %j without an entry offers %s", (subject, section) => {
  const hint = hintFor(subject, {}, { stage: "commit" });
  expect(hint).toMatch(new RegExp(`^git commit .* -m "changelog: ${section}"$`, "m"));
  expect(hint.includes("conventions: [conventional]")).toBe(subject.includes(": "));
});

test("the subject that is offered with a scope is still breaking", () => {
  const settings = { conventions: ["conventional"], rules: { "missing-scope": "error" } };
  const subject = hintFor("feat!: v3", settings).replace("write: ", "");
  expect(read(subject, settings)).toEqual(["features(scope)!: v3"]);
});

test("a one-line entry without a project is offered as a block", () => {
  const settings = { projects: { app: { dirs: ["app"] } } };
  const hint = hintFor("S\n\nchangelog: fixes!: Zoom", settings, { paths: ["other"] });
  const message = `S\n\n${/^changelog:\n(?: .*\n)+/m.exec(hint)[0].replace("PROJECT", "app")}`;
  expect(read(message, settings)).toEqual(["fixes!: Zoom"]);
  expect(validate(message, settings, { paths: ["other"] }).valid).toBe(true);
});
