const { addLargeFile, push, start } = require("../../support/lfs");
const { Folder, repo, ROOT, SKIP } = require("../../support/repo");
const { testWith } = require("../../support/tools");

const test = testWith("git-lfs");
const FORMAT_1 = require(`${ROOT}/test/fixtures/stored/1/hooks.json`);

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
