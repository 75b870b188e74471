const { examples } = require("../../support/docs");
const { expectRejected } = require("../../support/hook-scenario");
const { repo } = require("../../support/repo");

describe("lefthook", () => {
  test("without the program, nothing is changed", () => {
    const project = repo();
    project.write("lefthook.yml", "colors: false\n");
    const before = project.snapshot();
    expect(project.mkchlog("install-hooks").stderr).toContain("lefthook, which is not installed");
    expect(project.snapshot()).toEqual(before);
  });
});

describe("pre-commit", () => {
  test("install-hooks prints the lines, and keeps husky out of the way", () => {
    const project = repo();
    project.write("package.json", "{}");
    project.write(".pre-commit-config.yaml", "repos: []\n");
    expect(project.mkchlog("install-hooks").stderr).toContain(examples("yaml pre-commit")[0][1]);
    expect(project.exists(".husky")).toBe(false);
    expectRejected(project.tryCommit("No block"));
  });
});
