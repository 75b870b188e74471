const { chmodSync } = require("node:fs");
const { Folder, repo, SKIP } = require("../support/repo");

function installed(mode) {
  const project = repo();
  project.out("install-hooks", mode);
  project.git("add", ".");
  project.commit(SKIP);
  return project;
}

function worktreeOf(project) {
  const tree = new Folder().sub("tree");
  project.git("worktree", "add", "-q", tree.dir);
  return tree;
}

const edit = (name, change) => (project) => void project.write(name, change(project.read(name)));

test.each([
  ["--plain", "are not installed", (project) => void project.out("uninstall-hooks")],
  [
    "--plain",
    "prepare-commit-msg is missing",
    (project) => project.remove(".git/hooks/prepare-commit-msg"),
  ],
  [
    "--plain",
    "commit-msg is not executable",
    (project) => chmodSync(project.path(".git/hooks/commit-msg"), 0o644),
  ],
  [
    "--plain",
    "pre-push has CRLF",
    edit(".git/hooks/pre-push", (text) => text.replaceAll("\n", "\r\n")),
  ],
  ["--plain", "pre-push does not call mkchlog", edit(".git/hooks/pre-push", () => "#!/bin/sh\n")],
  ["--plain", "mkchlog is outdated", edit(".git/hooks/mkchlog/launch.sh", (text) => `${text}\n`)],
  ["--plain", "another version", edit(".git/mkchlog/copy/bin/mkchlog.cjs", (text) => `${text}\n`)],
  [
    "--plain",
    "core.hooksPath names other",
    (project) => void project.git("config", "core.hooksPath", "other"),
  ],
  ["--plain", "mkchlog was not found", (project) => project.remove(".git/mkchlog/copy")],
  ["--husky", "not set up in this clone", (project) => project.clone()],
  ["--husky", "not set up in this work tree", worktreeOf],
  ["--husky", "not executable", (project) => chmodSync(project.path(".husky/_/commit-msg"), 0o644)],
])("%s: %s, and the fix fixes it", (mode, finding, spoil) => {
  let project = installed(mode);
  project = spoil(project) ?? project;
  const { status, stdout } = project.mkchlog("doctor");
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(new RegExp(`${finding}.*\\n  fix: .*mkchlog install-hooks`)),
  ]);
  project.out("install-hooks");
  expect(project.mkchlog("doctor")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^ok/),
  });
  expect(project.tryCommit("No block").stderr).toContain("[missing-changelog]");
});

test("several findings come at once: HUSKY=0, the configuration, a shallow clone", () => {
  const project = installed("--husky");
  project.commit(SKIP);
  const clone = project.clone("--depth=1");
  clone.out("install-hooks");
  clone.config("inherit: al");
  const { status, stdout } = clone.mkchlogWith({ env: { HUSKY: "0" } }, "doctor");
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/unset HUSKY[^]*\.mkchlog\.yml:1:10[^]*git fetch --unshallow/),
  ]);
});

test("--config checks that file too, and says that the hooks do not read it", () => {
  const project = installed("--plain");
  project.write("other.yml", "inherit: al");
  expect(project.mkchlog("doctor", "--config", "other.yml")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("other.yml:1:10"),
    stderr: expect.stringContaining("installed hooks do not read it"),
  });
  project.write("other.yml", "inherit: all");
  project.config("inherit: al");
  for (const file of ["other.yml", ".mkchlog.yml"])
    expect(project.mkchlog("doctor", "--config", file).stdout.match(/\S+\.yml:1:10/g)).toEqual([
      ".mkchlog.yml:1:10",
    ]);
});
