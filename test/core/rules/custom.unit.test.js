const { validate } = require("mkchlog");

const always = { id: "acme/always", check: () => [{ message: "reported" }] };
const bot = { name: "Bot", email: "bot@example.com" };
const config = {
  ignore: { authors: ["bot"], messages: ["^WIP"] },
  overrides: { abcdef1: "skip" },
  rules: { "subject-length": "error" },
  limits: { subject: 1 },
};
const rulesOf = (text, context) =>
  validate(text, config, { ...context, rules: [always] }).diagnostics.map(({ rule }) => rule);

test("a custom rule runs on an ordinary commit, even one that says skip", () => {
  expect(rulesOf("Tidy\n\nchangelog: skip")).toEqual(["acme/always", "subject-length"]);
});

test.each([
  ["a merge, by its subject", "Merge branch 'topic'", {}],
  ["a merge, by its parents", "Bring in the topic", { merge: true }],
  ["a revert", 'Revert "Tidy"\n\nThis reverts commit 1234567.', {}],
  ["a version bump", "1.2.0", {}],
  ["a fixup", "fixup! Tidy", { stage: "commit" }],
  ["an ignored author", "Update", { author: bot }],
  ["an ignored message", "WIP on export", {}],
  ["an overridden commit", "Tidy\n\nchangelog: skip", { sha: "abcdef1".padEnd(40, "0") }],
])("%s is exempt from custom and optional rules alike", (_, text, context) => {
  expect(rulesOf(text, context)).toEqual([]);
});
