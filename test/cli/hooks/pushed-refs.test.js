const { BIN, Folder, entry, repo, SKIP } = require("../../support/repo");

const push = (project, ...args) => project.tryGit("push", ...args);
const PASSES = { status: 0 };
const rejects = (text) => ({ status: 1, stderr: expect.stringContaining(text) });
const sections = (id) => ({ sections: { [id]: { title: id } } });

function commitConfig(project, settings, name = ".mkchlog.yml") {
  project.write(name, JSON.stringify(settings));
  project.git("add", name);
  project.commit(SKIP);
}

function adopted() {
  const project = repo();
  const remote = project.addRemote();
  commitConfig(project, {});
  project.git("push", "-q", "origin", "main");
  project.out("install-hooks", "--plain");
  return [project, remote];
}

describe("commits that the remote has", () => {
  function singleBranchClone() {
    const [owner, remote] = adopted();
    owner.commit("Old, without an entry");
    owner.tag("old", "2026-02-01T00:00:00Z");
    owner.git("push", "-q", "--no-verify", "origin", "old");
    owner.git("switch", "-qc", "side", "origin/main");
    owner.commit("Theirs, without an entry");
    owner.git("push", "-q", "--no-verify", "origin", "side");
    const clone = remote.clone("--single-branch");
    clone.out("install-hooks");
    return [clone, remote];
  }

  test.each(["old", "side"])("a branch from the fetched %s passes, a local tag does not", (ref) => {
    const [clone, remote] = singleBranchClone();
    clone.git("fetch", "-q", "origin", ref);
    clone.git("switch", "-qc", "mine", "FETCH_HEAD");
    clone.add("Mine");
    for (const to of [["origin", "mine"], ["-u"], [remote.dir, "mine"]]) {
      const args = ["-c", "push.default=current", "push", "--dry-run", ...to];
      expect(clone.tryGit(...args)).toMatchObject(PASSES);
    }
    clone.commit("No entry");
    clone.tag("local");
    clone.add("More");
    expect(push(clone, "origin", "mine")).toMatchObject(rejects("1 commit must be fixed"));
  });

  test("the remote is asked only before a rejection, which says if that failed", () => {
    const [project] = adopted();
    const args = ["hook", "pre-push", "origin", project.path("gone")];
    const env = { GIT_TRACE: new Folder().path("trace") };
    const hook = () =>
      project.mkchlogWith({ env, input: `x ${project.head()} refs/heads/x 0000\n` }, ...args);
    project.add("Good");
    expect(hook()).toMatchObject(PASSES);
    expect(project.must("cat", [env.GIT_TRACE])).not.toContain("ls-remote");
    project.commit("No entry");
    expect(hook()).toMatchObject(rejects("The remote could not be asked"));
  });
});

describe("each ref has its own configuration", () => {
  /** Each branch has a commit that only its own configuration accepts. `old` is checked out. */
  function diverged(name, wrap = (settings) => settings) {
    const [project] = adopted();
    project.git("branch", "old");
    for (const branch of ["main", "old"]) {
      project.git("switch", "-q", branch);
      commitConfig(project, wrap(sections(branch)), name);
      project.add(branch, { section: branch });
    }
    return project;
  }

  test("alone and together", () => {
    const project = diverged();
    expect(push(project, "-n", "origin", "main")).toMatchObject(PASSES);
    expect(push(project, "-n", "origin", "main", "old")).toMatchObject(PASSES);
    project.git("switch", "-q", "main");
    project.add("Wrong", { section: "old" });
    project.git("switch", "-q", "old");
    expect(push(project, "origin", "main", "old")).toMatchObject(rejects(":.mkchlog.yml was used"));
  });

  test.each([
    ["app/package.json", (mkchlog) => ({ mkchlog }), "MKCHLOG_PROJECT=app", ""],
    ["ci/log.yml", undefined, "", "--config ci/log.yml"],
  ])("in %s", (name, wrap, env, flag) => {
    const project = diverged(name, wrap);
    project.script(".git/hooks/pre-push", `${env} node "${BIN}" ${flag} hook pre-push "$@"`);
    expect(push(project, "origin", "main", "old")).toMatchObject(PASSES);
  });

  test("an uncommitted override counts, also for a tag that is pushed along", () => {
    const [project] = adopted();
    const bad = project.commit("No entry");
    project.tag("t");
    project.add("Good");
    project.out("edit", bad, "--skip");
    expect(push(project, "origin", "main", "t")).toMatchObject(PASSES);
  });

  test.each(["main", "old"])("a branch from before mkchlog, with %s checked out", (branch) => {
    const project = repo();
    project.addRemote();
    project.commit("Before mkchlog");
    project.git("branch", "old");
    project.out("install-hooks");
    project.git("add", ".mkchlog.yml");
    project.commit(SKIP);
    project.git("switch", "-q", branch);
    expect(push(project, "-n", "origin", "old")).toMatchObject(PASSES);
    project.git("switch", "-q", "old");
    project.commit("No entry");
    project.git("switch", "-q", branch);
    expect(push(project, "origin", "old")).toMatchObject(rejects("must be fixed"));
  });
});

test.each([[["--squash"]], [[]]])("git subtree with %j needs no entries", (flags) => {
  const [project] = adopted();
  const library = repo();
  library.commit("First", { files: ["a"] });
  const subtree = (...args) => project.git("subtree", ...args, "--prefix=lib", ...flags);
  project.env = { GIT_MERGE_AUTOEDIT: "no" };
  subtree("add", library.dir, "main");
  library.commit("Second", { files: ["b"] });
  subtree("pull", library.dir, "main");
  library.commit(entry("Third", "theirs"), { files: ["c"] });
  project.git("fetch", "-q", library.dir, "main");
  subtree("merge", "FETCH_HEAD", "-m", "Update the library");
  project.add("Ours");
  expect(push(project, "origin", "main")).toMatchObject(PASSES);
  expect(project.mkchlog("check")).toMatchObject(PASSES);
  expect(project.mkchlog("check", "HEAD~2..HEAD")).toMatchObject(PASSES);
  expect(project.mkchlog("gen")).toMatchObject({ status: 0, stderr: "" });

  // A branch that started before the subtree is still this project's.
  project.git("switch", "-qc", "side", "HEAD~4");
  const bad = project.commit("No entry", { files: ["side"] }).slice(0, 7);
  project.git("switch", "-q", "main");
  project.merge("side");
  expect(push(project, "origin", "main")).toMatchObject(rejects("1 commit must be fixed"));
  expect(project.mkchlog("check").status).toBe(1);
  expect(project.mkchlog("gen").stderr).toContain(bad);
});
