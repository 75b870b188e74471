const { releaseSubject } = require("../../src/release/plan/commit-subject");

const SINGLE = [{ project: null, version: "2.0.0", tag: "v2.0.0" }];
const CORE = [{ project: "core", version: "2.0.0", tag: "core-v2.0.0", hasOwnTag: true }];
const BOTH = [...CORE, { project: "cli", version: "1.0.1", tag: "cli-v1.0.1" }];

test.each([
  ["1.2.3", SINGLE, {}, "2.0.0"],
  ["Release v1.2.3-rc.1 (#12)", SINGLE, {}, "Release v2.0.0"],
  ["chore(release): 1.2.3 [skip ci]", SINGLE, {}, "chore(release): 2.0.0 [skip ci]"],
  ["Bump version: 1.2.2 → 1.2.3", SINGLE, {}, "Bump version: 1.2.3 → 2.0.0"],
  ["Bump version to 1.3.0-SNAPSHOT", SINGLE, {}, "Release 2.0.0"],
  ["Fix a crash", SINGLE, { conventional: true }, "chore(release): 2.0.0"],
  ["Release 1.2.3", SINGLE, { commitlint: true }, "chore(release): 2.0.0"],
  ["chore(main): release cli 1.0.0", CORE, {}, "chore(main): release core 2.0.0"],
  ["Release 1.0.0", CORE, {}, "Release core-v2.0.0"],
  ["Version Packages (next) (#3)", BOTH, {}, "Version Packages"],
  ["chore: release main (#4)", BOTH, {}, "chore: release main"],
  ["Release cli 1.0.0", BOTH, {}, "Version packages"],
])("after %j (case %#)", (earlier, releases, style, expected) => {
  const full = { earlier: ["Tidy up", earlier], projects: ["core", "cli"], ...style };
  expect(releaseSubject(releases, full)).toBe(expected);
});
