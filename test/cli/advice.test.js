const fs = require("node:fs");
const { BIN, repo } = require("../support/repo");
const { inTerminal, KEYS } = require("../support/terminal");

function withJavaScriptSettings() {
  const project = repo();
  project.write("commitlint.config.js", "module.exports = {};\n");
  return project;
}

test("with a local install, the commands to paste start with npx, also in a subfolder", () => {
  const project = withJavaScriptSettings();
  fs.mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  fs.symlinkSync(BIN, project.path("node_modules/.bin/mkchlog"));
  project.write("src/file", "");
  const run = (...args) =>
    project.run(project.path("node_modules/.bin/mkchlog"), args, { cwd: project.path("src") });
  expect(run("init", "--yes").stderr).toMatch(
    /json \| npx --no mkchlog init --from -[^]*Next: npx --no mkchlog install-hooks/,
  );
  expect(run("doctor").stdout).toContain("run: npx --no mkchlog install-hooks");
  expect(run("commit").stderr).toContain("give it: npx --no mkchlog commit");
});

describe("init, with settings of commitlint that it cannot read", () => {
  test("stops before its questions, so that the printed command can run", async () => {
    const project = withJavaScriptSettings();
    const { status, screen } = await inTerminal(project, "init", [["Continue", KEYS.enter]]);
    expect([status, project.exists(".mkchlog.yml")]).toEqual([2, false]);
    expect(screen).toContain("--print-config json");
  });

  test("can continue without them", async () => {
    const project = withJavaScriptSettings();
    const { status } = await inTerminal(project, "init", [
      ["Continue", "y"],
      ["How do commits", KEYS.enter],
      ["whole branch", KEYS.enter],
      ["Link entries", KEYS.enter],
    ]);
    expect([status, project.exists(".mkchlog.yml")]).toEqual([0, true]);
  });
});

test("init names the first commits that the next release leaves out", () => {
  const project = repo();
  const shas = [1, 2, 3, 4, 5, 6, 7].map((number) => project.commit(`Change ${number}`));
  const { stderr } = project.mkchlog("init", "--yes");
  expect(stderr).toContain(`  ${shas[6].slice(0, 7)} Change 7\n`);
  expect(stderr).toMatch(/Change 3\n {2}and 2 more, .*git log --oneline HEAD --not --tags/);
});
