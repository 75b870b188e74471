const { buildChangelog, parseCommitMessage, render, validate } = require("mkchlog");

/** Entries as `section(scope)!: title | description`, or "skip". */
function read(message, config, context) {
  const { entries, skip } = parseCommitMessage(message, config, context);
  const show = ({ section, scope, breaking, title, description }) =>
    `${section}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}: ${title}${description ? ` | ${description}` : ""}`;
  return skip ? ["skip"] : entries.map(show);
}

const faults = (message, config) =>
  validate(message, config).diagnostics.map(
    ({ rule, severity, line, column }) => `${line}:${column} ${severity} ${rule}`,
  );

const row = (message, entries, expected = []) => [message, entries, expected];

function table(config, rows) {
  test.each(rows)("%j", (message, entries, expected) => {
    expect([read(message, config), faults(message, config)]).toEqual([entries, expected]);
  });
}

describe("trailer", () => {
  table({ conventions: ["trailer"] }, [
    row("S\n\nBody.\n\nChangelog: added", ["features: S"]),
    row("S\n\nchangelog: Fixed", ["fixes: S"], ["3:1 warn trailer-format"]),
    row("S\n\nChangelog: performance.", ["perf: S"], ["3:1 warn trailer-format"]),
    row("S\n\nChangelog: fixed (for real)", ["fixes: S"], ["3:1 warn trailer-format"]),
    row(
      "S\n\nChangelog: fixed\n\nCo-authored-by: B <b@example.com>",
      ["fixes: S"],
      ["3:1 warn trailer-format"],
    ),
    row("S\n\nText right above\nChangelog: fixed\nand right below.", ["fixes: S"]),
    row(
      "S\n\n* One\n\nChangelog: added\n* Two\n\nChangelog: fixed",
      ["features: One", "fixes: Two"],
      ["5:1 warn trailer-format"],
    ),
    row("S\n\nChangelog: skip", ["skip"]),
    row("S\n\nChangelog: fxied", ["fxied: S"], ["3:12 error unknown-section"]),
    row("S\n\n```\nChangelog: added\n```", [], ["4:1 error missing-changelog"]),
    row("S\n\nWe write a\nchangelog: it is for users.", [], ["1:1 error missing-changelog"]),
  ]);

  test("the key is configurable, inherit: all takes the body, and all trailers are kept", () => {
    const config = { conventions: ["trailer"], trailer: { key: "Kind" }, inherit: "all" };
    const message = "S\n\nBody.\n\nKind: added\nMR: 7\n\nSigned-off-by: A <a@example.com>";
    expect(read(message, config)).toEqual(["features: S | Body."]);
    const changelog = buildChangelog([parseCommitMessage(message, config)]);
    const template =
      "{% for t in releases[0].entries[0].commit.trailers %}{{ t.key }} {% endfor %}";
    expect(render(changelog, { template })).toBe("Kind MR Signed-off-by ");
  });
});

describe("conventional", () => {
  const conventional = (settings, more) => ({
    conventions: ["conventional"],
    conventional: settings,
    ...more,
  });
  table(conventional(), [
    row("feat: export", ["features: export"]),
    row("FIX(api/v2): no crash\n\nBody.\n\nCloses #3", ["fixes(api/v2): no crash"]),
    row("feat(api)!: new paths", ["features(api)!: new paths"]),
    row("fix: x\n\nBREAKING CHANGE: one\ntwo\n\n- three\nRefs: #1\nnot this", [
      "fixes!: x | one\ntwo\n\n- three",
    ]),
    row("fix: x\n\nBREAKING-CHANGE: one\n\n* test: next commit", ["fixes!: x | one"]),
    row("chore(deps): bump", ["skip"]),
    row("chore!: drop Node 18", ["null!: drop Node 18"]),
    row("fix: x\n\nThis is no\nbreaking change: all stays.", ["fixes: x"]),
    row("fix: x\n\nBreaking change: one", ["fixes!: x | one"], ["3:1 error breaking-format"]),
    row("fix: x\n\nBREAKING CHANGE:", ["fixes!: x"], ["3:1 error breaking-format"]),
    row("feat:export", ["features: export"], ["1:1 error invalid-subject"]),
    row("feat (api): export", ["features(api): export"], ["1:1 error invalid-subject"]),
    row("feat!(api): export", ["features(api)!: export"], ["1:1 error invalid-subject"]),
    row("feat:", [], ["1:1 error invalid-subject"]),
    row("faet: export", ["faet: export"], ["1:1 error unknown-section"]),
    row("Fix the crash", [], ["1:1 error missing-changelog"]),
    row("Merge branch 'topic'", []),
    row("feat: export\n\nchangelog: skip", ["skip"]),
  ]);

  test("the usual types find their sections under other names", () => {
    const config = conventional(
      {},
      { sections: { added: "Added", fixed: "Fixed", tidy: { aliases: ["chore"] } } },
    );
    expect(
      ["feat: a", "fix: b", "chore: c", "docs: d"].flatMap((message) => read(message, config)),
    ).toEqual(["added: a", "fixed: b", "tidy: c", "skip"]);
  });

  test("a breaking change is printed even from a hidden section or a skipped commit", () => {
    const config = conventional(
      { matchers: [{ subject: "^ci", skip: true }] },
      { sections: { chore: { hidden: true } } },
    );
    const messages = ["chore!: a", "ci: b\n\nBREAKING CHANGE: c", "chore: d"].map((message) =>
      parseCommitMessage(message, config),
    );
    expect(render(buildChangelog(messages, config))).toBe(
      "## Breaking changes\n\n* a\n\n### b\n\nc\n",
    );
  });

  test("a pattern of one's own, and replacements before it", () => {
    const config = conventional({
      pattern: "^\\[(?P<type>\\w+)\\] (?P<title>.+)$",
      replacements: [{ pattern: "^:bug:", replace: "[fix]" }],
    });
    expect([read("[feat] a", config), read(":bug: b", config)]).toEqual([
      ["features: a"],
      ["fixes: b"],
    ]);
  });

  test("the first matcher decides, and the catch-all takes the rest", () => {
    const matchers = [
      { author: "\\[bot\\]", skip: true },
      { body: "CVE-", section: "security" },
      { trailer: "^Component: db", scope: "db" },
      { subject: "^Speed", section: "perf", "default-scope": "core" },
    ];
    const config = conventional({ matchers, "other-section": "docs" });
    expect(read("fix: a\n\nCVE-1", config, { author: { name: "x[bot]", email: "" } })).toEqual([
      "skip",
    ]);
    expect(
      [
        "fix: a\n\nCVE-1",
        "fix(x): b\n\nComponent: db",
        "Speed up",
        "Anything",
        "odd: type",
      ].flatMap((message) => read(message, config)),
    ).toEqual([
      "security: a",
      "fixes(db): b",
      "perf(core): Speed up",
      "docs: Anything",
      "docs: type",
    ]);
  });

  test("a squash is split, and merges and reverts are listed, only on request", () => {
    const messages = [
      "Topic (#4)\n\n* feat: a\n\nBREAKING CHANGE: b\n\n* chore: c\n* fix(x): d\n* note: e",
      "Merge branch 'x'",
      `Revert "y"\n\nThis reverts commit ${"a".repeat(40)}.`,
    ];
    const config = conventional({
      "split-squash": true,
      "merges-section": "docs",
      "reverts-section": "fixes",
    });
    expect(messages.flatMap((message) => read(message, config))).toEqual([
      "features!: a | b",
      "fixes(x): d",
      "docs: Merge branch 'x'",
      'fixes: Revert "y"',
    ]);
    expect(read("feat: a (#4)\n\n* feat: a\n* fix: d", conventional())).toEqual([
      "features: a (#4)",
    ]);
    expect(messages.slice(1).flatMap((message) => read(message, conventional()))).toEqual([]);
  });
});

describe("tagged-lines", () => {
  table({ conventions: ["tagged-lines"] }, [
    row("S\n\nIntro.\n\n- feature: One\n  wrapped.\n- break(api): Two\nunindented.", [
      "features: One wrapped.",
      "breaking(api): Two unindented.",
    ]),
    row(
      "S\n\n- fix: A\n\n  - note: nested\n\n  ```\n  - feature: code\n  ```\n\nSigned-off-by: A <a@example.com>",
      ["fixes: A | - note: nested\n\n```\n- feature: code\n```"],
    ),
    row("S\n\n- fix: See [this].\n\n  [this]: https://example.com", [
      "fixes: See [this](https://example.com).",
    ]),
    row("S\n\n- fix: A\n- chore: B\n  more", ["fixes: A"], ["4:3 warn unknown-tag"]),
    row("S\n\n- chore: B", [], ["1:1 error missing-changelog", "3:3 warn unknown-tag"]),
    row("S\n\n- braek: A", ["braek: A"], ["3:3 error unknown-section"]),
    row("S\n\n- fix:", [], ["3:3 error empty-item"]),
  ]);

  test("untagged text can have a section", () => {
    const config = {
      conventions: ["tagged-lines"],
      "tagged-lines": { "untagged-section": "docs" },
    };
    expect(
      ["S\n\nIntro.\n\n- fix: A", "S\n\n- fix: A", "S"].map((message) => read(message, config)),
    ).toEqual([["fixes: A", "docs: S | Intro."], ["fixes: A"], ["docs: S"]]);
  });
});

describe("mixed", () => {
  const all = "feat: a\n\n- break: b\n\nChangelog: fixed";
  test.each([
    [["conventional", "trailer"], all, "features: a"],
    [["trailer", "conventional"], all, "fixes: a"],
    [["tagged-lines", "trailer"], all, "breaking: b"],
    [
      ["conventional", "block"],
      "feat: a\n\nchangelog: {section: docs, title: Own, title-is-enough: true}",
      "docs: Own",
    ],
    [["conventional", "trailer"], "chore: a\n\nChangelog: fixed", "fixes: a"],
    [["conventional", "trailer"], "parser: a\n\nChangelog: fixed", "fixes: parser: a"],
  ])("%j reads %j", (conventions, message, expected) =>
    expect(read(message, { conventions })).toEqual([expected]),
  );

  test("the hint shows each convention", () => {
    const [{ hint }] = validate("Add export", {
      conventions: ["trailer", "conventional", "tagged-lines"],
    }).diagnostics;
    expect(hint).toMatch(
      /"Changelog: SECTION"\n.*"TYPE: ".*\n.*"- SECTION: Add export"\n.*changelog: skip/,
    );
  });
});

test("optional rules are off until they are set", () => {
  const message = `fix(apo): ${"x".repeat(20)}.\n\n${"word ".repeat(9)}\nhttps://example.com/${"y".repeat(50)}`;
  const config = {
    conventions: ["conventional"],
    scopes: ["api"],
    limits: { subject: 25, title: 10, "body-line": 40 },
  };
  const rules = Object.fromEntries(
    ["subject-length", "title-length", "body-line-length", "full-stop", "unknown-scope"].map(
      (rule) => [rule, "warn"],
    ),
  );
  expect(faults(message, config)).toEqual([]);
  expect(faults(message, { ...config, rules })).toEqual([
    "1:5 warn unknown-scope",
    "1:21 warn title-length",
    "1:26 warn subject-length",
    "1:31 warn full-stop",
    "3:41 warn body-line-length",
  ]);
  expect(faults("Tidy up.\n\nchangelog: skip", { rules })).toEqual(["1:8 warn full-stop"]);
});

test.each([
  [{ sort: "newest" }, "* **z:** b\n* c\n* **api:** a"],
  [{ sort: "oldest" }, "* **api:** a\n* c\n* **z:** b"],
  [{ sort: "scope" }, "* c\n* **api:** a\n* **z:** b"],
  [{ sort: "title" }, "* **api:** a\n* **z:** b\n* c"],
  [{ "group-by-scope": true, scopes: { z: "Zed" } }, "* c\n\n### Zed\n\n* b\n\n### api\n\n* a"],
])("%j orders a section", (settings, text) => {
  const config = { conventions: ["conventional"], ...settings };
  const messages = ["fix(z): b", "fix: c", "fix(api): a"].map((message) =>
    parseCommitMessage(message, config),
  );
  expect(render(buildChangelog(messages, config), { config })).toBe(`## Bug fixes\n\n${text}\n`);
});
