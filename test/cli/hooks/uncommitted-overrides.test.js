const { SKIP, repo } = require("../../support/repo");

test.each([
  ["the settings are not committed at all", false, false, true],
  ["the override is not committed", true, false, true],
  ["the override is committed", true, true, false],
])("a push when %s", (_, hasSettings, hasOverride, warns) => {
  const project = repo({ config: "confirm: false\n" });
  const commitSettings = () => {
    project.git("add", ".mkchlog.yml");
    project.commit(SKIP);
  };
  project.addRemote();
  project.out("install-hooks");
  if (hasSettings) commitSettings();
  const sha = project.commit("No entry");
  project.config({ overrides: { [sha]: "skip" } });
  if (hasOverride) commitSettings();
  project.write(".mkchlog.yml", `${project.read(".mkchlog.yml")}\n# A note\n`);

  const { status, stderr } = project.tryGit("push", "origin", "main");
  expect(status).toBe(0);
  expect(stderr.includes(`${sha.slice(0, 7)} passes only because of uncommitted`)).toBe(warns);
});
