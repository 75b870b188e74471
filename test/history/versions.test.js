const { examples } = require("../support/docs");
const { BIN, entry, repo, SKIP } = require("../support/repo");

function released(tag, config) {
  const project = repo({ config });
  project.add("first");
  if (tag) project.tag(tag);
  return project;
}

test.each([
  ["v1.2.3", "fixes", "1.2.4"],
  ["v1.2.3", "features", "1.3.0"],
  ["1.2.3", "breaking", "2.0.0"],
  ["v0.2.3", "breaking", "0.3.0"],
  [null, "fixes", "0.1.0"],
  ["v2.0.0-rc.1", "fixes", "2.0.0"],
])("after %s, an entry in %s calls for %s", (tag, section, version) => {
  const project = released(tag);
  project.add("next", { section });
  expect(project.out("next-version")).toBe(`${version}\n`);
  expect(project.changelog("--release", "auto").releases[0].version).toBe(version);
});

test("nothing to release is said clearly", () => {
  const project = released("v1.0.0", "sections: {features: F, docs: {bump: none}}");
  const nothing = {
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("nothing to release: no entry since 1.0.0"),
  };
  expect(project.mkchlog("next-version")).toEqual(nothing);
  project.commit(SKIP);
  project.add("words", { section: "docs" });
  expect(project.mkchlog("gen", "--release", "auto", "--insert")).toEqual(nothing);
  expect(project.exists("CHANGELOG.md")).toBe(false);
});

test("a maintenance branch counts from its own last release", () => {
  const project = released("v1.0.0");
  project.add("big");
  project.tag("v2.0.0");
  project.git("switch", "-qc", "old", "v1.0.0");
  project.add("fix", { section: "fixes" });
  expect(project.out("next-version")).toBe("1.0.1\n");
  expect(project.mkchlog("gen", "--release", "2.0.0").stderr).toContain("released already");
});

test("the npm version recipe", () => {
  const project = released("v1.0.0");
  const [, recipe] = examples("json").find(([, code]) => code.includes("npm_package_version"));
  const version = JSON.parse(recipe).scripts.version.replace("mkchlog", `node "${BIN}"`);
  project.write(
    "package.json",
    JSON.stringify({ name: "app", version: "1.0.0", scripts: { version } }),
  );
  project.out("install-hooks", "--plain");
  project.git("add", ".");
  project.add("Export");
  project.must("npm", ["version", project.out("next-version").trim()]);
  expect(project.git("show", "v1.1.0:CHANGELOG.md")).toMatch(
    /^# Changelog\n\n## 1\.1\.0 \(.*\)\n\n### New features\n\n- Export$/,
  );
});

describe("a monorepo", () => {
  const config = {
    projects: {
      api: { dirs: ["packages/api"], "tag-pattern": "^api@" },
      web: { dirs: ["packages/web"], changelog: "WEB.md" },
    },
  };

  test("each project has its own entries, tags, version and changelog", () => {
    const project = repo({ config });
    project.add("api one", { files: ["packages/api/ü"] });
    project.tag("api@1.0.0");
    project.add("both", { files: ["packages/api/b", "packages/web/b"] });
    project.tag("web@3.0.0");
    project.add("named", { files: ["packages/api/c"], keys: "project: web\n", section: "fixes" });
    expect(project.releases("--all", "--project", "api")).toEqual([
      [null, "both"],
      ["1.0.0", "api one"],
    ]);
    expect(project.releases("--all", "--project", "web")).toEqual([
      [null, "named"],
      ["3.0.0", "both"],
    ]);
    for (const name of ["api", "web"])
      project.sub("packages").out("gen", "--project", name, "--release", "auto", "--insert");
    expect(project.read("packages/api/CHANGELOG.md")).toContain("## 1.1.0");
    expect(project.read("WEB.md")).toContain("## 3.0.1");
    expect(project.mkchlog("next-version", "--project", "wbe").stderr).toContain(
      'did you mean "web"?',
    );
  });

  test("the hook checks the project, and infers it from the staged files", () => {
    const project = repo({ config });
    project.out("install-hooks");
    expect(project.tryCommit(entry("X", "fixes", "project: ipa")).stderr).toContain(
      "[unknown-project]",
    );
    expect(project.tryCommit(entry("X")).stderr).toContain("[missing-project]");
    project.git("add", project.write("packages/api/a", ""));
    expect(project.tryCommit(entry("X")).status).toBe(0);
    expect(project.tryCommit(entry("Y"), "--amend").status).toBe(0);
    project.add("Nowhere");
    expect(project.mkchlog("check").stdout).toContain("[missing-project]");
    expect(project.mkchlog("gen", "--project", "api").stderr).toBe("");
    project.commit(entry("No files"));
    expect(project.mkchlog("gen", "--project", "api").stderr).toContain("[missing-project]");
  });
});
