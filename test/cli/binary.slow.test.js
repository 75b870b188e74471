const { renameSync } = require("node:fs");
const { Folder, pathWithoutNode, repo, ROOT, SKIP } = require("../support/repo");
const { inTerminal, KEYS } = require("../support/terminal");

test("the binary runs every command without node, and its hooks find it without a copy", async () => {
  const [build, project] = [new Folder(), repo()];
  build.must(process.execPath, [`${ROOT}/scripts/build-binary.mjs`, build.dir]);
  project.addRemote();
  project.write("package.json", "{}");
  project.env.PATH = pathWithoutNode("script", "stty", "cp");
  const run = (...args) => project.must(build.path("mkchlog"), args);
  expect(project.sh("command -v node").status).not.toBe(0);

  expect(run("--version")).toBe(`${require("mkchlog/package.json").version}\n`);
  expect(build.read("LICENSES.txt")).toMatch(/Node\.js is licensed for use[^]*\ncommander \d/);
  expect(project.run(build.path("mkchlog"), ["hook", "pre-push", "--nope"]).stderr).toContain(
    "unknown option",
  );
  project.write(".git/mkchlog/copy/mkchlog", "an old copy".repeat(1000), 0o755);
  run("init");
  run("install-hooks");
  expect(project.read(".git/mkchlog/copy/mkchlog")).not.toContain("an old copy");
  for (const command of ["uninstall-hooks", "install-hooks", "doctor"]) run(command);
  const steps = ["Section", "Title", "Description", "Commit?"].map((question) => [
    question,
    KEYS.enter,
  ]);
  expect(
    (await inTerminal(project, "commit -m Export -- --allow-empty", steps, build.path("mkchlog")))
      .status,
  ).toBe(0);
  project.write("own.liquid", run("template", "clogs"));
  run("check");
  run("gen", "--release", "auto", "--insert", "--template", "own.liquid");
  expect([run("next-version"), run("preview"), project.read("CHANGELOG.md")]).toEqual([
    "0.1.0\n",
    "## New features\n\n* Export\n",
    expect.stringContaining("- Export"),
  ]);

  expect(project.read(".git/mkchlog/copy/mkchlog").length).toBeLessThan(2000);
  expect(project.tryCommit("No block").stderr).toContain(`${build.path("mkchlog")} commit`);
  const moved = new Folder();
  renameSync(build.path("mkchlog"), moved.path("mkchlog"));
  expect(project.tryCommit(SKIP).stderr).toMatch(/no longer at .*install-hooks[^]*is saved/);
  expect(project.run(moved.path("mkchlog"), ["doctor"]).stdout).toContain("no longer at");
  project.env.PATH += `:${moved.dir}`;
  expect(project.editCommit("No block")).toMatchObject({
    status: 1,
    seen: expect.stringContaining("Sections:"),
  });
  expect(project.tryCommit(SKIP).status).toBe(0);
  project.commit("No block");
  expect(project.tryGit("push", "origin", "main").stderr).toContain("[missing-changelog]");
});

test.each(["missing", "other"])("the build stops without Node's licence (%s file)", (name) => {
  const build = new Folder();
  build.write("other", "Some other licence");
  build.env.NODE_LICENSE_FILE = build.path(name);
  expect(
    build.run(process.execPath, [`${ROOT}/scripts/build-binary.mjs`, build.dir]),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/licence was not found[^]*NODE_LICENSE_FILE/),
  });
  expect(build.exists("mkchlog")).toBe(false);
});
