const { check } = require("mkchlog");
const { repo, SKIP } = require("../support/repo");

function onBranch() {
  const project = repo({ config: "require: branch\n" });
  project.add("Old");
  project.tag("v1.0.0");
  return project;
}

test("the hooks let a commit without an entry pass, but not a broken one", () => {
  const project = onBranch();
  project.addRemote();
  project.out("install-hooks");
  expect(project.tryCommit("WIP").status).toBe(0);
  expect(project.tryGit("push", "origin", "main").status).toBe(0);
  const broken = "Add\n\nchangelog:\n  section: featrues\n  title: A\n  description: B";
  expect(project.tryCommit(broken).status).toBe(1);
  project.commit(broken);
  expect(project.tryGit("push", "origin", "main").stderr).toContain("unknown-section");
});

test("check fails once for a range without an entry, in every format", async () => {
  const project = onBranch();
  project.commit("WIP");
  const sha = project.commit("More");
  project.commit("1.0.1");
  expect((await check({ cwd: project.dir })).diagnostics).toMatchObject([
    { commit: sha, rule: "missing-changelog", severity: "error" },
  ]);
  for (const format of ["text", "json", "github", "gitlab"]) {
    const { status, stdout } = project.mkchlog("check", "--format", format);
    expect([status, stdout.match(/no commit of this range/g).length]).toEqual([1, 1]);
  }
  project.tag("v1.0.1");
  project.add("New");
  expect(project.mkchlog("check", "v1.0.1").status).toBe(1);
  expect(project.mkchlog("check", "v1.0.0..HEAD").status).toBe(0);
  expect(project.mkchlog("gen", "v1.0.0..HEAD")).toMatchObject({ status: 0, stderr: "" });
});

test.each([[[]], [["1.0.1"]], [["WIP", SKIP, "More"]], [[SKIP, "fixup! Tidy"]]])(
  "check passes %j",
  (messages) => {
    const project = onBranch();
    for (const message of messages) project.commit(message);
    expect(project.mkchlog("check", "v1.0.0..HEAD").status).toBe(0);
  },
);

test("check --message wants an entry in a squash's text, but not in git's own file", () => {
  const project = onBranch();
  const status = (name) =>
    project.mkchlog("check", "--message", project.write(name, "WIP\n")).status;
  expect([status("squash.txt"), status(".git/COMMIT_EDITMSG")]).toEqual([1, 0]);
});

test("a rejected WIP commit mentions the setting", () => {
  const project = repo();
  project.out("install-hooks");
  expect(project.tryCommit("WIP").stderr).toContain("require: branch");
  expect(project.tryCommit("Wipe the cache").stderr).not.toContain("require: branch");
});

test("gen drops an entry that a squash reverts", () => {
  const project = onBranch();
  const sha = project.add("Import");
  project.add("Export");
  project.commit(`Tidy (#2)\n\n* Tidy\n\n* Revert "Import"\n\nThis reverts commit ${sha}.\n`);
  expect(project.out("gen")).toBe("## New features\n\n* Export\n");
});
