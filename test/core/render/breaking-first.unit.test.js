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
