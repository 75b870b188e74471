const { validate } = require("mkchlog");

const rulesOf = (text, settings) =>
  validate(text, { conventions: ["conventional"], ...settings }).diagnostics.map(
    ({ rule }) => rule,
  );
const LONG = "word ".repeat(21).trim();
const scopes = ["api", "cli", "net/http"];
const always = (name) => ({ cases: { subject: { always: [name] } } });

describe.each([
  ["missing-type", {}, "Tidy\n\nchangelog: skip", "chore: tidy"],
  ["unknown-type", { types: ["fix"] }, "chore: tidy", "fix: it"],
  ["unknown-type", {}, "Fix: it", "ci: it"],
  ["unknown-scope", { scopes }, "chore(nope): x", "chore(api): x"],
  ["unknown-scope", { scopes }, "fix(api/nope): x", "fix(api/cli): x"],
  ["unknown-scope", { scopes }, "fix(net): x", "fix(net/http, api): x"],
  ["unknown-scope", { scopes }, "fix(nope): x\n\nchangelog: skip", "fix: x"],
  ["missing-scope", {}, "chore: x", "chore(a): x"],
  ["unexpected-scope", {}, "chore(a): x", "chore: x"],
  ["exclamation-mark", {}, "fix!: x", "fix: x\n\nBREAKING CHANGE: y"],
  ["type-case", {}, "FIX: x", "fix: X"],
  ["scope-case", {}, "fix(a/B): x", "fix(a/b): x"],
  ["subject-case", {}, "fix: Open it", "fix: `Foo` opens"],
  ["subject-case", always("upper-case"), "fix: Ab", "fix: AB 'c'"],
  ["subject-case", always("start-case"), "fix: Open it", "fix: Open It"],
  ["subject-case", always("camel-case"), "fix: OpenIt", "fix: openIt"],
  ["subject-case", always("pascal-case"), "fix: openIt", "fix: OpenIt"],
  ["subject-case", always("kebab-case"), "fix: open_it", "fix: open-it"],
  ["subject-case", always("snake-case"), "fix: open-it", "fix: open_it"],
  ["subject-text-length", { limits: { "subject-text": 3 } }, "ci: four", "chore: one"],
  ["subject-whitespace", {}, " fix: x", "fix: x\r\n"],
  ["subject-whitespace", {}, "fix: x \n", "fix: x\n"],
  ["body-leading-blank", {}, "fix: x\nbody", "fix: x\n\nbody"],
  ["footer-leading-blank", {}, "fix: x\n\nbody\nCloses #1", "fix: x\n\nbody\n\nCloses #1"],
  ["footer-line-length", {}, `fix: x\n\nBREAKING CHANGE: ${LONG}`, `fix: x\n\n${LONG}`],
  ["footer-line-length", {}, `fix: x\n\nReviewed-by: ${LONG}`, "fix: x\n\nReviewed-by: A"],
])("%s with %j", (rule, settings, bad, good) => {
  const on = { ...settings, rules: { [rule]: "error" } };
  test("reports the bad message only", () => {
    expect(rulesOf(bad, on)).toEqual([rule]);
    expect(rulesOf(good, on)).toEqual([]);
  });
  test("is off by default", () => expect(rulesOf(bad, settings)).toEqual([]));
});

test("body-line-length leaves the footer to its own rule, once that is set", () => {
  const text = `fix: x\n\nBREAKING CHANGE: y\n\n${LONG}`;
  const rules = { "body-line-length": "error" };
  expect(rulesOf(text, { rules })).toEqual(["body-line-length"]);
  expect(rulesOf(text, { rules: { ...rules, "footer-line-length": "off" } })).toEqual([]);
});

test("a type that is no section either gets one error", () => {
  expect(rulesOf("nope: x", { rules: { "unknown-type": "error" } })).toEqual(["unknown-type"]);
});
