const { readdirSync } = require("node:fs");
const { BIN, Folder, repo, ROOT, SKIP } = require("../../support/repo");
const { npmTool, testWith } = require("../../support/tools");

const test = testWith("git-lfs");
const FORMAT_1 = require(`${ROOT}/test/fixtures/stored/1/hooks.json`);

function start() {
  const project = repo();
  const remote = project.addRemote();
  project.git("remote", "set-url", "origin", `file://${remote.dir}`);
  // As `git lfs install` does once for a whole machine.
  project.git("lfs", "install", "--local", "--skip-repo");
  return { project, remote };
}

function addLargeFile(project) {
  project.git("lfs", "track", "*.bin");
  project.commit(SKIP, { files: ["large.bin"] });
}

/** Pushes, and counts how often git-lfs's hook ran and how many files the remote has. */
function push(project, remote) {
  const { status, stderr } = project.run("git", ["push", "origin", "HEAD"], {
    env: { GIT_TRACE: "1" },
  });
  const stored = remote.exists("lfs/objects") ? readdirSync(remote.path("lfs/objects")) : [];
  return {
    status,
    runs: stderr.match(/exec: git-lfs pre-push/g)?.length ?? 0,
    files: stored.length,
  };
}

describe("git-lfs", () => {
  test.each([
    ["--plain", "before"],
    ["--plain", "after"],
    ["--husky", "before"],
    ["--husky", "after"],
  ])("%s, with LFS set up %s: uploads once", (mode, when) => {
    const { project, remote } = start();
    if (when === "before") addLargeFile(project);
    project.out("install-hooks", mode);
    if (when === "after") addLargeFile(project);
    expect(project.mkchlog("doctor").status).toBe(0);
    expect(push(project, remote)).toEqual({ status: 0, runs: 1, files: 1 });
  });

  test("uploads from a worktree, but nothing for a rejected push", () => {
    const { project, remote } = start();
    project.commit(SKIP);
    project.out("install-hooks");
    const tree = new Folder().sub("tree");
    project.git("worktree", "add", "-q", tree.dir);
    addLargeFile(tree);
    tree.commit("No block");
    expect(push(tree, remote)).toEqual({ status: 1, runs: 0, files: 0 });
    tree.git("reset", "-q", "HEAD^");
    expect(push(tree, remote)).toEqual({ status: 0, runs: 1, files: 1 });
  });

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

  test("is not started in a repository that does not use it", () => {
    const project = repo();
    project.addRemote();
    project.commit(SKIP);
    project.out("install-hooks");
    const { status, stderr } = project.run("git", ["push", "origin", "main"], {
      env: { GIT_TRACE: "1" },
    });
    expect([status, /git[ -]lfs/.test(stderr)]).toEqual([0, false]);
  });

  test("format 1 scripts refuse only a push with large files, and the fix works", () => {
    const { project, remote } = start();
    project.commit(SKIP);
    project.out("install-hooks");
    for (const [name, text] of Object.entries(FORMAT_1.plain)) project.write(name, text, 0o755);
    project.git("lfs", "track", "*.bin");
    expect(push(project, remote).status).toBe(0);
    addLargeFile(project);
    expect(project.tryGit("push", "origin", "main")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/would not be uploaded[^]*mkchlog install-hooks/),
    });
    expect(project.mkchlog("doctor").stdout).toContain("cannot upload the files of Git LFS");
    project.out("install-hooks");
    expect(push(project, remote)).toEqual({ status: 0, runs: 1, files: 1 });
  });
});
