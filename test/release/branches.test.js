const { repo, SKIP } = require("../support/repo");

function released(config) {
  const made = repo({ config });
  made.write("package.json", '{ "version": "1.0.0" }\n');
  made.write("CHANGELOG.md", "# Changelog\n\n## Unreleased\n\n## 1.0.0\n\nFirst.\n");
  made.git("add", ".");
  made.commit(SKIP);
  made.tag("v1.0.0");
  return made;
}

const fix = (made, title, file = title) =>
  made.commit(`${title}\n\nchangelog: fixes`, { files: [`lib/${file}`] });
const notes = (made) => made.git("tag", "-l", "--format=%(contents)", made.git("describe"));

describe.each([
  ["rebased", (made) => made.git("cherry-pick", "v1.0.0..develop")],
  [
    "squashed",
    (made) => {
      made.git("merge", "--squash", "develop");
      made.git("commit", "--no-edit");
    },
  ],
])("develop is %s into main, released and merged back", (_, bringIn) => {
  function cycle(config, beforeMergingBack = () => {}) {
    const made = released(config);
    made.git("switch", "-qc", "develop");
    made.commit("Export\n\nchangelog: features", { files: ["lib/export"] });
    fix(made, "Fix a typo");
    made.git("switch", "-q", "main");
    made.commit(SKIP);
    bringIn(made);
    made.out("release");
    made.git("switch", "-q", "develop");
    beforeMergingBack(made);
    made.git("merge", "-X", "ours", "--no-edit", "main");
    return made;
  }

  test("the next release has only what is new, also in gen", () => {
    const made = cycle();
    fix(made, "Open empty files");
    expect(made.mkchlog("release").stderr).toContain("a rebased or squashed copy is released");
    expect(notes(made)).toMatch(/^v1\.1\.1\n(?![^]*(Export|typo))[^]*Open empty files/);
    expect(made.titles("v1.1.1")).toEqual(["Open empty files"]);
    expect(made.releases("--all")[0]).toEqual(["1.1.1", "Open empty files"]);
  });

  test("a later commit that repeats a title is listed", () => {
    const after = cycle();
    fix(after, "Fix a typo");
    expect(after.titles()).toEqual(["Fix a typo"]);
    expect(cycle(undefined, (made) => fix(made, "Fix a typo")).titles()).toEqual(["Fix a typo"]);
  });

  test("a project of a monorepo has only what is new", () => {
    const made = cycle({ projects: { lib: { dirs: ["lib"] }, web: { dirs: ["web"] } } });
    fix(made, "Open empty files");
    made.out("release");
    expect(notes(made)).toMatch(/^v1\.1\.1\n(?![^]*(Export|typo))/);
  });
});

test("another change with the same title, from a branch that is merged late, is listed", () => {
  const made = released();
  made.git("switch", "-qc", "side");
  made.commit("Fix a typo\n\nchangelog: fixes", { files: ["lib/one", "lib/other"] });
  made.git("switch", "-q", "main");
  fix(made, "Fix a typo", "other");
  made.out("release");
  made.git("merge", "-X", "ours", "--no-edit", "side");
  expect(made.titles()).toEqual(["Fix a typo"]);
});

test("a fix that only an older line has released is listed", () => {
  const made = released();
  made.add("Export");
  made.out("release");
  const sha = fix(made, "Open empty files");
  made.git("switch", "-qc", "1.0.x", "v1.0.0");
  made.git("cherry-pick", sha);
  made.out("release");
  made.git("switch", "-q", "main");
  made.out("release");
  expect(notes(made)).toMatch(/^v1\.1\.1\n[^]*Open empty files/);
});

test.each([
  ["fixes", "v1.0.2"],
  ["features", "v1.1.1"],
])("after a released hotfix of %s is squashed into main comes %s", (section, next) => {
  const made = released();
  made.git("switch", "-qc", "hotfix");
  made.add("Stop the crash", { section });
  made.out("release");
  made.git("switch", "-q", "main");
  made.git("merge", "--squash", "hotfix");
  made.git("commit", "--no-edit");
  expect(made.mkchlog("release").status).toBe(1);
  fix(made, "Open empty files");
  expect(made.out("next-version")).toBe(`${next.slice(1)}\n`);
  made.out("release");
  expect(made.git("describe")).toBe(next);
  expect(made.read("CHANGELOG.md").match(/Stop the crash/g)).toHaveLength(1);
});

test("a squashed hotfix leaves the other unreleased entries, also those with a part of its words", () => {
  const made = released();
  made.add("Stop");
  made.git("switch", "-qc", "hotfix", "v1.0.0");
  fix(made, "Stop the crash");
  made.out("release");
  made.git("switch", "-q", "main");
  made.git("merge", "--squash", "hotfix");
  made.git("commit", "--no-edit");
  made.out("release");
  expect(notes(made)).toMatch(/^v1\.1\.0\n[^]*- Stop$/);
});

test("the text that pre-releases took from under Unreleased is in the final release", () => {
  const made = released();
  for (const [text, pre] of [
    ["Export", "beta"],
    ["Import", "rc"],
  ]) {
    const added = `## Unreleased\n\n### Added\n\n- ${text}\n`;
    made.write("CHANGELOG.md", made.read("CHANGELOG.md").replace("## Unreleased\n", added));
    made.git("commit", "-am", SKIP);
    made.out("release", "--pre", pre);
  }
  expect(notes(made)).toMatch(/^v1\.1\.0-rc\.0\n(?![^]*Export)/);
  made.out("release");
  expect(made.read("CHANGELOG.md")).toMatch(
    /## 1\.1\.0\n\n### Added\n\n- Export\n- Import\n\n## 1\.1\.0-rc/,
  );
});

test("the last tag tells the version in a listed file from other numbers", () => {
  const made = repo({ config: { "version-files": ["build.xml"] } });
  made.write("build.xml", "<model>4.0.0</model><version>1.2.3</version>");
  made.git("add", ".");
  made.commit(SKIP);
  made.tag("v1.2.3");
  fix(made, "Open empty files");
  made.out("release", "--pre", "rc");
  made.out("release");
  expect(made.git("show", "v1.2.4:build.xml")).toBe("<model>4.0.0</model><version>1.2.4</version>");
});
