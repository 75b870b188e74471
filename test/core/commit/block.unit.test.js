const { parseCommitMessage, validate } = require("mkchlog");
const { config, cases } = require("../../fixtures/messages.json");

const read = (message) =>
  parseCommitMessage(message, config).entries.map(({ section, title, description }) => ({
    section,
    title,
    description,
  }));
const rules = (message) => validate(message, config).diagnostics.map(({ rule }) => rule);
const block = (...rows) => `Subject\n\nchangelog:\n${rows.map((row) => `  ${row}\n`).join("")}`;

test.each(cases.filter(({ entries }) => entries))("reads: $name", ({ message, entries }) => {
  expect(rules(message)).toEqual([]);
  expect(read(message)).toEqual(entries);
});

test.each(cases.filter(({ error }) => error))("rejects: $name", ({ message, error }) => {
  expect(validate(message, config).valid).toBe(false);
  expect(rules(message)).toContain(error);
});

test.each([
  "@scope/package is faster",
  "*Much* faster",
  "&more",
  "!important wins",
  "%d formats work",
  "{braces} work",
  "true",
  "null",
  "0x10",
  "- a dash",
  "#12 is fixed",
  "Ends with a colon:",
  "> quoted | piped",
  "'Tis done",
  '"Save" is faster',
  "a # b",
  "Größe 日本語 🎉",
])("an unquoted title is prose: %s", (title) => {
  const message = block("section: fixes", `title: ${title}`, "title-is-enough: true");
  expect([rules(message), read(message)]).toEqual([
    [],
    [{ section: "fixes", title, description: null }],
  ]);
});

test.each([
  ["a line that looks like a key", ["description: First", "  note: second"], "First note: second"],
  [
    "a key inside a literal",
    ["description: |", "  title: not a key", "  # nor a comment"],
    "title: not a key\n# nor a comment",
  ],
  [
    "a marker inside a literal",
    ["description: |", "  Write", "  changelog: skip"],
    "Write\nchangelog: skip",
  ],
  ["single quotes", ["description: 'It''s # here'"], "It's # here"],
  ["escapes", [String.raw`description: "a\tb\nc"`], "a\tb\nc"],
  ["text that starts below its key", ["description:", "  One", "  two"], "One two"],
  ["paragraphs", ["description: One", "", "  Two"], "One\n\nTwo"],
  ["a list", ["description: Now:", "  - one", "  - two"], "Now:\n- one\n- two"],
  ["a chomping mark", ["description: >-", "  One", "  two"], "One two"],
])("a description with %s", (_, rows, description) => {
  const message = block("section: fixes", "title: T", ...rows);
  expect([rules(message), read(message)]).toEqual([
    [],
    [{ section: "fixes", title: "T", description }],
  ]);
});

test.each([
  ["a sign-off", "Signed-off-by: A <a@example.com>\n"],
  ["a closing reference", "Closes #12\n"],
  ["a cherry-pick note", `(cherry picked from commit ${"ab".repeat(20)})\n`],
])("%s may follow a description, indented or not", (_, after) => {
  for (const pad of ["  ", ""]) {
    const message = `S\n\nchangelog:\n${pad}section: fixes\n${pad}title: T\n${pad}description: Text.\n${after}`;
    expect([rules(message), read(message)[0].description]).toEqual([[], "Text."]);
  }
});

test("prose may follow an indented block", () => {
  const message = `${block("section: fixes", "title: T", "description: Text.")}\nThanks to all.\n`;
  expect([rules(message), read(message)[0].description]).toEqual([[], "Text."]);
});

test("an indented block is an example when another starts in column 0", () => {
  expect(
    read("S\n\nUse it so:\n\n    changelog:\n      section: nonsense\n\nchangelog: skip\n"),
  ).toEqual([]);
});

test("after a squash each block inherits from its own message", () => {
  const part = (name) =>
    `${name}\n\nWhy ${name}.\n\nchangelog:\n  section: fixes\n  inherit: all\n`;
  expect(
    read(`${part("One")}\n${part("Two")}`).map(({ title, description }) => [title, description]),
  ).toEqual([
    ["One", "Why One."],
    ["Two", "Why Two."],
  ]);
});

test("inherit in the configuration is the default, and a block's own word wins", () => {
  const inheriting = { ...config, inherit: "all" };
  const message = "Subject\n\nBody.\n\nchangelog:\n  section: FIXES\n";
  expect(parseCommitMessage(message, inheriting).entries).toMatchObject([
    { section: "fixes", title: "Subject", description: "Body." },
  ]);
  expect(validate(`${message}  inherit: none\n`, inheriting).valid).toBe(false);
});

test("the parts of a message", () => {
  const parsed = parseCommitMessage(
    "Subject\n\nBody.\n\nReviewed-by: B <b@example.com>\n\nchangelog: skip\nRefs: 1\n",
  );
  expect(parsed).toMatchObject({
    subject: "Subject",
    body: "Body.",
    skip: true,
    entries: [],
    trailers: [
      { key: "Reviewed-by", value: "B <b@example.com>" },
      { key: "Refs", value: "1" },
    ],
    positions: { subject: { line: 1, column: 1 } },
  });
});

test.each([
  ["Merge branch 'topic'\n"],
  [`Revert "X"\n\nThis reverts commit ${"ab".repeat(20)}.\n`],
  [`Reapply "X"\n\nThis reverts commit ${"ab".repeat(20)}.\n`],
  ["Go back\n\nThis reverts commit abcdef1 (X, 2026-01-01).\n"],
  ["v2.0.0-rc.1\n"],
])("needs no block: %j", (message) => expect(rules(message)).toEqual([]));

test.each([
  [block("section: fixes", "section: perf", "inherit: all"), "conflicting-keys"],
  [block("skip: true", "section: fixes", "inherit: all"), "conflicting-keys"],
  [block("section: fixes", "inherit: al"), "invalid-block"],
  [block("section: fixes", "title: T", "title-is-enough: maybe"), "invalid-block"],
  [block("section: fixes", "inherit: all", "project: api"), "unknown-project"],
  ["S\n\nchangelog: {section: fixes\n", "invalid-block"],
  ["S\n\nchangelog:\n", "invalid-block"],
  ["1.4.0 and a feature\n", "missing-changelog"],
  ["fixup! S\n", "autosquash-commit"],
])("%j breaks %s", (message, rule) => expect(rules(message)).toContain(rule));

test("a # within quotes is no comment", () => {
  const { entries } = parseCommitMessage(
    block("section: fixes", 'scope: "C # and F"', "inherit: all"),
  );
  expect(entries[0].scope).toBe("C # and F");
});
