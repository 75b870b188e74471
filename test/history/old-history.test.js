// The everyday commands must not depend on how long the history below the release is.
const { repo, SKIP } = require("../support/repo");

/** A release on top of 3,000 commits. The first commit is deleted, so reading them all fails. */
function withLostStart() {
  const project = repo();
  const first = project.commit(SKIP);
  const commits = Array.from({ length: 3000 }, (_, index) =>
    [
      "commit refs/heads/main",
      `committer Maintainer <maintainer@example.com> ${1767268900 + Math.floor(index / 100)} +0000`,
      `data <<END\nOld work (#${index + 1})\n\nchangelog: fixes\nEND`,
      ...(index === 0 ? [`from ${first}`] : []),
      "",
    ].join("\n"),
  );
  project.must("git", ["fast-import", "--quiet"], { input: commits.join("\n") });
  project.tag("v1.0.0");
  project.remove(`.git/objects/${first.slice(0, 2)}/${first.slice(2)}`);
  return project;
}

test.each(["Merge branch 'topic'", "Merged PR 4000: Export"])(
  "a release with a problem and the merge %j is read without the old history",
  (subject) => {
    const project = withLostStart();
    project.git("switch", "-qc", "topic", "HEAD~20");
    project.add("Export");
    const bad = project.commit("No entry").slice(0, 7);
    project.git("switch", "-q", "main");
    project.merge("topic", subject);
    const revert = project.commit('Revert "Old work"\n\nReverts #2990').slice(0, 7);

    expect(project.mkchlog("gen", "--all").stderr).toContain("git log failed");
    const { stdout, stderr } = project.mkchlog("gen");
    expect(stdout).toContain("* Export");
    expect(stderr).toContain(bad);
    expect(stderr).toMatch(new RegExp(`${revert} .* which an earlier release has`));
    for (const range of [[], ["v1.0.0.."]])
      expect(project.mkchlog("check", ...range)).toMatchObject({
        status: 1,
        stdout: expect.stringContaining(bad),
      });
    expect(project.out("next-version")).toBe("1.1.0\n");
    project.out("release");
    expect(project.out("gen", "v1.1.0")).toContain("* Export");
  },
);

test("among thousands of tags, a low one on another branch still takes its commits", () => {
  const project = repo();
  project.add("First");
  project.git("branch", "hotfix");
  const commits = Array.from({ length: 2100 }, (_, index) =>
    [
      "commit refs/heads/main",
      `committer Maintainer <maintainer@example.com> ${1767268900 + Math.floor(index / 100)} +0000`,
      `data <<END\n${SKIP}END`,
      ...(index === 0 ? [`from ${project.head()}`] : []),
      `reset refs/tags/v2.${index}.0\nfrom refs/heads/main\n`,
    ].join("\n"),
  );
  project.must("git", ["fast-import", "--quiet"], { input: commits.join("\n") });
  project.git("switch", "-q", "hotfix");
  const fix = project.add("Released fix");
  project.commit(SKIP);
  project.tag("v1.0.1");
  project.git("switch", "-q", "main");
  project.merge(fix);
  project.add("New");
  expect(project.changelog().releases).toMatchObject([{ previousTag: "v2.2099.0" }]);
  expect(project.titles()).toEqual(["New"]);
});

describe("another project's history", () => {
  function twoProjects() {
    const [project, library] = [repo(), repo()];
    project.env = { GIT_MERGE_AUTOEDIT: "no" };
    project.add("Ours");
    library.commit("First", { files: ["a"] });
    return [project, library];
  }

  test("needs no entries when git subtree added it in an earlier release", () => {
    const [project, library] = twoProjects();
    project.git("subtree", "add", "--prefix=lib", library.dir, "main");
    project.tag("v1.0.0");
    library.commit("Second", { files: ["b"] });
    project.git("subtree", "pull", "--prefix=lib", library.dir, "main");
    const bad = project.commit("No entry").slice(0, 7);
    for (const args of [["gen"], ["gen", "--all"], ["check"], ["check", "v1.0.0.."]]) {
      const { stdout, stderr } = project.mkchlog(...args);
      expect(stdout + stderr).toContain(bad);
      expect(stdout + stderr).not.toMatch(/First|Second/);
    }
  });

  test("needs entries when it is merged without git subtree", () => {
    const [project, library] = twoProjects();
    project.tag("v1.0.0");
    project.git("fetch", "-q", library.dir, "main");
    project.git("merge", "-q", "--allow-unrelated-histories", "-m", "Take it in", "FETCH_HEAD");
    for (const args of [["gen"], ["gen", "--all"], ["check"], ["check", "v1.0.0.."]]) {
      const { stdout, stderr } = project.mkchlog(...args);
      expect(stdout + stderr).toContain("First");
    }
  });
});

test("warnings about the newest release come first, and older ones are summed up by kind", () => {
  const project = repo();
  const features = Array.from({ length: 12 }, (_, index) => project.add(`Feature ${index}`));
  project.tag("v1.0.0");
  for (const sha of features.slice(1)) project.git("revert", "--no-edit", sha);
  for (let index = 0; index < 11; index++) project.commit(`Bare ${index}`);
  project.tag("v2.0.0");
  project.git("revert", "--no-edit", features[0]);
  project.commit("Work\n\nchangelog: fxies");
  project.commit("Bare again");
  project.add("New");

  expect(project.mkchlog("gen", "--all").stderr.trim().split("\n")).toEqual(
    [
      /"Bare again".*\[missing-changelog\]$/,
      /\[unknown-section\]; did you mean "fixes"\?$/,
      /Feature 0.*\[released-revert\]; tell users/,
      /11 commits in older releases could not be used \[missing-changelog\]: .* and 1 more/,
      /11 commits in older releases revert a released change.*"mkchlog gen v2\.0\.0" lists/,
      /mkchlog edit COMMIT$/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(project.mkchlog("gen", "v2.0.0").stderr.match(/\[released-revert\]/g)).toHaveLength(11);
});
