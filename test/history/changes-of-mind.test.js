const { entry, repo, SKIP } = require("../support/repo");

function withEntry() {
  const project = repo();
  project.add("Kept");
  return [project, project.add("Tried")];
}

function revert(project, ...args) {
  project.git("revert", "--no-edit", ...args);
  return project.head();
}

test.each([[[]], [["--reference"]]])(
  "a commit disappears with its revert %j, and comes back with the revert's",
  (flags) => {
    const [project, sha] = withEntry();
    const undo = revert(project, ...flags, sha);
    expect([project.titles("--strict"), project.mkchlog("check").status]).toEqual([["Kept"], 0]);
    revert(project, ...flags, undo);
    expect(project.titles("--strict")).toEqual(["Tried", "Kept"]);
  },
);

test("a revert with its own entry is listed", () => {
  const [project, sha] = withEntry();
  project.commit(`Undo\n\nThis reverts commit ${sha}.\n\n${entry("Withdrawn")}`);
  expect(project.titles()).toEqual(["Withdrawn", "Kept"]);
});

test("reverting a released change is never silent, and leaves that release alone", () => {
  const [project, sha] = withEntry();
  const skipped = project.commit(SKIP, { files: ["x"] });
  project.tag("v1.0.0");
  revert(project, skipped);
  expect(project.mkchlog("gen").stderr).toBe("");
  const undo = revert(project, sha);
  expect(project.mkchlog("gen").stderr).toContain(`this reverts ${sha.slice(0, 7)}`);
  project.config({ overrides: { [undo]: { section: "breaking", title: "Tried is gone" } } });
  expect(project.releases("--all", "--strict")).toEqual([
    [null, "Tried is gone"],
    ["1.0.0", "Tried", "Kept"],
  ]);
  project.tag("v2.0.0");
  revert(project, undo);
  expect(project.titles()).toEqual(["Tried"]);
});

test("a reverted merge takes all that it brought in", () => {
  const [project] = withEntry();
  project.git("switch", "-qc", "topic");
  project.add("One");
  project.add("Two");
  project.git("switch", "-q", "main");
  project.add("Beside");
  const merge = project.merge("topic");
  const undo = revert(project, "-m", "1", merge);
  expect(project.titles()).toEqual(["Beside", "Tried", "Kept"]);
  revert(project, undo);
  expect(project.titles()).toEqual(["Beside", "Two", "One", "Tried", "Kept"]);
  project.tag("v1.0.0");
  revert(project, "-m", "1", merge);
  expect(project.mkchlog("gen").stderr).toContain("[released-revert]");
});

test("an entry that a cherry-pick and a merge repeat is listed once", () => {
  const [project] = withEntry();
  project.git("switch", "-qc", "topic");
  const first = project.add("Twice");
  project.git("switch", "-q", "main");
  project.git("cherry-pick", "-x", first);
  project.merge("topic", entry("Twice"));
  expect(project.titles()).toEqual(["Twice", "Tried", "Kept"]);
  expect(project.entries()[0]).toMatchObject({
    commit: { sha: first },
    repeatedIn: [expect.any(String), expect.any(String)],
  });
});

test("overrides correct or skip a pushed commit, for check too", () => {
  const [project, tried] = withEntry();
  const [typo, bare] = [project.commit(entry("Typo", "fxies")), project.commit("Bare")];
  project.config({
    overrides: {
      [tried.slice(0, 7)]: "skip",
      [typo]: { section: "fixes" },
      [bare]: { section: "docs", title: "Better words", "title-is-enough": true },
    },
  });
  expect(project.mkchlog("check")).toMatchObject({ status: 0, stdout: "" });
  expect(project.titles("--strict")).toEqual(["Kept", "Typo", "Better words"]);
});
