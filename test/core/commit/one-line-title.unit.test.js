const { parseCommitMessage, resolveConfig } = require("mkchlog");

const BLOCK = "changelog:\n  section: features\n  inherit: title\n  title-is-enough: true";
const WITH_TRAILER = ["conventional", "trailer"];

test.each(
  [
    ["fix: read", "changelog: features", ["read", null, false]],
    ["chore(io)!: read", "changelog: features", ["read", "io", true]],
    ["fix(io): read", "changelog: features(api)!", ["read", "api", true]],
    ["fix(io)!: read", "changelog: features: Own", ["Own", null, true]],
    ["parser: read", "changelog: features", ["parser: read", null, false]],
    ["fix: read", "changelog: features", ["read", null, false], ["block"]],
    ["fix(io)!: read", BLOCK, ["fix(io)!: read", null, true]],
    ["chore: read", "Changelog: added", ["read", null, false], WITH_TRAILER],
    ["chore: read", "Changelog: added\nchangelog: fixes: Own", ["read", null, false], WITH_TRAILER],
  ].map(([subject, entry, expected, conventions = ["conventional"]]) => [
    subject,
    entry,
    conventions,
    expected,
  ]),
)("%s, with %j under %j", (subject, entry, conventions, expected) => {
  const config = resolveConfig({ conventions });
  const [{ title, scope, breaking }] = parseCommitMessage(`${subject}\n\n${entry}`, config).entries;
  expect([title, scope, breaking]).toEqual(expected);
});
