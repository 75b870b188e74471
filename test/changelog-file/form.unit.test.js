const { buildChangelog, insertReleases, parseCommitMessage } = require("mkchlog");
const { insertVersions } = require("../../src/api/insert-releases");
const { readChangelogFile } = require("../../src/changelog-file/read");
const { resolveConfig } = require("../../src/core/config/resolve");

const URL = "https://example.com/app";
const fix = parseCommitMessage("Open empty files\n\nchangelog: fixes");
const release = (version, messages = [fix]) =>
  buildChangelog(messages, {}, { version, date: "2026-03-02" });

function insert(old, { version = "1.3.0", config = {}, messages, ...choices } = {}) {
  const format = { config: resolveConfig(config), heading: true, template: null };
  const result = insertVersions(Buffer.from(old), release(version, messages), format, choices);
  return { ...result, text: result.bytes.toString() };
}

const fileWith = (headings) => headings.map((heading) => `${heading}\n\n- Old\n`).join("\n");
const headingAbove = (headings, options) =>
  insert(fileWith(headings), options).text.split(/\n\n(?:#+ Bug fixes|- Open)/)[0];

describe("the form of the file", () => {
  test.each([
    ["## 1.2.0", "## 1.3.0"],
    ["#### v1.2.0 ####", "#### v1.3.0 ####"],
    ["### Version 1.2.0", "### Version 1.3.0"],
    ["## @acme/app@1.2.0", "## @acme/app@1.3.0"],
    ["## [1.2.0] - 2026-01-31", "## [1.3.0] - 2026-03-02"],
    ["1.2.0 / 2026-01-31\n===", "1.3.0 / 2026-03-02\n==="],
    ["1.2.10\n------", "1.3.0\n-----"],
    ['<a name="1.2.0"></a>\n# 1.2.0', '<a name="1.3.0"></a>\n# 1.3.0'],
    ['<a name="first"></a>\n# 1.2.0', "# 1.3.0"],
    ["## 2026-01-31, Version 1.2.0, @ann", "## 2026-03-02, Version 1.3.0"],
    ['# Version 1.2.0 "Fox" (January 31st, 2026)', "# Version 1.3.0 (March 2nd, 2026)"],
    ["## 1.2.0 - 2026-01-31 [YANKED]", "## 1.3.0 - 2026-03-02"],
    ["## 1.2.0 (released 5 Jan 2026)", "## 1.3.0 (released 2 Mar 2026)"],
    ["## 1.2.0 (31.01.2026)", "## 1.3.0 (02.03.2026)"],
    ["## 1.2.0 (1/31/26)", "## 1.3.0 (3/02/26)"],
    ["## 1.2.0 (January 2026)", "## 1.3.0 (March 2026)"],
    [
      `## [1.2.0](${URL}/compare/a-v1.1.0...a-v1.2.0)`,
      `## [1.3.0](${URL}/compare/a-v1.2.0...a-v1.3.0)`,
    ],
    [
      `## [1.2.0](${URL}/compare/v1.2.0-rc.1...v1.2.0)`,
      `## [1.3.0](${URL}/compare/v1.2.0...v1.3.0)`,
    ],
    [`## [1.2.0](${URL}/compare/v1.2.0%0Dv1.1.0)`, `## [1.3.0](${URL}/compare/v1.3.0%0Dv1.2.0)`],
    [`## [v1.2.0](${URL}/tree/v1.2.0)`, `## [v1.3.0](${URL}/tree/v1.3.0)`],
    [`## [1.2.0](${URL}/compare/abc123...def456)`, "## 1.3.0"],
  ])("%j gives %j", (old, expected) => expect(headingAbove([old])).toBe(expected));

  test.each([
    [["## 1.2.0 (01/02/2026)", "## 1.1.0 (25/12/2025)"], "1.3.0", "## 1.3.0 (02/03/2026)"],
    [["## 1.2.0 (May 12, 2025)", "## 1.1.0 (Apr 01, 2025)"], "1.3.0", "## 1.3.0 (Mar 02, 2026)"],
    [["## 1.2.0, @ann", "## 1.1.0, @ann"], "1.3.0", "## 1.3.0"],
    [["### 1.0.1", "## 1.0.0"], "1.1.0", "## 1.1.0"],
    [["## 1.2.0 (stable)", "## 1.1.0 (stable)"], "1.3.0", "## 1.3.0 (stable)"],
    [["### 1.2.1", "## 1.2.0", "# 1.0.0"], "1.2.2", "### 1.2.2"],
    [["### 1.2.1", "## 1.2.0", "# 1.0.0"], "1.3.0", "## 1.3.0"],
    [["### 1.2.1", "## 1.2.0", "# 1.0.0"], "2.0.0", "# 2.0.0"],
    [["## 1.2.0", "## <small>1.1.1</small>"], "1.2.1", "## <small>1.2.1</small>"],
    [["## 1.2.0", "# 1.1.0", "# 1.0.0"], "2.0.0", "## 2.0.0"],
  ])("%j and %s give %j", (old, version, expected) =>
    expect(headingAbove(old, { version })).toBe(expected),
  );

  test("a date that can be read in two ways is reported, until date-format is set", () => {
    const old = fileWith(["# v1.2.0 - 01/02/2026"]);
    expect(insert(old)).toMatchObject({
      text: expect.stringMatching(/^# v1.3.0 - 2026-03-02\n/),
      notes: [expect.stringContaining("date-format")],
    });
    expect(insert(old, { config: { "date-format": "%m/%d/%Y" } })).toMatchObject({
      text: expect.stringMatching(/^# v1.3.0 - 03\/02\/2026\n/),
      notes: [],
    });
  });

  test.each([[{ style: "default" }], [{ config: { style: "default" } }]])("%j wins", (options) =>
    expect(insertReleases("# v1.2.0\n", release("1.3.0"), options)).toMatch(/^## 1.3.0 \(2026/),
  );

  test("sections, bullets and empty lines", () => {
    const old = "# 1.2.0\n## Added\n+ A\n\n\n# 1.1.0\n## Added\n+ B\n";
    expect(insert(old).text).toBe(`# 1.3.0\n## Bug fixes\n+ Open empty files\n\n\n${old}`);
  });
});

describe("link definitions", () => {
  const link = (label, from, to) => `[${label}]: ${URL}/compare/v${from}...${to}\n`;
  const NEW = "## [1.3.0]\n\n- Open empty files\n\n";
  const [first, second, third] = [
    link("1.1.0", "1.0.0", "v1.1.0"),
    link("1.2.0", "1.1.0", "v1.2.0"),
    link("1.3.0", "1.2.0", "v1.3.0"),
  ];
  const old = `${fileWith(["## [1.2.0]", "## [1.1.0]"])}\n`;

  test("the new version gets one, and Unreleased moves on", () => {
    const top = "## [Unreleased]\n\n";
    expect(insert(top + old + link("Unreleased", "1.2.0", "HEAD") + second + first).text).toBe(
      top + NEW + old + link("Unreleased", "1.3.0", "HEAD") + third + second + first,
    );
  });

  test("of several new versions", () => {
    const [newer, older] = [release("1.4.0"), release("1.3.0")];
    const both = { ...newer, releases: [...newer.releases, ...older.releases] };
    expect(insertReleases(old + second + first, both)).toContain(
      link("1.4.0", "1.3.0", "v1.4.0") + third + second,
    );
  });

  test.each(["#2", "@user2", "2"])("[%s] is not the definition of 2.0.0", (label) => {
    const text = `## [2.0.0]\n\n- Old [${label}]\n\n[${label}]: ${URL}/other\n`;
    const last = link("2.0.0", "1.2.0", "v2.0.0");
    expect(insert(text + last, { version: "2.0.1" }).text).toContain(
      text + link("2.0.1", "2.0.0", "v2.0.1") + last,
    );
  });

  test("a heading with an inline link gets none", () => {
    const text = `${fileWith([`## [1.2.0](${URL}/tree/v1.2.0)`, "## [1.1.0]"])}\n${first}`;
    expect(insert(text).text).toBe(NEW.replace("]", `](${URL}/tree/v1.3.0)`) + text);
  });

  test("in rising order", () =>
    expect(insert(old + first + second).text).toBe(NEW + old + first + second + third));

  test("below each release", () => {
    const text = `## [1.2.0]\n\n- B\n\n${second}\n## [1.1.0]\n\n- A\n\n${first}`;
    expect(insert(text).text).toBe(`${NEW}${third}\n${text}`);
  });
});

describe("the Unreleased text", () => {
  const OLD = "## 1.2.0\n\n- Old\n";
  const text = `## Unreleased\n\nHello.\n\n### Docs\n\n- Guide\n\n### Removed\n\n### BUG FIXES\n\n- Mine\n\n${OLD}`;

  test("is left, with a note", () =>
    expect(insert(text)).toMatchObject({
      text: text.replace(OLD, `## 1.3.0\n\n### Bug fixes\n\n- Open empty files\n\n${OLD}`),
      notes: [expect.stringContaining("Unreleased")],
    }));

  test("is moved and merged", () => {
    const body = "Hello.\n\n### Docs\n\n- Guide\n\n### BUG FIXES\n\n- Mine\n- Open empty files";
    expect(insert(text, { moveUnreleased: true })).toMatchObject({
      text: `## Unreleased\n\n## 1.3.0\n\n${body}\n\n${OLD}`,
      bodies: new Map([["1.3.0", body]]),
      notes: [],
    });
  });

  test("is not added to an edited body", () =>
    expect(insert(text, { moveUnreleased: true, body: "Edited.\n" }).text).toBe(
      `## Unreleased\n\n## 1.3.0\n\nEdited.\n\n${OLD}`,
    ));

  test("is moved when the file has no release", () =>
    expect(insert("## Unreleased\n\n* Mine\n", { moveUnreleased: true, messages: [] }).text).toBe(
      "## Unreleased\n\n## 1.3.0 (2026-03-02)\n\n* Mine\n",
    ));

  test.each(["Nothing yet.", "### Added", "<!-- Write here -->"])("%j is no text", (line) =>
    expect(insert(`## Unreleased\n\n${line}\n\n${OLD}`).notes).toEqual([]),
  );
});

describe("a release that is there already", () => {
  const text =
    "## 1.3.0\n\nHello.\n\n## What's Changed\n\n* Mine\n\n## 1.2.0\n\n## License\n\nMIT\n";

  test("is reported if it lacks entries", () => {
    expect(insert(text)).toMatchObject({ text, notes: [expect.stringContaining("lacks 1 entry")] });
    expect(insert("## 1.3.0\n\n- Open *empty*\n  files.\n").notes).toEqual([]);
  });

  test("keeps only its introduction when it is replaced", () => {
    const once = insert(text, { replace: true }).text;
    expect(once).toBe(
      text.replace("## What's Changed\n\n* Mine", "### Bug fixes\n\n* Open empty files"),
    );
    expect(insert(once, { replace: true }).text).toBe(once);
  });

  test("keeps the text that follows the last release", () =>
    expect(insert(text, { replace: true, version: "1.2.0" }).text).toMatch(
      /files\n\n## License\n\nMIT\n$/,
    ));

  test("keeps its notes if there are no entries", () =>
    expect(insert(text, { replace: true, messages: [] }).text).toBe(text));
});

test.each([
  ["#### v2.1.0\n\n### v2.0.0\n\n#### v1.9.0\n", ["2.1.0", "2.0.0", "1.9.0"]],
  ["# 2.0.0\n\n## Bug fixes\n\n### 1.9.0\n", ["2.0.0"]],
  ["## 2.0.0\n\n- Entry\n\n  ## 1.9.0\n", ["2.0.0"]],
  ["## 2.0.0\n\n```\nnot closed\n\n<details>\n## 1.9.0\n", ["2.0.0", "1.9.0"]],
])("the releases of %j", (text, versions) =>
  expect(readChangelogFile(text).releases.map(({ version }) => version.text)).toEqual(versions),
);
