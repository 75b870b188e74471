const fs = require("node:fs");
const { dirname } = require("node:path");
const { entry, Folder, pathWithoutNode, repo, ROOT, SKIP } = require("../../support/repo");

const MANIFEST = '{\n\t"name": "app",\n\t"scripts": {\n\t\t"test": "true"\n\t}\n}\n';

function expectGuarded(project) {
  expect(project.tryCommit("No block").stderr).toContain("[missing-changelog]");
  expect(project.tryCommit(SKIP).status).toBe(0);
}

function nodeProject(options) {
  const project = repo(options);
  project.write("package.json", MANIFEST);
  return project;
}

describe.each([
  ["plain", repo],
  ["husky", nodeProject],
])("%s", (mode, make) => {
  test("installs before the first commit, once, and uninstalls to the byte", () => {
    const project = make({ name: "a path with spaces" });
    const before = project.snapshot();
    expect(project.out("install-hooks")).toContain("created .mkchlog.yml");
    expect(project.exists(".husky/_/commit-msg")).toBe(mode === "husky");
    const installed = project.snapshot();
    expect(project.mkchlog("install-hooks")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringContaining("nothing changed"),
    });
    expect(project.snapshot()).toEqual(installed);
    expectGuarded(project);
    project.out("uninstall-hooks");
    expect(project.snapshot()).toEqual(before);
  });

  test("hooks that were there keep running, pre-push with its stdin, and come back", () => {
    const project = make();
    const log = new Folder();
    project.addRemote();
    project.write(".git/hooks/helper.sh", `log='${log.path("log")}'`);
    for (const hook of ["commit-msg", "pre-commit"])
      project.script(`.git/hooks/${hook}`, '. "$(dirname "$0")/helper.sh"; basename "$0" >>"$log"');
    project.script(".git/hooks/pre-push", `echo "$1 $(cat)" >'${log.path("push")}'`);
    const before = project.snapshot(/^\.git\/(?!hooks)/);
    project.out("install-hooks");
    expect(project.tryCommit(SKIP).status).toBe(0);
    expect(log.read("log")).toBe("pre-commit\ncommit-msg\n");
    const bad = project.commit("No block");
    expect(project.tryGit("push", "origin", "main").stderr).toContain("[missing-changelog]");
    expect(log.read("push")).toContain(`origin refs/heads/main ${bad}`);
    project.out("uninstall-hooks");
    expect(project.snapshot(/^\.git\/(?!hooks)/)).toEqual(before);
  });

  test("from a subfolder, after the copy that ran it is gone, and without node on PATH", () => {
    const project = make();
    const cache = new Folder();
    for (const name of ["bin", "dist", "package.json", "node_modules/husky"])
      fs.cpSync(`${ROOT}/${name}`, cache.path(name), { recursive: true });
    project
      .sub("deep/down")
      .must(process.execPath, [cache.path("bin/mkchlog.cjs"), "install-hooks"]);
    cache.remove(".");
    expect(project.exists(".mkchlog.yml")).toBe(true);
    project.env.PATH = pathWithoutNode();
    expectGuarded(project);
  });

  test("in a worktree", () => {
    const project = make();
    project.git("add", ".");
    project.commit(SKIP);
    const tree = new Folder().sub("tree");
    project.git("worktree", "add", "-q", tree.dir);
    tree.out("install-hooks");
    tree.config("sections: {own: Own}");
    expectGuarded(tree);
    expect(tree.sub("below").tryCommit(entry("X", "own")).status).toBe(0);
  });

  test("in a submodule, leaving its parent alone", () => {
    const [parent, child] = [repo(), make()];
    child.git("add", ".");
    child.commit(SKIP);
    parent.git("-c", "protocol.file.allow=always", "submodule", "-q", "add", child.dir, "child");
    parent.sub("child").out("install-hooks");
    expectGuarded(parent.sub("child"));
    expect(parent.tryCommit("No block").status).toBe(0);
  });

  test("a global hooks folder is left alone, and the advice works", () => {
    const [project, home] = [make(), new Folder()];
    project.env.GIT_CONFIG_GLOBAL = home.write(
      "gitconfig",
      `[core]\nhooksPath = ${home.sub("hooks").dir}\n`,
    );
    const before = [home.snapshot(), project.snapshot()];
    const { status, stderr } = project.mkchlog("install-hooks");
    expect([status, home.snapshot(), project.snapshot()]).toEqual([2, ...before]);
    project.sh(/git config --local .*/.exec(stderr)[0]);
    project.out("install-hooks");
    expectGuarded(project);
  });
});

test("plain hooks add only the configuration to the work tree", () => {
  const project = nodeProject();
  project.out("install-hooks", "--plain");
  expect(project.git("status", "--short")).toBe("?? .mkchlog.yml\n?? package.json");
  expect(project.read("package.json")).toBe(MANIFEST);
});

test("a package below the git root, with its own configuration", () => {
  const project = repo();
  project.write("web/package.json", MANIFEST);
  project.sub("web").config("sections: {own: Own}");
  project.sub("web").out("install-hooks");
  expect(project.git("config", "core.hooksPath")).toBe("web/.husky/_");
  expectGuarded(project);
  expect(project.tryCommit(entry("X", "own")).status).toBe(0);
});

test("beside husky's own hooks, which keep their stdin and outlast uninstalling", () => {
  const project = repo();
  project.addRemote();
  project.write("package.json", '{"scripts": {"prepare": "husky"}}');
  project.must(process.execPath, [`${ROOT}/node_modules/husky/bin.js`]);
  project.write(".husky/commit-msg", 'echo theirs "$1" >.git/ran\nexit 0\n');
  project.write(".husky/pre-push", "cat >.git/refs-seen\n");
  const before = project.snapshot();
  project.out("install-hooks");
  expectGuarded(project);
  expect(project.read(".git/ran")).toBe("theirs .git/COMMIT_EDITMSG\n");
  project.git("push", "-q", "origin", "main");
  expect(project.read(".git/refs-seen")).toContain(project.head());
  project.commit("No block");
  expect(project.tryGit("push", "origin", "main").status).toBe(1);
  project.out("uninstall-hooks");
  expect(project.snapshot()).toEqual(before);
});

test("an earlier hook that fails still stops the commit", () => {
  const project = repo();
  project.script(".git/hooks/commit-msg", "echo refused >&2; exit 3");
  project.out("install-hooks");
  expect(project.tryCommit(SKIP)).toMatchObject({ status: 1, stderr: "refused\n" });
});

test("old commits fail neither check nor the first push, and their entries are kept", () => {
  const project = repo();
  project.addRemote();
  project.commit("Old");
  project.git("branch", "side");
  project.add("Early entry");
  project.commit("Old too");
  project.commit("Half an entry\n\nchangelog:\n  section: features\n");
  project.git("switch", "-q", "side");
  project.commit("Old, on a branch");
  project.git("switch", "-q", "main");
  project.out("install-hooks");
  expect(project.mkchlog("check").status).toBe(0);
  expect(project.tryGit("push", "--all", "origin").status).toBe(0);
  expect(project.titles()).toEqual(["Half an entry", "Early entry"]);
  project.commit("New, without a block");
  expect(project.mkchlog("check").status).toBe(1);
});

test("a hook prefers the project's install, then PATH, then its own copy, then says how to fix it", () => {
  const [project, bin] = [repo(), new Folder()];
  project.out("install-hooks");
  project.env.PATH = `${bin.dir}:${dirname(process.execPath)}:${pathWithoutNode()}`;
  project.write("node_modules/mkchlog/bin/mkchlog.cjs", 'console.error("project")');
  bin.script("mkchlog", "echo path >&2");
  expect(project.tryCommit("X").stderr).toBe("project\n");
  project.remove("node_modules");
  expect(project.tryCommit("X").stderr).toBe("path\n");
  bin.remove("mkchlog");
  project.remove(".git/mkchlog/copy");
  expect(project.tryCommit(SKIP)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("mkchlog install-hooks"),
  });
  expect(project.read(".git/mkchlog-rejected")).toBe(SKIP);
});

test("a configuration that exists or was edited is never touched", () => {
  const project = repo();
  project.out("install-hooks");
  project.config("inherit: all\n");
  project.out("install-hooks");
  project.out("uninstall-hooks");
  expect(project.read(".mkchlog.yml")).toBe("inherit: all\n");
});

test("the committed hooks survive a checkout with CRLF", () => {
  const project = nodeProject();
  project.out("install-hooks");
  project.git("add", ".");
  project.commit(SKIP);
  const clone = project.clone("-c", "core.autocrlf=true");
  clone.out("install-hooks", "--clone-only");
  expect(clone.read("package.json")).toContain("\r\n");
  expect(clone.git("status", "--short")).toBe("");
  expectGuarded(clone);
});
