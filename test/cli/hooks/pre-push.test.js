const { repo, SKIP } = require("../../support/repo");

function pushed() {
  const project = repo();
  const remote = project.addRemote();
  project.out("install-hooks");
  project.commit(SKIP, { files: ["first"] });
  project.git("push", "-q", "origin", "main");
  return [project, remote];
}

test("a commit that commit-msg never saw is caught, and passes once amended", () => {
  const [project, remote] = pushed();
  const bad = project.commit("No block");
  const { status, stderr } = project.tryGit("push", "origin", "main");
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${bad.slice(0, 7)}:1:1 error`)]);
  expect(stderr).toContain("run: mkchlog fix\n");
  project.tryCommit(SKIP, "--amend");
  project.git("push", "origin", "main");
  expect(remote.head()).toBe(project.head());
});

test("every pushed ref is checked, a new branch and a tag too", () => {
  const [project] = pushed();
  project.git("switch", "-qc", "side");
  project.commit("No block");
  project.tag("t", "2026-02-01T00:00:00Z");
  project.git("switch", "-q", "main");
  project.add("Good");
  expect(project.tryGit("push", "origin", "main", "side").status).toBe(1);
  expect(project.tryGit("push", "origin", "t").status).toBe(1);
  expect(project.tryGit("push", "origin", "side@{0 seconds ago}:refs/heads/x").status).toBe(1);
  expect(project.tryGit("push", "origin", "main").status).toBe(0);
});

test("commits that a remote has are not the pusher's, after a rebase too", () => {
  const [project] = pushed();
  project.git("switch", "-qc", "topic");
  project.add("Mine");
  project.git("push", "-q", "origin", "topic");
  project.git("switch", "-q", "main");
  project.commit("Theirs, without a block", { files: ["theirs"] });
  project.git("push", "-q", "--no-verify", "origin", "main");
  project.git("rebase", "-q", "main", "topic");
  expect(project.tryGit("push", "-f", "origin", "topic").status).toBe(0);
  project.addRemote("fork");
  expect(project.tryGit("push", "fork", "topic").status).toBe(0);
});

test("a remote commit that this clone lacks hides nothing", () => {
  const [project, remote] = pushed();
  const other = remote.clone();
  other.commit("Elsewhere");
  other.git("push", "-q");
  project.commit("No block");
  expect(project.tryGit("push", "-f", remote.dir, "main").stderr).toContain(
    "1 commit must be fixed",
  );
});

test("nothing to push, a deletion, notes and a tag on a blob pass", () => {
  const [project] = pushed();
  project.git("tag", "blob", "HEAD:first");
  project.git("notes", "add", "-m", "A note");
  for (const refs of [["main"], ["main:gone"], [":gone"], ["blob"], ["refs/notes/commits"]]) {
    expect(project.tryGit("push", "origin", ...refs).status).toBe(0);
  }
});

test("a fixup commit warns here and fails check", () => {
  const [project] = pushed();
  project.commit("fixup! Tidy up");
  expect(project.tryGit("push", "origin", "main")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("[autosquash-commit]"),
  });
  expect(project.mkchlog("check").status).toBe(1);
});

test("an autosquash and a cherry-pick keep their entries and pass", () => {
  const [project] = pushed();
  project.git("switch", "-qc", "side");
  project.add("One");
  project.commit("squash! Work on One\n\nMore prose.\n", { files: ["more"] });
  project.must("git", ["rebase", "-q", "-i", "--autosquash", "main"], {
    env: { GIT_EDITOR: "true" },
  });
  project.git("switch", "-q", "main");
  project.git("cherry-pick", "-x", "side");
  expect(project.tryGit("push", "origin", "main").status).toBe(0);
  expect(project.titles()).toEqual(["One"]);
});
