const { parseCommitMessage, validate } = require("mkchlog");

/** Each entry as `section(scope)!: title | description`, then the rules that the hook reports. */
function read(message, config) {
  const entries = parseCommitMessage(message, config).entries.map(
    ({ section, scope, breaking, title, description }) =>
      `${section}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}: ${title}${description ? ` | ${description}` : ""}`,
  );
  return [...entries, ...validate(message, config).diagnostics.map(({ rule }) => rule)];
}

const BLOCK = "changelog:\n  section: fixes\n  title: Totals round\n  title-is-enough: true";
const CONVENTIONAL = { conventions: ["conventional"] };

describe.each([["block"], ["conventional"], ["trailer"], ["tagged-lines"]])("under %s", (name) => {
  test.each([
    ["feat!: v3\n\nchangelog: features: API moves to v3", "features!: API moves to v3"],
    ["refactor(io)!: x\n\n" + BLOCK, "fixes!: Totals round"],
    ["feat!: v3\n\nchangelog: features", "features!: v3"],
    ["feat(auth): add login\n\nchangelog: features", "features(auth): add login"],
    [
      "X\n\nchangelog: fixes: A\nBREAKING CHANGE: The flag\nis gone.",
      "fixes!: A | The flag\nis gone.",
    ],
    [`X\n\nBREAKING CHANGE: No XML.\n\n${BLOCK}`, "fixes!: Totals round | No XML."],
    [`X\n\n${BLOCK}\nBREAKING-CHANGE: No XML.`, "fixes!: Totals round | No XML."],
    ["feat!: v3\n\nchangelog: skip", "skipped-breaking-change"],
    ["X\n\nBREAKING CHANGE: No XML.\n\nchangelog: skip", "skipped-breaking-change"],
    ["Zoom stays\n\nchangelog: Bug fixes: Zoom stays", "fixes: Zoom stays"],
  ])("%j", (message, expected) => {
    expect(
      read(message, { conventions: [name] }).filter((rule) => rule !== "trailer-format"),
    ).toEqual([expected]);
  });
});

test.each([
  "<details>\n<summary>Notes</summary>\n\nBREAKING CHANGE: Theirs\n</details>",
  "<details><summary>Notes</summary>\n<details>\n</details>\n\nBREAKING CHANGE: cut off",
  "> Theirs, and wrapped before\nBREAKING CHANGE: this",
  "```\nBREAKING CHANGE: Theirs\n```",
  "<!--\nBREAKING CHANGE: describe it\n-->",
])("%j is no breaking change", (quote) => {
  expect(read(`fix(deps): update x\n\n${quote}`, CONVENTIONAL)).toEqual(["fixes(deps): update x"]);
  expect(read(`Update x\n\nchangelog: fixes\n\n${quote}`)).toEqual(["fixes: Update x"]);
});

test.each([
  [`${BLOCK}\nSigned-off-by: A\n\nbreaking: true`, ["fixes: Totals round", "ambiguous-line"]],
  ["changelog: fixes: A\n\nbreaking: true", ["fixes: A", "ambiguous-line"]],
  ["Breaking change: XML is gone\n\nchangelog: fixes: A", ["fixes: A", "ambiguous-line"]],
  [
    "BREAKING CHANGE: Why\n\nchangelog: fixes: A\nchangelog: perf!: B",
    ["fixes: A", "perf!: B | Why"],
  ],
  ...[
    "PROJ-482",
    "🤖 Generated with a tool",
    "See https://example.com/a",
    "Tested on Linux.",
  ].flatMap((line) => [
    [
      `changelog: fixes: Totals round\n${line}`,
      [`fixes: Totals round | ${line}`, "ambiguous-line"],
    ],
    [
      `changelog:\n  section: fixes\n  only-title: true\n  title: A\n${line}`,
      [`fixes: A | ${line}`, "ambiguous-line"],
    ],
  ]),
  ["changelog: fixes: A\nfixes: Margins", ["fixes: A | fixes: Margins", "ambiguous-line"]],
  ["changelog: fixes: A\nFixes: #12", ["fixes: A"]],
  ["changelog: fixes: A\n<!-- One\n\nTwo -->", ["fixes: A"]],
  ["changelog: fixes: A <!-- One -->", ["fixes: A"]],
  [`${BLOCK}\n<!-- One -->`, ["fixes: Totals round"]],
  ["changelog: fixes: Totals round\nto two places", ["fixes: Totals round to two places"]],
  ["changelog: features: Export to\nExcel", ["features: Export to Excel"]],
  [
    `changelog: fixes: ${"Long ".repeat(9)}names\nWork again`,
    [`fixes: ${"Long ".repeat(9)}names Work again`],
  ],
  [
    "changelog: fixes: 空のファイルを\n開けるようになりました",
    ["fixes: 空のファイルを開けるようになりました"],
  ],
  [
    "changelog: features: Shortcuts\n- Save\n- Open a\n  file",
    ["features: Shortcuts | - Save\n- Open a file"],
  ],
  ["changelog: features\n* Save\nSigned-off-by: A", ["features: Subject | * Save"]],
  [
    "changelog: fixes(ui):\n- Margins\n- Zoom\n  stays",
    ["fixes(ui): Margins", "fixes(ui): Zoom stays"],
  ],
  ["changelog: fixes:\n\n- Margins\n  - In print", ["fixes: Margins | - In print"]],
  [
    "changelog:\n- fixes: Margins\n- features(api)!: Pages",
    ["fixes: Margins", "features(api)!: Pages"],
  ],
  [
    "changelog:\n  - breaking: No XML\n  - Margins",
    ["breaking: No XML", "null: Margins", "missing-section"],
  ],
])("the ending %j", (ending, expected) => {
  expect(read(`Subject\n\n${ending}`)).toEqual(expected);
});

test("the hint for a second entry gives that entry", () => {
  const start = "Subject\n\nchangelog: fixes: A\n";
  const [{ hint }] = validate(`${start}perf: Margins`).diagnostics;
  expect(read(start + hint.replace("write: ", ""))).toEqual(["fixes: A", "perf: Margins"]);
});

test.each([
  ["Work (#12)|* Add export|changelog: features|* wip", {}, ["features: Add export"]],
  [
    "Work (#12)|* Add export|changelog: features|* wip|* Fix it|changelog: fixes",
    {},
    ["features: Add export", "fixes: Fix it"],
  ],
  ["Add export (#12)|* wip|* more|changelog: features", {}, ["features: Add export (#12)"]],
  ["Add export (#12)|* CSV\n* XML|changelog: features", {}, ["features: Add export (#12)"]],
  ["Add export|* CSV|changelog: features", {}, ["features: Add export"]],
  [
    "Work (#12)|* A|changelog: fixes|BREAKING CHANGE: Why|* feat!: B|changelog: features|* C|changelog: fixes",
    {},
    ["fixes!: A | Why", "features!: B", "fixes: C"],
  ],
  ["feat!: work (#12)|* A|changelog: fixes|* B|changelog: fixes", {}, ["fixes!: A", "fixes: B"]],
  ["Merged PR 41: feat(ui): add zoom", CONVENTIONAL, ["features(ui): add zoom"]],
  ["Merged PR 41: Add zoom|changelog: features", {}, ["features: Add zoom"]],
  [
    "Zoom (#1)|Why.|<!-- Say why -->|changelog: features|---------|Co-authored-by: A <a@b.c>",
    { inherit: "all" },
    ["features: Zoom (#1) | Why."],
  ],
])("the squash %s", (paragraphs, config, expected) => {
  expect(read(paragraphs.replaceAll("|", "\n\n"), config)).toEqual(expected);
});

test("an entry directly below a skip is reported", () => {
  const { diagnostics } = validate("Margins\n\nchangelog: skip\nfixes: Margins are even\n");
  expect(diagnostics).toMatchObject([{ rule: "ambiguous-line", line: 4 }]);
});
