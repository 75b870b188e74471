const { parseCommitMessage, validate } = require("mkchlog");

const kind = (text) => parseCommitMessage(text).kind;
const NOTE = `This reverts commit ${"a".repeat(40)}.`;
const SQUASH = `Add export (#12)\n\n* Add export\n\n* Revert "Add import"\n\n${NOTE}`;

test.each([
  `Revert "x"\n\n${NOTE}`,
  `Reapply "x"\n\n${NOTE}`,
  `Revert "x" (#13)\n\n* It was slow\n\n${NOTE}`,
  "This reverts commit abc1234 (Add x, 2026-01-01).",
  "Go back\n\nThis reverts commit abc1234 (Add x, 2026-01-01).",
  `revert: feat: x\n\n${NOTE}`,
  `Go back\n\n${NOTE}\n\n* It was slow`,
  `Go back\n\nIt was slow.\n\n${NOTE}`,
  `Revert two\n\n${NOTE}\n${NOTE}`,
  `Revert "x"\n\n${NOTE}\n\nRevert "y"\n\n${NOTE}`,
  `Revert both (#9)\n\n* Revert "x"\n\n${NOTE}\n\n* Revert "y"\n\n${NOTE}`,
])("a revert: %j", (text) => expect(kind(text)).toBe("revert"));

test.each([
  "1.2.3",
  "v1.2.3-rc.0\n\nSigned-off-by: A <a@example.com>",
  "1.2.3 [skip ci]",
  "chore(release): 1.2.3 [skip ci]\n\n## [1.2.3](https://example.com)\n\n* a fix",
  "chore(release): core@1.2.3",
  "chore(release): publish",
  "chore(main): release 1.2.3 (#12)",
  "chore(main): release core 1.2.3",
  "chore: release main",
  "chore: Release",
  "chore: Release core version 1.2.3",
  "chore(core): release v1.2.3",
  "(cargo-release) start next development iteration 1.2.4-alpha.0",
  "Version Packages (next) (#12)",
  "[ci] release",
  "Publish\n\n - core@1.2.3",
  "Release 1.2.3",
  "Bump version: 1.2.2 → 1.2.3",
  "bump: version 1.2.2 → 1.2.3",
  "Bump version to 1.2.3",
  "[maven-release-plugin] prepare release core-1.2.3",
  "[maven-release-plugin] prepare for next development iteration",
])("a release commit: %j", (text) => expect(kind(text)).toBe("version"));

test.each([
  SQUASH,
  `Add export\n\nRevert "Add import"\n\n${NOTE}`,
  `Add export (#12)\n\n* Go back\n\n${NOTE}`,
  `Revert "x" (#12)\n\n* Revert "x"\n\n${NOTE}\n\n* Add export`,
  "Release the lock",
  "Release",
  "Publish",
  "Release notes 1.2.3",
  "Release 1.2.3 crashes on start",
  "Bump lodash to 4.17.21",
  "Bump lodash version to 4.17.21",
  "chore: lodash@4.17.21",
  "chore(deps): bump version to 4.17.21",
  "fix: release 1.2.3",
  "chore(release): fix the script",
])("an ordinary commit: %j", (text) => expect(kind(text)).toBe("ordinary"));

test("a squash with a revert needs an entry, but only warns once it is stored", () => {
  const severities = (options) =>
    validate(SQUASH, {}, options).diagnostics.map(({ severity }) => severity);
  expect(severities({})).toEqual(["error"]);
  expect(severities({ sha: "b".repeat(40) })).toEqual(["warn"]);
});

test("a conventional release commit still says skip", () => {
  const config = { conventions: ["conventional"] };
  expect(parseCommitMessage("chore(release): 1.2.3", config).skip).toBe(true);
});
