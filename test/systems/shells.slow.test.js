// /bin/sh is dash on Debian, busybox on Alpine, and bash or zsh on macOS. Git for Windows has bash.
const fs = require("node:fs");
const { dirname } = require("node:path");
const { expectRejected } = require("../support/hook-scenario");
const { Folder, pathWithoutNode, repo, SKIP } = require("../support/repo");
const { testWith } = require("../support/tools");

/** A project whose hooks all run in `shell`, with an earlier hook of its own before each push. */
function installed(shell, mode) {
  const [project, bin] = [repo({ name: "my project" }), new Folder()];
  fs.symlinkSync(bin.sh(`command -v ${shell}`).stdout.trim(), bin.path("sh"));
  project.addRemote();
  project.write("package.json", "{}");
  project.script(
    mode === "--plain" ? ".git/hooks/pre-push" : ".husky/pre-push",
    "cat >.git/refs-seen",
  );
  project.out("install-hooks", mode);
  const folder = project.git("rev-parse", "--git-path", "hooks");
  for (const hook of ["prepare-commit-msg", "commit-msg", "pre-push"]) {
    const name = `${folder}/${hook}`;
    project.write(name, project.read(name).replace(/^#!.*/, `#!${bin.path("sh")}`));
  }
  // Husky starts the committed hook with the sh on PATH.
  project.env.PATH = `${bin.dir}:${pathWithoutNode("cp")}`;
  return project;
}

describe.each(["dash", "busybox", "zsh", "bash"])("%s", (shell) => {
  testWith(shell).each(["--plain", "--husky"])(
    "runs the %s hooks, without node on PATH",
    (mode) => {
      const project = installed(shell, mode);
      expectRejected(project.tryCommit("No entry"));
      expect(project.editCommit(SKIP)).toMatchObject({
        status: 0,
        seen: expect.stringContaining("Sections:"),
      });
      expect(project.tryGit("push", "origin", "main").status).toBe(0);
      expect(project.read(".git/refs-seen")).toContain(`refs/heads/main ${project.head()}`);
      project.commit("No entry");
      expectRejected(project.tryGit("push", "origin", "main"));

      project.remove(".git/mkchlog/copy");
      const { status, stderr } = project.editCommit("Typed\n");
      expect([status, stderr]).toEqual([1, expect.stringContaining("mkchlog was not found")]);
      expect(project.read(".git/mkchlog-rejected")).toContain("Typed");
    },
  );

  testWith(shell)("finds node in a folder with a colon, as on another drive", () => {
    const project = installed(shell, "--plain");
    const node = new Folder().script(
      "C:\\Program Files/node",
      `: >"$0.ran"; exec "${process.execPath}" "$@"`,
    );
    project.write(".git/mkchlog/node-folder", `${dirname(node)}\n`);
    expect(project.tryCommit(SKIP).status).toBe(0);
    expect(fs.existsSync(`${node}.ran`)).toBe(true);
  });
});
