const { Folder, repo, SKIP } = require("./repo");

/** What git itself or a package manager changes. The remote's entries in .git/config are there from the start. */
const NOT_COMPARED =
  /^\.git\/(?!hooks|config$|mkchlog(?!-rejected))|(?:^|\/)(?:node_modules|\.yarn)(?:\/|$)/;

/**
 * The test that every set-up must pass: the owner installs, a teammate clones and installs, both
 * are guarded, the other tool's hook still runs, and uninstalling restores every byte.
 *
 * - `create(project, otherHook)` writes the project as it is before mkchlog. `otherHook` is a shell
 *   command for the other tool to run on each commit; leave it out if there is no other tool.
 * - `setUpClone(clone)` is what everybody does in a fresh clone, such as `npm install`.
 * - `install(owner)` and `uninstall(owner)` default to mkchlog's commands.
 * - `env` is for every command, and `except` matches further files that need not come back.
 */
function expectSetUpWorks({
  create,
  setUpClone,
  install = (owner) => owner.out("install-hooks"),
  uninstall = (owner) => owner.out("uninstall-hooks"),
  env = {},
  except = /^$/,
}) {
  const log = new Folder();
  const otherHook = create.length > 1 ? log.script("other-hook", `: >'${log.path("ran")}'`) : null;
  const snapshot = (project) =>
    project.snapshot({ test: (name) => NOT_COMPARED.test(name) || except.test(name) });
  const commitAll = (project) => {
    project.git("add", ".");
    project.commit(SKIP);
    project.git("push", "-q", "--no-verify", "origin", "main");
  };
  const expectOtherHookRuns = (project) => {
    if (log.exists("ran")) log.remove("ran");
    project.git("add", project.write("work.txt", project.head()));
    expect(project.tryCommit(SKIP)).toMatchObject({ status: 0 });
    expect(log.exists("ran")).toBe(otherHook !== null);
  };

  const owner = repo({ config: "sections: { features: Features }\n" });
  owner.env = { ...env };
  const remote = owner.addRemote();
  owner.write(".gitignore", "node_modules\n.yarn\n.pnp.*\n");
  create(owner, otherHook);
  setUpClone(owner);
  commitAll(owner);
  const before = snapshot(owner);

  install(owner);
  commitAll(owner);
  const teammate = remote.clone();
  teammate.env = { ...env };
  setUpClone(teammate);
  expect(teammate.git("status", "--porcelain")).toBe("");

  for (const [branch, project] of Object.entries({ owner, teammate })) {
    const push = () => project.tryGit("push", "origin", `HEAD:refs/heads/${branch}`);
    expect(project.mkchlog("doctor")).toMatchObject({ status: 0 });
    expectRejected(project.tryCommit("No block"));
    expectOtherHookRuns(project);
    expect(push()).toMatchObject({ status: 0 });
    project.commit("No block", { files: ["bad.txt"] });
    expectRejected(push());
    project.git("reset", "-q", "--hard", "origin/main");
  }

  uninstall(owner);
  expect(snapshot(owner)).toEqual(before);
  expectOtherHookRuns(owner);
  return { owner, teammate };
}

function expectRejected({ status, stdout, stderr }) {
  expect(stdout + stderr).toContain("[missing-changelog]");
  expect(status).not.toBe(0);
}

module.exports = { expectRejected, expectSetUpWorks };
