const { parseVersion } = require("../../src/core/model/version");
const { splitTagName } = require("../../src/history/tag-names");
const { prefixInUse } = require("../../src/history/tag-series");
const { calendarOf } = require("../../src/init/adopt-releases");
const { nextVersion } = require("../../src/release/plan/version");
const { factsOf, folderWith } = require("./facts");

const folder = folderWith({});

function next(calendar, versions, entry, date, version = "auto", more = {}) {
  const history = { versions: versions.split(" "), entries: [entry], date, ...more };
  const { config, projects } = factsOf(folder, { bump: { calendar } }, { "": history });
  return nextVersion(projects[0], config, { version }).version;
}

test.each([
  ["year", "24.4.0 25.5.0", "features", "2026-03-02", "26.1.0"],
  ["year", "25.5.0", "fixes", "2026-03-02", "26.1.0"],
  ["year", "25.5.0", "features!", "2025-12-01", "25.6.0"],
  ["year", "25.5.0", "fixes", "2025-12-01", "25.5.1"],
  ["year", "25.0 25.3 25.3.1", "features", "2026-03-02", "26.0"],
  ["year", "2025.2", "fixes", "2025-12-01", "2025.2.1"],
  ["year", "26.1.0", "features", "2025-12-30", "26.2.0"],
  ["month", "25.12.0", "features", "2025-12-20", "25.12.1"],
  ["month", "25.12.0 25.12.1", "fixes", "2026-03-02", "26.3.0"],
  ["month", "2025.09 2025.12", "features", "2026-03-02", "2026.03"],
  ["day", "2025.12.08", "fixes", "2025-12-08", "2025.12.08.1"],
  ["day", "2025.12.08 2025.12.08.1", "fixes", "2026-03-02", "2026.03.02"],
  ["day", "2025-12-08", "fixes", "2026-03-02", "2026-03-02"],
])("by %s, after %s, %s on %s give %s", (calendar, versions, entry, date, expected) => {
  expect(next(calendar, versions, entry, date)).toBe(expected);
});

test("a patch that is asked for, or is for an older series, keeps the old year", () => {
  expect(next("year", "25.5.0", "fixes", "2026-03-02", "patch")).toBe("25.5.1");
  const final = { name: "v25.5.0", version: parseVersion("25.5.0") };
  expect(next("year", "25.5.0 26.1.0", "fixes", "2026-03-02", "auto", { final })).toBe("25.5.1");
});

test("a version that is far above the year is an error", () => {
  expect(() => next("year", "140.0.0", "fixes", "2026-03-02")).toThrow("bump.calendar is set");
});

test.each([
  ["24.4.0@2024-04-17 25.5.0@2025-05-27", "year"],
  ["24.4.0@2024-07-17 25.1.0@2025-01-16 25.5.0@2025-10-27 25.5.1@2026-04-01", "year"],
  ["2025.2@2025-08-01", "year"],
  ["25.9.0@2025-09-18 25.11.0@2025-11-09 25.11.1@2026-01-05 26.1.0@2025-12-30", "month"],
  ["2025.10.22@2025-10-22 2025.12.08@2025-12-08", "day"],
  ["24.0.0@2025-02-01 25.0.0@2025-10-01", undefined],
  ["25.0.0@2025-10-01", undefined],
  ["1.2.0@2001-02-01 1.3.0@2025-03-01", undefined],
])("the tags %s follow the calendar by %s", (list, unit) => {
  const tags = list.split(" ").map((one) => one.split("@"));
  expect(calendarOf(tags.map(([text, date]) => ({ version: parseVersion(text), date })))).toBe(
    unit,
  );
});

test.each([
  ["0.9.0 app-1.0.0 app-2.0.0", "app-"],
  ["old-1.0.0 new-1.1.0 new-1.2.0", "new-"],
  ["app-1.0.0 app-1.1.0 1.2.0 app-1.3.0 app-1.4.0", "app-"],
  ["old-1.0.0 app-2.0.0 app-2.1.0 old-1.0.1 2.2.0 app-2.3.0 app-2.4.0", "app-"],
  ["cli-1.0.0 cli-2.0.0 cli-3.0.0 v1.5.0 cli-4.0.0", ""],
  ["app-0.1.0 0.2.0 0.3.0", ""],
  ["v1.0.0 docs-2.0.0", ""],
  ["v3.0.0 chart-0.1.0 chart-0.2.0", ""],
  ["v1.0.0 nightly-2026.01.01 nightly-2026.01.02", ""],
  ["core-1.0.0 cli-1.0.0 core-1.1.0 core-1.2.0", ""],
])("of the tags %s, those with the prefix %j are in use", (list, prefix) => {
  const tags = list.split(" ").map((name, commitTime) => ({ name, commitTime }));
  expect(prefixInUse(tags, new Map(tags.map(({ name }) => [name, splitTagName(name)])))).toBe(
    prefix,
  );
});
