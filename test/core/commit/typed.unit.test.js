const { parseCommitMessage, validate } = require("mkchlog");
const { config, cases } = require("../../fixtures/typed-entries.json");

const STORED = { sha: "ab".repeat(20) };
const entriesOf = (message, settings) => parseCommitMessage(message, settings).entries;
const findings = (message, settings, options) =>
  validate(message, settings, options).diagnostics.map(
    ({ line, severity, rule }) => `${line} ${severity} ${rule}`,
  );
const output = (message, settings) =>
  validate(message, settings)
    .diagnostics.map(({ message: cause, hint }) => `${cause}\n${hint}`)
    .join("\n");
const described = (text) =>
  `S\n\nchangelog:\n  section: fixes\n  title: T\n  description: ${text}\n`;
/** Fills the line of a description, so that no further word fits on it. */
const FULL = "The limit for each of the files in the list now goes from";

test.each(cases.filter(({ entries }) => entries))("reads: $name", ({ message, entries }) => {
  expect(findings(message, config)).toEqual([]);
  expect(entriesOf(message, config)).toMatchObject(entries);
});

test.each(cases.filter((one) => "error" in one))("rejects: $name", ({ message, error, says }) => {
  expect(findings(message, config)).toEqual([expect.stringContaining(`error ${error ?? ""}`)]);
  expect(output(message, config)).toContain(says ?? "");
});

test.each(cases.filter((one) => one.keptOrReported ?? one.breakingOrReported))(
  "keeps or reports: $name",
  ({ message, keptOrReported: [text] = ["breaking: true"] }) => {
    const { valid, diagnostics } = validate(message, config, STORED);
    const seen = [entriesOf(message, config)[0].description, ...diagnostics.map((d) => d.source)];
    expect([valid, seen.join("\n")]).toEqual([true, expect.stringContaining(text)]);
  },
);

describe("one-line entries", () => {
  test.each([
    ["CHANGELOG: Fixes.", [{ section: "fixes", title: "S", description: null }]],
    ["changelog: fix(api)!", [{ section: "fixes", title: "S", scope: "api", breaking: true }]],
    ["changelog: breaking: No v1", [{ section: "breaking", title: "No v1" }]],
    ["changelog: breaking: true\n  section: fixes\n  inherit: all", [{ section: "fixes" }]],
    ["changelog: fixes: Opens in\nExcel\nCloses #12", [{ title: "Opens in Excel" }]],
    ["changelog: fix: A\nb\nchangelog: feat: C\nd", [{ title: "A b" }, { title: "C d" }]],
  ])("%j", (text, entries) => {
    const message = `S\n\nBody.\n\n${text}\n`;
    expect([findings(message), entriesOf(message)]).toMatchObject([[], entries]);
  });

  test("an unknown section is underlined without the title", () => {
    expect(validate("S\n\nchangelog: pref(io): Faster\n").diagnostics).toMatchObject([
      { rule: "unknown-section", line: 3, column: 12, length: 4 },
    ]);
  });

  test("are trailers too, and take the body under inherit: all", () => {
    const message = "S\n\nBody.\n\nChangelog: fixed\nRefs: 1\n";
    expect(parseCommitMessage(message, { inherit: "all" })).toMatchObject({
      convention: "block",
      entries: [{ title: "S", description: "Body." }],
      trailers: [
        { key: "Changelog", value: "fixed" },
        { key: "Refs", value: "1" },
      ],
    });
    expect(findings(message, { rules: { "one-line-entry": "error" } })).toEqual([
      "5 error one-line-entry",
    ]);
  });

  test("leave a plain trailer to the trailer convention, and never hide one", () => {
    const settings = { conventions: ["trailer"] };
    expect(parseCommitMessage("S\n\nChangelog: added\n", settings).convention).toBe("trailer");
    expect(entriesOf("S\n\nChangelog: added\nChangelog: fixed: T\n", settings)).toMatchObject([
      { section: "features", title: "S" },
      { section: "fixes", title: "T" },
    ]);
  });

  test.each(["Changelog: https://example.com/a", "changelog: see below"])("%s is prose", (line) =>
    expect(findings(`fix: S\n\n${line}\n`, { conventions: ["conventional"] })).toEqual([]),
  );
});

test.each([
  ["changelog: fxies", 'did you mean "fixes"'],
  ["changelog: fxies: T", 'did you mean "fixes"'],
  ["changelog: Empty files\nopen again", "changelog: SECTION: Empty files open again"],
  ["changelog: fixes - It opens", "changelog: fixes: It opens"],
  ["changelog: none", "changelog: skip"],
  ["[skip changelog]", '"[skip changelog]" is not read'],
  ["changelog:\n  - section: fixes\n  - title: T\n  - description: D", "remove the dashes"],
  ["changelog: section: fixes, title: T, description: D", "on one line"],
  ["changelog:\n  title: T, section: fixes", "on one line"],
  ["changelog:\n  section：fixes\n  inherit: all", "full-width"],
  [String.raw`changelog:\n  section: fixes`, "line break"],
])("%j is rejected once", (text, cause) => {
  expect(findings(`S\n\n${text}\n`)).toEqual([expect.stringContaining("error")]);
  expect(output(`S\n\n${text}\n`)).toContain(cause);
});

test.each([
  [`${FULL}\n- 5 to 5.`, `${FULL} - 5 to 5.`],
  [`${FULL}\n1. That is all.`, `${FULL} 1. That is all.`],
  [`${FULL}\n#12 on.`, `${FULL} #12 on.`],
  [`${FULL}\nNote: it is slow.`, `${FULL} Note: it is slow.`],
  ["Opens.\nFixes #12 and more.", "Opens. Fixes #12 and more."],
  ["Opens.\nSee: the manual, and\nthe wiki.", "Opens. See: the manual, and the wiki."],
  [">\n    Opens in\nExcel.", "Opens in Excel."],
  ["A:\n\n    | a | b |\n    |---|---|\n    | 1 | 2 |", "A:\n\n| a | b |\n|---|---|\n| 1 | 2 |"],
  ["A:\n    > b\n    > c", "A:\n> b\n> c"],
  ["A:\n    - b\n      c\n    - d", "A:\n- b c\n- d"],
  ["A:\n```\na\n\ntitle: x\n```", undefined],
  ["A:\n    ```\n    changelog: skip\n    ```", "A:\n```\nchangelog: skip\n```"],
  ["A.\n\nB lost its\nindentation.\n  scope: api", "A.\n\nB lost its indentation."],
])("the description %j", (typed, description = typed) => {
  const message = described(typed);
  expect([findings(message), entriesOf(message)]).toMatchObject([[], [{ description }]]);
});

test.each([
  [described("| Text."), 6],
  [described("Text.\nNote: it is slow."), 7],
  [described("Text.\n    breaking: true"), 7],
  [described("Write\nchangelog: and then\na section."), 7],
  ["S\n\nchangelog:\n  section: fixes\n  inherit: all\n  title: T\n    descripton: D\n", 7],
  ["S\n\nchangelog:\n  section: fixes\n  inherit: all\nSome words.\n", 6],
  ["S\n\nchangelog: fixes\nSome words.\n", 4],
  ["S\n\nchangelog: skip\n\nchangelog: fxies: T\n", 5],
])("%j is ambiguous, which only warns once it is stored", (message, line) => {
  expect(findings(message)).toEqual([`${line} error ambiguous-line`]);
  expect(findings(message, undefined, STORED)).toEqual([`${line} warn ambiguous-line`]);
});

test.each([
  ["One\ntwo\n\nBody.\n\nchangelog: fixes", {}, "One two"],
  ["One\ntwo\nchangelog: fixes", {}, "One two"],
  ["One\n- two\n\nchangelog: fixes", {}, "One"],
  ["One\nChangelog: fixed", { conventions: ["trailer"] }, "One"],
  ["fix: One\ntwo", { conventions: ["conventional"] }, "One two"],
])("the subject of %j", (message, settings, title) =>
  expect(entriesOf(message, settings)).toMatchObject([{ title }]),
);

test("a wrapped subject is measured as a whole", () => {
  const settings = { rules: { "subject-length": "error" }, limits: { subject: 5 } };
  const message = "One\ntwo\n\nchangelog: skip\n";
  expect(findings(message, settings)).toEqual(["1 error subject-length"]);
  expect(findings(message, settings, STORED)).toEqual(["1 warn subject-length"]);
});
