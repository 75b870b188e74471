const { BIN, repo } = require("../support/repo");

const SLOW = String.raw`^(\w+\s?)+$`;
const WORDS = "Make the export of very large reports work again on all of the older systems!";
const conventional = (settings) => ({ conventions: ["conventional"], conventional: settings });

test.each([
  ["ignore.messages.0", { ignore: { messages: [SLOW] } }, "check"],
  ["ignore.messages.0", { ignore: { messages: [`${".*".repeat(12)}#`] } }, "check"],
  ["conventional.matchers.0.subject", conventional({ matchers: [{ subject: SLOW }] }), "gen"],
  ["replacements.0.pattern", { replacements: [{ pattern: SLOW, replace: "" }] }, "gen"],
  ["tag-pattern", { "tag-pattern": SLOW }, "next-version"],
  ["version-files.0.pattern", { "version-files": [{ path: "V", pattern: SLOW }] }, "release"],
])("a pattern in %s that does not finish is named", (key, config, command) => {
  const project = repo({ config });
  project.write("V", WORDS);
  project.git("add", ".");
  project.commit(key.startsWith("ignore") ? WORDS : `${WORDS}\n\nChangelog: fixes`);
  if (key.startsWith("conventional")) project.commit(WORDS);
  project.tag(`${"a".repeat(60)}.1`);
  const { status, stderr } = project.run(process.execPath, [BIN, command], { timeout: 30_000 });
  expect(stderr).toContain(`the pattern in ${key} did not finish`);
  expect(status).toBe(2);
});

test("the hook names the pattern and saves the message, and the pattern works where it can", () => {
  const project = repo({ config: { ignore: { messages: [SLOW] } } });
  project.out("install-hooks");
  expect(project.tryCommit("Only words").status).toBe(0);
  expect(project.tryCommit(WORDS).stderr).toMatch(/ignore\.messages\.0[^]*message is saved/);
});

test("the library stops a pattern of settings that are given as an object", () => {
  const { validate } = require("mkchlog");
  expect(() => validate(WORDS, { ignore: { messages: [SLOW] } })).toThrow("ignore.messages.0");
});
