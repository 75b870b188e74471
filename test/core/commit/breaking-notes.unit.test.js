const { buildChangelog, parseCommitMessage, render, validate } = require("mkchlog");

const config = { conventions: ["conventional"] };
const parse = (body) => parseCommitMessage(`fix: Open files\n\n${body}`, config);

test.each([
  "Breaking changes: none",
  "BREAKING CHANGE: None.",
  "Breaking change: N/A\nTesting: by hand",
  "Breaking Changes: No",
  "Breaking changes: -\n\nMore text.",
  "Breaking changes: no, the API is the same",
  "Breaking changes:\n\n- _None_",
  "Breaking changes\n---\nNo breaking changes",
  "Breaking changes:\n<!-- List them here -->\n\n## Testing\n\nBy hand",
  "Breaking change:\n- [ ] Yes\n- [x] No",
  "## Breaking changes\n\nNone",
  "Breaking changes:",
])("%j breaks nothing", (body) => {
  expect(parse(body).entries).toMatchObject([{ breaking: false, description: null }]);
  expect(validate(parse(body), config).diagnostics).toEqual([]);
});

test.each([
  "BREAKING CHANGE: No longer reads XML",
  "BREAKING CHANGE: None of the old flags work",
  "BREAKING CHANGE: `None` is returned",
  "BREAKING CHANGE:",
  "Breaking changes:\n- Drops XML",
  "Breaking change:\n- [x] Yes\n- [ ] No",
  "Breaking changes: none\n\nBREAKING CHANGE: Drops XML",
])("%j is a breaking change", (body) => {
  expect(parse(body).entries).toMatchObject([{ breaking: true }]);
});

test.each([
  {},
  { format: "text" },
  { format: "json" },
  ...["keepachangelog", "clogs", "gitlab", "git-cliff", "git-chglog", "git-changelog"].map(
    (style) => ({ style }),
  ),
])("breaking changes come first in their section: %j", (options) => {
  const messages = ["fix: Plain", "fix: Described\n\nBREAKING CHANGE: Why", "fix!: Short"];
  const changelog = buildChangelog(
    messages.map((text) => parseCommitMessage(text, config)),
    config,
  );
  expect(
    [...new Set(render(changelog, options).match(/Plain|Described|Short/g))].indexOf("Plain"),
  ).toBe(2);
});
