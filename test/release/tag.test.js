const { repo, SKIP } = require("../support/repo");

const manifest = (fields) => `${JSON.stringify({ version: "1.0.0", ...fields }, null, 2)}\n`;

/** 1.0.0 is released, a fix follows, and the branch `release` has 1.0.1 without a tag. */
function withReleaseBranch({ edit, files = {}, fixes = ["Empty files open again"] } = {}) {
  const project = repo({ config: "inherit: none\n" });
  const changelog = "# Changelog\n\n## 1.0.0\n\nFirst.\n";
  const all = { "package.json": manifest(), "CHANGELOG.md": changelog, ...files };
  for (const [name, text] of Object.entries(all)) project.write(name, text);
  project.git("add", ".");
  project.commit(SKIP);
  project.tag("v1.0.0");
  for (const title of fixes) project.add(title, { section: "fixes" });
  openRelease(project);
  if (edit) {
    project.write("CHANGELOG.md", edit(project.read("CHANGELOG.md")));
    project.git("commit", "-qam", SKIP);
  }
  project.git("switch", "-q", "main");
  return project;
}

function openRelease(project) {
  project.git("switch", "-qC", "release");
  project.out("release", "--no-tag");
}

/** Each returns the commit that brought the release in. */
const MERGES = {
  merge(project) {
    project.git("merge", "-q", "--no-ff", "-m", "Merge pull request #2 from a/release", "release");
    return project.head();
  },
  squash(project) {
    project.git("merge", "-q", "--squash", "release");
    return project.commit("Release (#2)\n\nchangelog: skip");
  },
  rebase(project) {
    const before = project.head();
    project.git("cherry-pick", "main..release");
    return project.git("rev-list", "--reverse", `${before}..`).split("\n")[0];
  },
};
const tagged = (project, name) => project.git("rev-parse", `${name}^{commit}`);
const json = (project, ...args) => JSON.parse(project.out(...args, "--format", "json"));

describe.each(Object.entries(MERGES))("after a %s", (_, merge) => {
  test("the commit that brought the release in is tagged, once, although later commits follow", () => {
    const project = withReleaseBranch();
    project.commit(SKIP, { files: ["unrelated"] });
    const commit = merge(project);
    project.write("package.json", manifest({ version: "1.1.0-dev" }));
    project.git("add", ".");
    project.add("Export");

    expect(project.mkchlog("release").stderr).toContain("mkchlog tag");
    expect(project.out("tag", "--dry-run")).toContain("Empty files open again");
    expect(project.git("tag")).toBe("v1.0.0");
    const body = expect.stringContaining("Empty files open again");
    expect(json(project, "tag")).toMatchObject({
      versions: [{ project: null, version: "1.0.1", tag: "v1.0.1", preRelease: false, body }],
      tags: [{ name: "v1.0.1", commit }],
    });
    expect(tagged(project, "v1.0.1")).toBe(commit);
    expect(json(project, "tag").versions).toEqual([]);
    expect(project.git("status", "--porcelain")).toBe("");
    expect(project.out("next-version")).toBe("1.1.0\n");
  });

  test("a feature that merged first stops check and tag, and release replaces the notes", () => {
    const project = withReleaseBranch({
      edit: (text) => text.replace(/(## .*1\.0\.1.*\n)/, "$1\nThanks for the reports.\n"),
    });
    expect(project.mkchlog("check", "main..release").status).toBe(0);
    const feature = project.add("Export").slice(0, 7);
    expect(project.mkchlog("check", "main..release")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/lack "Export".*outdated-release/),
    });

    merge(project);
    const refusal = project.mkchlog("tag");
    expect([refusal.status, project.git("tag")]).toEqual([2, "v1.0.0"]);
    expect(refusal.stderr).toContain(`the notes of 1.0.1 lack "Export" (${feature})`);

    openRelease(project);
    const text = project.read("CHANGELOG.md");
    expect(text).toMatch(
      /^# Changelog\n\n## 1\.1\.0.*\n\nThanks for the reports\.\n[^]*Export[^]*Empty files open again\n\n## 1\.0\.0/,
    );
    expect(text.match(/1\.0\.1|Empty files/g)).toEqual(["Empty files"]);
    project.git("switch", "-q", "main");
    const commit = merge(project);
    project.out("tag");
    expect([project.git("tag"), tagged(project, "v1.1.0")]).toEqual(["v1.0.0\nv1.1.0", commit]);
  });

  test("an entry that was reworded on the branch is not missing", () => {
    const project = withReleaseBranch({
      edit: (text) => text.replace("Empty files open again", "Opening an empty file works"),
    });
    const fix = project.head();
    merge(project);
    // Without the trailer, other words may as well be another change.
    if (merge === MERGES.squash) {
      expect(project.mkchlog("tag")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("--title"),
      });
      project.addRemote();
      project.git("push", "-q", "origin", "main");
      project.out("edit", fix, "--title", "Opening an empty file works");
    }
    expect(json(project, "tag").versions[0].body).toContain("Opening an empty file works");
  });
});

test("a release that keeps its version is tagged on the commit that completed it", () => {
  const project = withReleaseBranch();
  project.add("Empty files", { section: "fixes" });
  MERGES.squash(project);
  expect(project.mkchlog("tag").stderr).toContain('lack "Empty files" (');
  openRelease(project);
  project.git("switch", "-q", "main");
  const commit = MERGES.squash(project);
  project.out("tag");
  expect(tagged(project, "v1.0.1")).toBe(commit);
});

test("check fails a branch that merged main in, and its hint repairs the branch", () => {
  const project = withReleaseBranch();
  project.add("Export");
  project.git("switch", "-q", "release");
  project.merge("main");
  expect(project.mkchlog("check", "main..release").status).toBe(1);
  project.git("rebase", "-q", "main");
  project.out("release", "--no-tag");
  expect(project.mkchlog("check", "main..release").status).toBe(0);
});

test("the files of the commit are checked, and not those of a later one", () => {
  const project = withReleaseBranch();
  project.git("merge", "-q", "--squash", "release");
  project.git("checkout", "HEAD", "--", "package.json");
  project.commit(SKIP);
  project.git("checkout", "release", "--", "package.json");
  project.commit(SKIP);
  const { status, stderr } = project.mkchlog("tag");
  expect([status, project.git("tag")]).toEqual([2, "v1.0.0"]);
  expect(stderr).toContain("package.json has 1.0.0 in place of 1.0.1");
});

test.each([
  [
    "a heading that announced it",
    { "CHANGELOG.md": "## 1.0.1 (unreleased)\n\n## 1.0.0\n\n- First\n" },
  ],
  [
    "plain lines",
    { ".mkchlog.yml": "changelog: Changes.txt\n", "Changes.txt": "1.0.0 - 3 Nov 2025\nFirst\n" },
  ],
])("a release with %s is tagged", (_, files) => {
  const project = withReleaseBranch({ files, fixes: ["Totals round", "Margins are even"] });
  const commit = MERGES.squash(project);
  project.out("tag");
  expect(tagged(project, "v1.0.1")).toBe(commit);
});

test("a release is not tagged on its own branch, but on a maintenance branch it is", () => {
  const project = withReleaseBranch();
  project.git("switch", "-q", "release");
  expect(project.mkchlog("tag").stderr).toContain("not merged into it yet [unmerged-release]");
  project.git("switch", "-qc", "1.0.x", "v1.0.0");
  project.add("Totals round", { section: "fixes" });
  project.out("release", "--no-tag");
  project.out("tag");
  expect(tagged(project, "v1.0.1")).toBe(project.head());
});

test("a line written by hand is not taken for a similar entry that merged first", () => {
  const project = withReleaseBranch({
    edit: (text) =>
      text
        .replace("- Empty", "- Faster export of reports\n$&")
        .replace("* Empty", "* Faster export of reports\n$&"),
  });
  project.add("Export reports as CSV");
  MERGES.squash(project);
  expect(project.mkchlog("tag").stderr).toContain('lack "Export reports as CSV"');
});

test("a project without tags keeps a late entry, although the squash dropped the trailer", () => {
  const project = repo({ config: { projects: { all: { dirs: ["p/*"] } } } });
  project.write("package.json", JSON.stringify({ private: true, workspaces: ["p/*"] }));
  project.write("p/core/package.json", manifest({ name: "core" }));
  project.write("p/site/package.json", manifest({ name: "site", private: true }));
  project.write("p/site/CHANGELOG.md", "# Changelog\n");
  project.git("add", ".");
  project.commit(SKIP);
  project.tag("core@1.0.0");
  project.commit("New logo\n\nchangelog: fixes", { files: ["p/site/a"] });
  openRelease(project);
  project.git("switch", "-q", "main");
  project.commit("New footer\n\nchangelog: fixes", { files: ["p/site/b"] });
  MERGES.squash(project);
  project.out("release");
  expect(project.read("p/site/CHANGELOG.md").match(/New \w+/g)).toEqual(["New footer", "New logo"]);
});

test("a changeset that merged first is missing too", () => {
  const project = withReleaseBranch({ files: { "package.json": manifest({ name: "app" }) } });
  project.write(".changeset/a.md", '---\n"app": minor\n---\n\nPrint a report\n');
  project.git("add", ".");
  project.commit(SKIP);
  MERGES.merge(project);
  expect(project.mkchlog("tag").stderr).toContain('lack "Print a report" (.changeset/a.md)');
});

test("releases from before the set-up get no tag, and are never replaced", () => {
  const project = repo();
  project.add("Export");
  project.add("Import");
  project.write("CHANGELOG.md", "# Changelog\n\n## 0.9.0\n\n- Export\n");
  project.git("add", ".");
  project.commit(SKIP);
  project.config("inherit: none\n");
  project.git("add", ".");
  project.commit(SKIP);
  expect(project.mkchlog("tag")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/0\.9\.0 .* gets no tag[^]*Nothing to tag/),
  });
  expect(project.mkchlog("release").stderr).toContain("[untagged-release]");
  expect(project.git("tag")).toBe("");
});

test("release prints only JSON, and tells nothing to release from a failure", () => {
  const project = withReleaseBranch();
  expect(json(project, "release", "--pre", "rc")).toMatchObject({
    schemaVersion: 1,
    versions: [{ version: "1.0.1-rc.0", preRelease: true }],
  });
  const { status, stdout } = project.mkchlog("release", "--pre", "rc", "--format", "json");
  expect([status, JSON.parse(stdout).versions]).toEqual([1, []]);
  expect(project.mkchlog("release", "1.0.0", "--format", "json")).toMatchObject({
    status: 2,
    stdout: "",
  });
});

describe("in a monorepo", () => {
  function monorepo(tags) {
    const project = repo({
      config: { projects: { core: { dirs: ["p/core"] }, app: { dirs: ["p/app"] } } },
    });
    project.write("package.json", JSON.stringify({ private: true, workspaces: ["p/*"] }));
    project.write("p/core/package.json", manifest({ name: "core" }));
    const dependencies = tags.length > 1 ? { core: "1.0.0" } : {};
    project.write("p/app/package.json", manifest({ name: "app", dependencies }));
    project.git("add", ".");
    project.commit(SKIP);
    for (const name of tags) project.tag(name);
    project.commit("Totals round\n\nchangelog: fixes", { files: ["p/core/a"] });
    openRelease(project);
    project.git("switch", "-q", "main");
    return project;
  }

  test.each(Object.entries(MERGES))("all releases of an outdated %s are replaced", (_, merge) => {
    const project = monorepo(["core@1.0.0", "app@1.0.0"]);
    project.commit("Export\n\nchangelog: features", { files: ["p/core/b"] });
    merge(project);
    expect(project.mkchlog("tag").status).toBe(2);
    openRelease(project);
    project.git("switch", "-q", "main");
    const commit = merge(project);
    expect(json(project, "tag").tags).toMatchObject([
      { name: "core@1.1.0", commit },
      { name: "app@1.0.1", commit },
    ]);
    expect(project.read("p/app/CHANGELOG.md").match(/Requires.*/g)).toEqual([
      "Requires `core` 1.1.0",
    ]);
  });

  test("a shared tag does not release the entries of a project without notes", () => {
    const project = monorepo(["v1.0.0"]);
    project.commit("Export\n\nchangelog: features", { files: ["p/app/b"] });
    MERGES.squash(project);
    expect(project.mkchlog("tag").stderr).toContain('lack "Export"');
  });

  test("if one tag cannot be made, none is", () => {
    const project = monorepo(["core@1.0.0", "app@1.0.0"]);
    MERGES.merge(project);
    project.write(".git/refs/tags/app@1.0.1.lock", "");
    expect([project.mkchlog("tag").status, project.git("tag")]).toEqual([
      2,
      "app@1.0.0\ncore@1.0.0",
    ]);
  });
});
