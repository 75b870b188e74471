const { buildChangelog, parseCommitMessage, render } = require("mkchlog");

const config = { conventions: ["conventional"] };
const printed = (...messages) =>
  render(buildChangelog(messages.map((text) => parseCommitMessage(text, config))));
const BREAKING = "feat!: paths\n\nBREAKING CHANGE: Use /v2.";

test("a breaking change is a list item where a list would seem to be its description", () => {
  expect(printed("feat: export", BREAKING)).toBe(
    "## New features\n\n* **Breaking:** paths\n\n  Use /v2.\n\n* export\n",
  );
  expect(printed(BREAKING)).toBe("## New features\n\n### **Breaking:** paths\n\nUse /v2.\n");
});

test.each([
  [{}, "## Bug fixes\n\n* **Breaking:** Paths\n* Zoom\n"],
  [{ "group-breaking": true }, "## Breaking changes\n\n* Paths\n\n## Bug fixes\n\n* Zoom\n"],
  [
    { "group-breaking": true, sections: { fixes: "Fixes" } },
    "## Breaking changes\n\n* Paths\n\n## Fixes\n\n* Zoom\n",
  ],
])("the section of a breaking fix with %j", (config, expected) => {
  const commits = ["Zoom\n\nchangelog: fixes", "Paths\n\nchangelog: fixes!"].map((text) =>
    parseCommitMessage(text, config),
  );
  expect(render(buildChangelog(commits, config), { config })).toBe(expected);
});

test("a breaking security fix stays with the security fixes", () => {
  const config = { "group-breaking": true };
  const commits = [parseCommitMessage("Tokens expire\n\nchangelog: security!", config)];
  expect(render(buildChangelog(commits, config), { config })).toBe(
    "## Security\n\n* **Breaking:** Tokens expire\n",
  );
});
