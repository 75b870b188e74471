const { buildChangelog, insertReleases, parseCommitMessage } = require("mkchlog");

const message = parseCommitMessage("Export\n\nchangelog: {section: features, inherit: all}");
const changelog = buildChangelog([message], {}, { version: "1.1.0", date: "2026-01-31" });
const NEW = "## 1.1.0 (2026-01-31)\n\n### New features\n\n* Export\n";

test.each([
  ["", {}, `# Changelog\n\n${NEW.replace("*", "-")}`],
  ["", { config: { header: "# News" } }, `# News\n\n${NEW.replace("*", "-")}`],
  ["Intro é\r\n", {}, `Intro é\n\n${NEW}`.replaceAll("\n", "\r\n")],
  ["## 1.1.0\n\nMine.\n", {}, "## 1.1.0\n\nMine.\n"],
  ["# Log\n", { template: "## {{ releases[0].version }}!" }, "# Log\n\n## 1.1.0!\n"],
  ["## 1.1.0 (2026-01-31)\n\n### Fixes\n\n* Mine\n", { replace: true }, NEW],
])("%j with %j", (old, options, expected) =>
  expect(insertReleases(old, changelog, options)).toBe(expected),
);

test("entries without a version are refused", () => {
  expect(() => insertReleases("", buildChangelog([message]))).toThrow("unreleased entries");
});
