const { spawn } = require("node:child_process");
const { release } = require("mkchlog");
const { BIN, repo } = require("../support/repo");

/** A package at 1.0.0 with one unreleased feature. */
function project() {
  const made = repo();
  made.write("package.json", '{\n  "name": "app",\n  "version": "1.0.0"\n}\n');
  made.write("CHANGELOG.md", "# Changelog\n\n## 1.0.0 (2026-01-01)\n\nThe first release.\n");
  made.write("code.js", "one\n");
  made.git("add", ".");
  made.commit("Start\n\nchangelog: skip");
  made.tag("v1.0.0");
  made.add("Export to CSV");
  return made;
}

function state(made) {
  return {
    files: made.snapshot(/^\.git\//),
    index: made.git("ls-files", "--stage"),
    refs: made.git("show-ref", "--head"),
    status: made.git("status", "--porcelain"),
  };
}

describe("everything is undone", () => {
  const hook = (name, body) => (made) => made.script(`.git/hooks/${name}`, body);
  const failingSigner = (setting) => (made) => {
    made.git("config", "gpg.program", "false");
    made.git("config", setting, "true");
  };

  test.each([
    [
      "a hook changes files and fails",
      hook("pre-commit", "echo x | tee code.js >>CHANGELOG.md; git add -A; exit 1"),
    ],
    ["a hook deletes a file and fails", hook("pre-commit", "rm code.js package.json; exit 1")],
    ["the message is rejected", hook("commit-msg", "exit 1")],
    ["the commit cannot be signed", failingSigner("commit.gpgSign")],
    ["the tag cannot be signed", failingSigner("tag.gpgSign")],
    ["the tag must be signed and cannot", failingSigner("tag.forceSignAnnotated")],
    ["the index is locked", (made) => made.write(".git/index.lock", "")],
  ])("when %s", (_, prepare) => {
    const made = project();
    made.write("untracked.txt", "mine");
    prepare(made);
    const before = state(made);
    const result = made.mkchlog("release");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("was undone") });
    expect(state(made)).toEqual(before);
  });

  test("when a file cannot be written, after others were", async () => {
    const made = project();
    made.config({ changelog: "docs/news/CHANGELOG.md" });
    const before = state(made);
    const onPlan = () => made.write("docs", "a file in place of the folder");
    await expect(release({ cwd: made.dir, onPlan })).rejects.toMatchObject({ code: "file-access" });
    made.remove("docs");
    expect(state(made)).toEqual(before);

    made.script(".git/hooks/pre-commit", "echo Not today; exit 1");
    await expect(release({ cwd: made.dir })).rejects.toThrow("Not today");
    expect(state(made)).toEqual(before);
  });

  test.each([
    ["SIGINT", "pre-commit", "group"],
    ["SIGTERM", "pre-commit", "process"],
    ["SIGINT", "post-commit", "group"],
    ["SIGTERM", "post-commit", "process"],
  ])("after %s during %s, sent to the %s", async (signal, name, target) => {
    const made = project();
    // The waiting program reports itself. A shell that is just starting one can miss the signal.
    const wait = `node -e 'console.log("waiting"); setTimeout(() => {}, 100_000)'`;
    made.script(`.git/hooks/${name}`, `echo x >code.js; ${wait}; true`);
    const before = state(made);
    const child = spawn(process.execPath, [BIN, "release"], {
      cwd: made.dir,
      detached: true,
      env: process.env,
    });
    child.stderr.on("data", (text) => {
      if (String(text).includes("waiting"))
        process.kill(target === "group" ? -child.pid : child.pid, signal);
    });
    expect(await new Promise((done) => child.on("close", done))).toBe(130);
    expect(state(made)).toEqual(before);
  });
});
