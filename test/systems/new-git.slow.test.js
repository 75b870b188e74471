// These need git 2.54 or later. .ci/run installs one, under the name new-git.
const fs = require("node:fs");
const { expectRejected } = require("../support/hook-scenario");
const { BIN, Folder, repo, SKIP } = require("../support/repo");
const { testWith } = require("../support/tools");

const withNewGit = testWith("new-git");

function project() {
  const made = repo();
  const [bin, program] = [new Folder(), made.sh("command -v new-git").stdout.trim()];
  fs.symlinkSync(fs.realpathSync(program), bin.path("git"));
  made.env.PATH = `${bin.dir}:${process.env.PATH}`;
  return made;
}

withNewGit.each(["// ", "//"])(
  "with the comment string %j, no comment is stored or saved",
  (comment) => {
    const made = project();
    made.out("install-hooks");
    made.git("config", "core.commentString", comment);
    made.git("add", made.write("a.txt", ""));
    expectRejected(made.editCommit("No entry\n"));
    expect(made.read(".git/mkchlog-rejected")).toBe("No entry\n");
    expect(made.editCommit(SKIP).seen).toContain("Sections:");
    expect(made.message()).toBe(SKIP.trim());
  },
);

describe("a hook in git's configuration", () => {
  function configured(command = `node ${BIN} hook commit-msg`) {
    const made = project();
    made.write("package.json", "{}");
    made.git("config", "hook.log.command", command);
    made.git("config", "hook.log.event", "commit-msg");
    return made;
  }
  const runs = (made) => made.tryCommit(SKIP).stderr.match(/changelog: skipped/g)?.length;

  withNewGit.each(["--plain", "--husky"])("is off while the %s hooks are installed", (mode) => {
    const made = configured();
    const before = made.read(".git/config");
    expect(made.out("install-hooks", mode)).toContain("hook.log is turned off here");
    expect(runs(made)).toBe(1);
    made.out("uninstall-hooks");
    expect(made.read(".git/config")).toBe(before);
    expect(runs(made)).toBe(1);
  });

  withNewGit("stays on if it does more, and both commands say so", () => {
    const made = configured(`echo other && node ${BIN} hook commit-msg`);
    for (const command of ["install-hooks", "doctor"])
      expect(made.mkchlog(command).stderr).toContain("mkchlog runs twice, because hook.log");
    expect(made.tryCommit(SKIP).stderr).toContain("other");
  });

  withNewGit("stays on if HUSKY=0 keeps the hooks from being installed", () => {
    const made = configured();
    made.mkchlogWith({ env: { HUSKY: "0" } }, "install-hooks", "--clone-only");
    expect(runs(made)).toBe(1);
  });
});
