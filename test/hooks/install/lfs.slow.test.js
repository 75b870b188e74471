const { addLargeFile, push, start } = require("../../support/lfs");
const { BIN } = require("../../support/repo");
const { npmTool, testWith } = require("../../support/tools");

const test = testWith("git-lfs");

describe("git-lfs", () => {
  test("lefthook uploads by itself, so we do not", () => {
    const { project, remote } = start();
    project.env.PATH = npmTool("lefthook@2").PATH;
    const job = { run: `node "${BIN}" hook pre-push {1} {2}`, use_stdin: true };
    project.write("lefthook.yml", JSON.stringify({ "pre-push": { commands: { mkchlog: job } } }));
    project.must("lefthook", ["install"]);
    addLargeFile(project);
    const { status, runs, files } = push(project, remote);
    expect([status, runs < 2, files]).toEqual([0, true, 1]);
  });
});
