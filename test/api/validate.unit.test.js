const { parseCommitMessage, validate } = require("mkchlog");
const { entry } = require("../support/repo");

test("all problems come at once, each with a position and a hint", () => {
  const { valid, diagnostics } = validate("S\n\nchangelog:\n  section: featrues\n  titel: X\n");
  expect(valid).toBe(false);
  expect(
    diagnostics.map(({ rule, line, column, hint }) => [rule, line, column, hint.split("\n")[0]]),
  ).toEqual([
    ["missing-title", 4, 3, expect.stringContaining("title:")],
    ["missing-description", 4, 3, expect.stringContaining("title-is-enough")],
    ["unknown-section", 4, 12, 'did you mean "features"?'],
    ["unknown-key", 5, 3, 'did you mean "title"?'],
  ]);
  expect(diagnostics[2].hint).toContain("valid sections: security, breaking, features");
});

test.each(["Add export", '"Quoted" subject', "fix: #1 | `x`"])(
  "the block offered for %j passes when pasted",
  (subject) => {
    const [{ hint }] = validate(subject, { rules: { "one-line-entry": "error" } }).diagnostics;
    const message = `${subject}\n\n${/^changelog:\n(?: .*\n)+/m.exec(hint)[0].replace("SECTION", "fixes")}`;
    expect(validate(message).diagnostics).toEqual([]);
    expect(parseCommitMessage(message).entries[0].title).toBe(subject.replace("fix: ", ""));
  },
);

test.each([
  ["error", false, 1],
  ["warn", true, 1],
  ["off", true, 0],
])("a rule can be %s", (severity, valid, length) => {
  const result = validate("S", { rules: { "missing-changelog": severity } });
  expect([result.valid, result.diagnostics.length]).toEqual([valid, length]);
});

test("a caller's own rule runs, and the configuration sets its severity", () => {
  const rules = [
    {
      id: "acme/ticket",
      check: ({ subject }) => (/#\d/.test(subject) ? [] : [{ message: "no ticket" }]),
    },
  ];
  expect(validate(parseCommitMessage(entry("X")), {}, { rules }).diagnostics).toMatchObject([
    { rule: "acme/ticket", severity: "error", line: 1, column: 1, message: "no ticket" },
  ]);
  expect(validate(entry("X"), { rules: { "acme/ticket": "warn" } }, { rules }).valid).toBe(true);
  expect(validate(entry("#1"), {}, { rules }).diagnostics).toEqual([]);
});

test("ignore names authors and messages", () => {
  const config = { ignore: { authors: ["dependabot[bot]"], messages: ["(?i)^wip"] } };
  expect(validate("WIP: more", config).valid).toBe(true);
  expect(validate("Bump", config, { author: { name: "dependabot[bot]", email: "" } }).valid).toBe(
    true,
  );
  expect(validate("Bump", config, { author: { name: "dependabott", email: "" } }).valid).toBe(
    false,
  );
});
