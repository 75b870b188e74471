const { parseVersion } = require("../../src/core/model/version");
const { withAnnounced } = require("../../src/changelog-file/pending");
const { planChangelog } = require("../../src/release/plan/changelog");
const { factsOf, folderWith } = require("../release/facts");

/** The file after a release with these entries. */
function released(
  text,
  { entries = ["fixes: Open files"], version = "1.3.0", name, settings } = {},
) {
  const facts = factsOf(
    folderWith({ "CHANGELOG.md": text }),
    settings,
    { "": { entries, versions: ["1.2.0"] } },
    { repository: settings ? { compare: "https://example.com/{from}...{to}" } : null },
  );
  const [own] = facts.projects;
  own.changelog.file = withAnnounced(own.changelog.file, ({ text }) => text === "1.2.0");
  own.changelog.name = name ?? own.changelog.name;
  const next = { version, tag: `v${parseVersion(version).text}`, blocks: [] };
  return planChangelog(facts, own, next, Buffer.from(text)).bytes.toString();
}

const OLD = "## 1.2.0 (2025-11-03)\n\n### Fixed\n\n- Old\n";
const NEW = "## 1.3.0 (2026-01-01)\n\n### Fixed\n\n- Mine\n- Open files\n\n";
const ONLY_FIX = "## 1.3.0 (2026-01-01)\n\n### Bug fixes\n\n- Open files\n\n";
const MINE = "\n\n### Fixed\n\n- Mine\n\n";

describe("the section for the next release", () => {
  test.each(["Dev", "Upcoming release", "[Unreleased]", "newVersion", "vNext", "Not yet released"])(
    "%s gives its text, and keeps its heading",
    (name) => {
      expect(released(`## ${name}${MINE}${OLD}`)).toBe(`## ${name}\n\n${NEW}${OLD}`);
    },
  );

  test.each([
    "1.3.0 (unreleased)",
    "1.3.0 (pending)",
    "[1.3.0] - TBD",
    "1.3.0 - 2026-xx-xx",
    "1.3.0-dev",
    "1.2.1 (in development)",
    "Version 1.3.0\n\nUnreleased",
  ])("%j becomes the release", (name) => {
    for (const top of ["", "# App\n\n", "## Unreleased\n\n"])
      expect(released(`${top}## ${name}${MINE}${OLD}`)).toBe(top + NEW + OLD);
  });

  test("a pre-release leaves the heading of its final version", () => {
    const top = "## 1.3.0\n\nUnreleased";
    expect(released(top + MINE + OLD, { version: "1.3.0-rc.0" })).toBe(
      `${top}\n\n${NEW.replace("1.3.0", "1.3.0-rc.0")}${OLD}`,
    );
  });

  test("the link of an announced version ends at its tag", () => {
    const link = (end) => `\n[1.3.0]: https://example.com/compare/v1.2.0...${end}\n`;
    expect(released(`## [1.3.0] - TBD${MINE}${OLD}${link("HEAD")}`)).toBe(
      NEW + OLD + link("v1.3.0"),
    );
  });

  test("a released version keeps its text, even if its heading was forgotten", () => {
    const old = `## 1.2.0 (unreleased)${MINE}`;
    expect(released(old)).toContain(old);
  });

  test("comments stay, with their headings", () => {
    const [top, fixed, added] = ["## Unreleased", "### Fixed", "### Added"].map(
      (heading) => `${heading}\n\n<!-- Write\n     here -->\n\n`,
    );
    expect(released(top + fixed + added + OLD)).toBe(top + fixed + added + ONLY_FIX + OLD);
    expect(released(`${top}${fixed}- Mine\n\n${added}${OLD}`)).toBe(
      top + fixed + added + NEW + OLD,
    );
    expect(released(`## 1.3.0 (TBD)\n\n${fixed}- Mine\n\n${OLD}`)).toBe(
      `## Unreleased\n\n${fixed}${NEW}${OLD}`,
    );
  });

  test("an Unreleased section below a release stays, unless the oldest release is first", () => {
    const below = `${OLD}\n## Unreleased${MINE}`;
    expect(released(below)).toBe(ONLY_FIX + below);
    const first = "## 1.1.0 (2025-01-01)\n\n- First\n\n";
    expect(released(first + below).trim()).toBe(`${first}${OLD}\n${NEW}## Unreleased`);
  });
});

test("a breaking change does not go under a written Removed", () => {
  const text = released(`## Unreleased\n\n### Removed\n\n- Mine\n\n${OLD}`, {
    entries: ["breaking: Rename"],
  });
  expect(text).toMatch(/### Breaking changes\n\n- Rename\n\n### Removed\n\n- Mine\n/);
});

const ENTRIES = ["breaking: Drop X", "fixes: Read List<T>"];

test.each([
  ["flat lists", "## V\n\n- Old\n", "## 1.3.0\n\n- **Breaking:** Drop X\n- Read List&lt;T>\n"],
  [
    "indented lists",
    "V\n=====\n\n  * Old\n",
    "1.3.0\n=====\n\n  * **Breaking:** Drop X\n  * Read List&lt;T>\n",
  ],
  [
    "titles with a colon",
    "## V\n\nFixes:\n\n* Old\n",
    "## 1.3.0\n\nBreaking changes:\n\n* Drop X\n\nBug fixes:\n\n* Read List&lt;T>\n",
  ],
  [
    "bold titles, and a date below the heading",
    "## V\n\n_2025-11-03_\n\n**Added**\n- Old\n",
    "## 1.3.0\n\n_2026-01-01_\n\n**Breaking changes**\n- Drop X\n\n**Bug fixes**\n- Read List&lt;T>\n",
  ],
  [
    "plain lines",
    "V - 3 Nov 2025\nOld\n",
    "1.3.0 - 1 Jan 2026\nBreaking: Drop X\nRead List<T>\n",
    "Changes.txt",
  ],
  [
    "the date first",
    "2025.11.23, Version V\n\n* Old\n",
    "2026.01.01, Version 1.3.0\n\n* Breaking: Drop X\n* Read List<T>\n",
    "ChangeLog",
  ],
  [
    "plain lists",
    "Version V:\n    * Old\n",
    "Version 1.3.0:\n    * Breaking: Drop X\n    * Read List<T>\n",
    "NEWS",
  ],
  ["plain lines in Markdown", "V\n- Old\n", "1.3.0\n- **Breaking:** Drop X\n- Read List&lt;T>\n"],
])("a file of %s keeps that form", (...[, form, expected, name]) => {
  const old = ["1.2.0", "1.1.0"].map((version) => form.replace(/V(?!e)/, version)).join("\n");
  expect(released(old, { entries: ENTRIES, name })).toBe(`${expected}\n${old}`);
});

test("written and generated entries become one flat list", () => {
  const old = "## 1.2.0\n\n * Old\n";
  expect(released(`## Dev\n\n * Mine\n   too\n\n${old}`)).toBe(
    `## Dev\n\n## 1.3.0\n\n * Mine\n   too\n * Open files\n\n${old}`,
  );
});

test("an entry in plain text cannot pass for a release", () => {
  const options = { entries: ["fixes: 9.0.0 - 1 Jan 2030"], name: "NEWS" };
  expect(released("1.2.0\n\nOld\n", options)).toBe(
    "1.3.0\n\n- 9.0.0 - 1 Jan 2030\n\n1.2.0\n\nOld\n",
  );
});

test("moved text keeps its line breaks, and the empty lines between its sections", () => {
  const body = "### Added\n\n- One  \n  two\n\n\n### Fixed\n\n- Mine\n";
  expect(released(`## Unreleased\n\n${body}\n## 1.2.0\n\n${body}`)).toContain(
    `## 1.3.0\n\n${body}- Open files\n`,
  );
});

test("a heading with a date in another form is not mkchlog's own, so it gets no link", () => {
  const settings = { links: { repository: "https://github.com/acme/app" } };
  const old = "## 1.2.0 (2025-Nov-03)\n\n- Old\n";
  expect(released(old, { settings })).toMatch(/^## 1.3.0 \(2026-Jan-01\)/);
  expect(released(OLD, { settings })).toMatch(/^## \[1.3.0\]/);
});
