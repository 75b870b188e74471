const { examples } = require("../../support/docs");
const { BIN, Folder, repo, SKIP } = require("../../support/repo");

function expectRecipeWorks(name, file, env) {
  const project = repo();
  project.env = env;
  project.addRemote();
  project.script("node_modules/.bin/mkchlog", `exec node "${BIN}" "$@"`);
  project.git("add", project.write(file, examples(`yaml ${name}`)[0][1]));
  project.commit(SKIP);
  expect(project.mkchlog("doctor").stdout).toContain(`${name} install`);
  project.must(name, ["install"]);
  expect(project.mkchlog("doctor").status).toBe(0);

  expect(project.editCommit("No block")).toMatchObject({
    status: 1,
    seen: expect.stringContaining("Sections:"),
    stderr: expect.stringContaining("[missing-changelog]"),
  });
  expect(project.tryCommit(SKIP).status).toBe(0);
  expect(project.tryGit("push", "-u", "origin", "main").status).toBe(0);
  project.commit("No block", { files: ["a"] });
  const { status, stdout, stderr } = project.tryGit("push");
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("[missing-changelog]")]);
}

// As a dependency of ours, lefthook would install its hooks into this repository.
test("the lefthook recipe", () => {
  const tools = new Folder();
  tools.must("npm", [
    "install",
    "--prefix",
    ".",
    "--prefer-offline",
    "--ignore-scripts",
    "--no-audit",
    "lefthook@2",
  ]);
  expectRecipeWorks("lefthook", "lefthook.yml", {
    PATH: `${tools.path("node_modules/.bin")}:${process.env.PATH}`,
  });
});

// npm does not have pre-commit; .ci/run installs it.
const hasPreCommit = new Folder().sh("command -v pre-commit").status === 0;
(hasPreCommit ? test : test.skip)("the pre-commit recipe", () => {
  expectRecipeWorks("pre-commit", ".pre-commit-config.yaml", { PRE_COMMIT_HOME: new Folder().dir });
});
