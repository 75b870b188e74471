const { chmodSync } = require("node:fs");
const { BIN, Folder, repo, SKIP } = require("../support/repo");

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
  ["--plain", "launch.sh is missing", (project) => project.remove(".git/hooks/mkchlog/launch.sh")],
  [
    "--plain",
    "commit-msg hook lets a bad message through",
    edit(".git/hooks/mkchlog/commit-msg", (text) => `exit 0\n${text}`),
  ],
  [
    "--husky",
    "pre-push hook lets a bad message through",
    edit(".husky/mkchlog/pre-push", (text) => `exit 0\n${text}`),
  ],
  [
    "--husky",
    "commit-msg hook fails before",
    edit(".husky/mkchlog/commit-msg", (text) => `. ./mkchlog/gone\n${text}`),
  ],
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

const PROVED = "rejected a bad message and a bad push, and accepted a good message";

test.each([
  ["--plain", "{}"],
  ["--husky", "require: branch"],
  ["--plain", "conventions: [conventional]"],
])("%s with %s: runs the hooks, and changes nothing", (mode, config) => {
  const project = installed(mode);
  project.tryCommit("My own words");
  project.config(config);
  const snapshot = () => project.snapshot(/\.cache$|settings\.json$/);
  const before = snapshot();
  expect(project.mkchlog("doctor")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(PROVED),
  });
  expect(snapshot()).toEqual(before);
});

test("another hook's rejection is not taken for ours, and other pre-push hooks are not started", () => {
  const project = repo();
  project.script(
    ".git/hooks/commit-msg",
    'grep -q ABC-1 "$1" || { echo "Name a ticket"; exit 1; }',
  );
  project.script(".git/hooks/pre-push", "touch deployed");
  project.out("install-hooks");
  expect(project.mkchlog("doctor")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Another commit-msg hook.*not reached[^]*Name a ticket/),
  });
  project.commit(`ABC-1 ${SKIP}`);
  expect(project.mkchlog("doctor").stderr).toContain(PROVED);
  expect(project.exists("deployed")).toBe(false);
});

test("a hook of the user's own that drops the exit status", () => {
  const project = repo();
  project.script(".git/hooks/commit-msg", `node "${BIN}" hook commit-msg "$1"\necho done`);
  expect(project.mkchlog("doctor").stdout).toContain("ignores mkchlog's rejection");
});

test("scripts of another version that work are no problem", () => {
  const project = installed("--plain");
  edit(".git/hooks/mkchlog/launch.sh", (text) => `${text}\n`)(project);
  expect(project.mkchlog("doctor")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("differ from this version's"),
  });
});

test("hooks in git's configuration count only if this git runs them", () => {
  const project = repo();
  project.git("config", "hook.log.command", `node "${BIN}" hook commit-msg`);
  project.git("config", "hook.log.event", "commit-msg");
  const runs = project.tryCommit("No block").status !== 0;
  expect(project.mkchlog("doctor").stdout).toMatch(
    runs ? /^ok/ : /ignores the hooks in its configuration/,
  );
  project.git("config", "hook.log.enabled", "false");
  expect(project.mkchlog("doctor").stdout).toContain("not installed");
});

test.each(["{", "null", '{"a":null}'])("an undo.json of %s is named", (text) => {
  const project = installed("--plain");
  project.write(".git/mkchlog/undo.json", text);
  const message = expect.stringMatching(/undo\.json.* is damaged[^]*delete that file/);
  expect(project.mkchlog("doctor")).toMatchObject({ status: 1, stdout: message });
  expect(project.mkchlog("uninstall-hooks")).toMatchObject({ status: 2, stderr: message });
});
