const { entry, repo } = require("../../support/repo");

const OTHER = "sections: {own: Own}\nrules: {full-stop: warn}";

test.each([
  ["before", (flags, args) => [...flags, "hook", ...args]],
  ["after", (flags, args) => ["hook", ...args, ...flags]],
])("hooks obey --config and --quiet %s their name", (_, order) => {
  const project = repo();
  project.write("other.yml", OTHER);
  const input = `refs/heads/main ${project.commit(entry("X.", "own"))} refs/heads/main ${"0".repeat(40)}\n`;
  const hook = (flags, ...args) => project.mkchlogWith({ input }, ...order(flags, args));
  const file = project.write("message", entry("X.", "own"));

  for (const args of [["commit-msg", file], ["pre-push"]]) {
    expect(hook(["--quiet"], ...args).stderr).toContain("[unknown-section]");
    expect(hook(["--config", "other.yml"], ...args)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("[full-stop]"),
    });
    expect(hook(["--config", "other.yml", "-q"], ...args)).toMatchObject({ status: 0, stderr: "" });
  }
  hook(["--config", "other.yml"], "prepare-commit-msg", project.write("empty", "\n"));
  expect(project.read("empty")).toMatch(/own +Own/);
});
