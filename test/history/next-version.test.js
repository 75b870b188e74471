const { repo, SKIP } = require("../support/repo");

/** One commit for each tag, then a fix. */
function tagged(tags, { config, files = {} } = {}) {
  const project = repo({ config });
  for (const [name, json] of Object.entries(files)) project.write(name, JSON.stringify(json));
  for (const tag of tags) {
    project.add(`in ${tag}`, { files: ["core/a"] });
    project.tag(tag);
  }
  project.add("fix", { section: "fixes", files: ["core/a"] });
  return project;
}

function expectNext(project, version, note, ...args) {
  expect(project.mkchlog("next-version", ...args)).toEqual({
    status: 0,
    stdout: `${version}\n`,
    stderr: note ? expect.stringContaining(note) : "",
  });
}

const nextTag = (project, ...args) =>
  project.changelog("--release", "auto", ...args).releases[0].tag;

test.each([
  ["3.4.0", [], "3.4.1", "3.4.0 in package.json"],
  ["3.4.0", ["v3.4.0"], "3.4.1", ""],
  ["3.5.0", ["v3.4.0"], "3.5.0", "package.json is at 3.5.0 already"],
  ["3.5.0-dev", ["v3.4.0"], "3.5.0", "package.json is at 3.5.0-dev already"],
  ["1.0.0", ["v3.4.0"], "3.4.1", "although package.json has 1.0.0"],
  ["0.0.0-development", ["v3.4.0"], "3.4.1", ""],
])("package.json at %s with the tags %j gives %s", (version, tags, next, note) => {
  expectNext(tagged(tags, { files: { "package.json": { version } } }), next, note);
});

test.each([
  [["widget-3.2.0"], "widget-3.2.1", ""],
  [["@acme/widget@3.2.0"], "@acme/widget@3.2.1", ""],
  [["v1.0.0", "widget-3.2.0"], "v1.1.0", "tag-pattern: ^widget-v?\\d"],
  [["1.0.0", "1.0.0.post1"], "1.0.1", ""],
])("after %j comes %s", (tags, tag, note) => {
  const project = tagged(tags);
  expect(nextTag(project, "--strict")).toBe(tag);
  expectNext(project, /[\d.]+$/.exec(tag)[0], note);
});

test.each([
  ["v1.0.0 v1.1 v1.1.1", "1.1.1 1.0.0"],
  ["v1.1.0 v1.1 v1.1.1", "1.1.1 1.1.0"],
  ["4.1 4.2 4.2.1", "4.2.1 4.2 4.1"],
  ["1.0.0 1.0.0.post1 1.0.1", "1.0.1 1.0.0.post1 1.0.0"],
])("the tags %s are the releases %s", (tags, versions) => {
  const found = tagged(tags.split(" ")).releases("--all").slice(1);
  expect(found.map(([version]) => version).join(" ")).toBe(versions);
});

describe("a monorepo", () => {
  const config = { projects: { core: { dirs: ["core"] }, web: { dirs: ["web"] } } };

  test.each(["@acme/core@", "core@", "core-v", "core/v", "core-"])("%s3.2.0 is core's", (form) => {
    const project = tagged([`${form}3.2.0`, "core-utils@9.0.0", "core-2-v8.0.0"], { config });
    expect(nextTag(project, "--project", "core")).toBe(`${form}3.3.0`);
  });

  test("another package's tags are not taken, even if there are no others", () => {
    expectNext(
      tagged(["core-utils@9.0.0"], { config }),
      "0.1.0",
      "core-utils@9.0.0",
      "--project",
      "core",
    );
  });

  test("a project's first tag is like its sibling's, and counts from its manifest", () => {
    const files = { "core/package.json": { version: "2.0.0" } };
    const project = tagged(["v7.0.0", "web-v1.0.0"], { config, files });
    expect(nextTag(project, "--project", "core")).toBe("core-v2.1.0");
  });

  test("a tag may have - where the project's name has _", () => {
    const project = tagged(["my-core-v1.0.0"], { config: "projects: {my_core: {dirs: [core]}}" });
    expect(nextTag(project, "--project", "my_core")).toBe("my-core-v1.0.1");
  });

  test("next-version asks for a project", () => {
    expect(tagged(["core@1.0.0"], { config }).mkchlog("next-version")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--project: core"),
    });
  });

  test("Release-As concerns the project of its commit", () => {
    const project = tagged(["core@1.0.0", "web@1.0.0"], { config });
    project.commit(`${SKIP}\nRelease-As: 5.0.0\n`, { files: ["web/a"] });
    expectNext(project, "5.0.0", "Release-As", "--project", "web");
    expectNext(project, "1.1.0", "", "--project", "core");
  });
});

test("a tag on a release branch that is never merged back", () => {
  const project = tagged(["v1.0.0"]);
  project.git("switch", "-qc", "stable");
  project.add("on stable");
  project.tag("v1.1.0");
  project.git("switch", "-q", "main");
  project.add("later", { section: "fixes" });
  expect(project.releases("--all").slice(0, 2)).toEqual([
    [null, "later"],
    ["1.1.0", "on stable", "fix"],
  ]);
  expectNext(project, "1.1.1", "Counting from v1.1.0");
  expect(project.titles("--release", "1.0.1")).toEqual(["later", "fix"]);

  project.git("switch", "-q", "stable");
  project.add("backport");
  project.tag("v1.1.1");
  project.git("switch", "-q", "main");
  expectNext(project, "1.1.2", "v1.1.1 exists on another branch");
});

test("the next version does not go back after a stray low tag", () => {
  expectNext(tagged(["v9.0.0", "v1.0.0"]), "9.0.1", "");
});

test.each([
  [["--release", "major"], "1.0.0"],
  [["--release", "minor"], "0.3.0"],
  [["--release", "patch"], "0.2.4"],
  [["--pre", "beta"], "0.2.4-beta.0"],
  [["--release", "minor", "--pre", "rc"], "0.3.0-rc.0"],
  [["--release", "2.0.0", "--pre", "rc"], "2.0.0-rc.0"],
])("gen %j after 0.2.3 is %s", (args, version) => {
  expect(tagged(["v0.2.3"]).releases(...args)).toEqual([[version, "fix"]]);
});

test("each pre-release lists what is new in it, and the final release covers them all", () => {
  const project = tagged(["v1.0.0"]);
  for (const [index, section] of ["breaking", "fixes"].entries()) {
    project.add(`step ${index}`, { section });
    expectNext(project, `2.0.0-rc.${index}`, "", "--pre", "rc");
    project.out("gen", "--pre", "rc", "--insert");
    project.tag(`v2.0.0-rc.${index}`);
  }
  expect(project.releases("v2.0.0-rc.1")).toEqual([["2.0.0-rc.1", "step 1"]]);
  expect(project.mkchlog("next-version", "--pre", "rc").status).toBe(1);
  project.out("gen", "--release", "auto", "--insert");
  expect(
    project
      .read("CHANGELOG.md")
      .match(/(?<=^## )\S+|step \d/gm)
      .join(),
  ).toBe("2.0.0,step 0,step 1,2.0.0-rc.1,step 1,2.0.0-rc.0,step 0");
});

test("pre-releases keep the form of PEP 440", () => {
  const project = tagged(["1.0.0", "1.1.0b1"]);
  expectNext(project, "1.1.0b2", "", "--pre", "b");
  expectNext(project, "1.1.0rc0", "", "--pre", "rc");
  expect(project.mkchlog("next-version", "--pre", "rc.1").stderr).toContain("cannot name");
});

test("Release-As sets the next version, unless it is too low or reverted", () => {
  const project = tagged(["v1.0.0"]);
  project.commit(`${SKIP}\nRelease-As: 0.9.0\n`);
  expectNext(project, "1.0.1", "it is not above 1.0.0");
  project.commit(`${SKIP}Release-As: 2.0.0\n`, { files: ["a"] });
  expectNext(project, "2.0.0", "comes from Release-As");
  expectNext(project, "2.0.0-rc.0", "comes from Release-As", "--pre", "rc");
  project.git("revert", "--no-edit", "HEAD");
  expectNext(project, "1.0.1", "it is not above 1.0.0");
});
