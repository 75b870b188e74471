const { generate, loadConfig, resolveConfig } = require("mkchlog");
const { ALL, change, commitFiles, release, versionOf, workspace } = require("../support/workspace");

const SKIP = "Work\n\nchangelog: skip";

describe("a * in dirs", () => {
  test("finds a new package, whose tag has its siblings' form", () => {
    const made = workspace({ core: {} }, { config: ALL, tags: ["core-v1.0.0"] });
    const manifest = { name: "@acme/new", version: "0.1.0" };
    commitFiles(made, "Add\n\nchangelog: features", { "packages/new/package.json": manifest });
    expect(release(made)).toEqual(["new-v0.2.0"]);
  });

  test.each([
    ["its name", "core", "@acme/core@1.0.0", "base@1.0.1"],
    ["its name and folder", "base", "@acme/core@1.0.0", "base@1.0.1"],
    ["its name and folder", "base", "core-v1.0.0", "base-v1.0.1"],
  ])("a package that changed %s goes on in %s from %s", (_, dir, old, tag) => {
    const made = workspace({ core: {} }, { config: ALL, tags: [] });
    change(made, "core", "features", "Released before");
    made.tag(old);
    change(made, "core", "fixes", "Before the move");
    if (dir !== "core") made.git("mv", "packages/core", `packages/${dir}`);
    const manifest = { name: "@acme/base", version: "1.0.0" };
    commitFiles(made, SKIP, { [`packages/${dir}/package.json`]: manifest });
    expect(made.titles("--project", dir)).toEqual(["Before the move"]);
    expect(release(made)).toEqual([tag]);
  });

  test("a new package does not take the tags of a deleted one", () => {
    const made = workspace({ core: {}, old: {} }, { config: ALL });
    made.git("rm", "-r", "packages/old");
    const manifest = { name: "@acme/new", version: "1.0.0" };
    commitFiles(made, "Add\n\nchangelog: fixes", { "packages/new/package.json": manifest });
    expect(made.out("release", "--dry-run")).toContain("Release new 1.0.1\n");
  });

  test("names the projects, and leaves out what is excluded, private or listed", async () => {
    const projects = {
      all: { dirs: ["packages/*", "tools/**", "!packages/out"] },
      own: { dirs: ["packages/cli"] },
    };
    const files = {
      "tools/a/core/Cargo.toml": '[package]\nname = "tool"\n[dependencies]\n',
      "tools/py/pyproject.toml": '[project]\nname = "py-tool"\n',
      "tools/node_modules/x/package.json": { name: "x" },
    };
    const packages = { core: {}, cli: {}, out: {}, site: { private: true } };
    const config = await loadConfig({
      cwd: workspace(packages, { config: { projects }, files }).dir,
    });
    for (const one of [config, resolveConfig({ ...config, inherit: "all" })]) {
      expect(one.projects.list.map(({ name, packageName }) => [name, packageName])).toEqual([
        ["packages-core", "@acme/core"],
        ["tools-a-core", "tool"],
        ["py", "py-tool"],
        ["own", null],
      ]);
    }
  });

  test("a bare repository, which has no packages, does not call a project unknown", () => {
    const made = workspace({ core: {} }, { config: ALL });
    const block =
      "changelog:\n  section: fixes\n  project: core\n  title: Repair\n  title-is-enough: true";
    made.commit(`Repair\n\n${block}`);
    expect(made.clone("--bare").mkchlog("check", "HEAD~..").status).toBe(0);
  });

  test("works in settings that a program passes, and says what it needs", async () => {
    const made = workspace({ core: {} });
    change(made, "core");
    const { changelog } = await generate({ cwd: made.dir, config: ALL, project: "core" });
    expect(changelog.releases[0].previousTag).toBe("@acme/core@1.0.0");
    expect(() => resolveConfig(ALL)).toThrow("needs the files of a repository");
    const projects = { all: { dirs: ["*"], package: "a" } };
    expect(() => resolveConfig({ projects })).toThrow("package is about one project");
  });
});

test("a private package without tags gets its version and changelog once, and no tag", () => {
  const made = workspace(
    { core: {}, site: { private: true } },
    {
      files: {
        "packages/site/CHANGELOG.md": "# Changelog\n\n## 1.0.0\n\n* First\n",
        "examples/a/package.json": {
          name: "a",
          private: true,
          dependencies: { "@acme/core": "^1.0.0" },
        },
        "examples/b/package.json": { name: "b", private: true, version: "0.0.2" },
        "examples/b/CHANGELOG.md": "## 0.0.2\n\n* Old\n",
      },
    },
  );
  made.out("init", "-y");
  commitFiles(made, SKIP, {});
  change(made, "site", "features");
  expect([release(made), versionOf(made, "site")]).toEqual([[], "1.1.0"]);
  made.commit("Repair\n\nchangelog: fixes", { files: ["packages/core/a.js", "examples/b/a.js"] });
  expect(made.mkchlog("next-version", "--project", "site").status).toBe(1);
  expect([release(made), versionOf(made, "site")]).toEqual([["core@1.0.1"], "1.1.0"]);
  expect(made.read("examples/a/package.json")).toContain("^1.0.1");
});

describe("version groups", () => {
  const PACKAGES = {
    a: {},
    b: { version: "1.4.0" },
    c: {},
    d: { dependencies: { "@acme/c": "1.0.0" } },
  };
  test.each([
    [{ fixed: [["a", "b"]] }, [], ["a@1.5.0", "b@1.5.0"]],
    [{ fixed: [["a", "b"]] }, ["--pre", "rc"], ["a@1.5.0-rc.0", "b@1.5.0-rc.0"]],
    [{ fixed: [["a", "b"]] }, ["3.0.0"], ["a@3.0.0", "b@3.0.0"]],
    [{ fixed: [["a", "b"]] }, ["patch", "--project", "a"], ["a@1.4.1", "b@1.4.1"]],
    [{ fixed: [["@acme/*", "!b", "!d"]] }, [], ["a@1.1.0", "c@1.1.0", "d@1.0.1"]],
    [{ linked: [["a", "b"]] }, [], ["a@1.5.0"]],
  ])("a feature in a, with %j and %j, gives %j", (bump, args, tags) => {
    const made = workspace(PACKAGES, { config: { ...ALL, bump } });
    change(made, "a", "features");
    if (args.length === 0)
      expect(`a@${made.out("next-version", "--project", "a").trim()}`).toBe(tags[0]);
    expect(release(made, ...args)).toEqual(tags);
  });

  test.each([
    [{ fixed: [["a", "bb"]] }, 'bump.fixed has the unknown project "bb"'],
    [{ fixed: [["a", "b"]], linked: [["b", "c"]] }, "puts b in a second group"],
  ])("%j is an error", (bump, message) => {
    const made = workspace(PACKAGES, { config: { ...ALL, bump } });
    change(made, "a");
    expect(made.mkchlog("release").stderr).toContain(message);
  });
});

test.each([
  ["out-of-range", ["core@1.0.1"]],
  ["runtime", ["cli@1.0.1", "core@1.0.1"]],
  ["all", ["cli@1.0.1", "core@1.0.1", "test@1.0.1"]],
])("dependents: %s", (dependents, tags) => {
  const range = { "@acme/core": "^1.0.0" };
  const made = workspace(
    {
      core: {},
      cli: { dependencies: range },
      test: { devDependencies: range },
      peer: { peerDependencies: range },
    },
    { config: { ...ALL, bump: { dependents } } },
  );
  change(made, "core");
  expect(release(made)).toEqual(tags);
});

test("init follows release-please's packages and excluded paths", () => {
  const packages = { ".": { "exclude-paths": [".github"] }, "packages/core": {} };
  const files = {
    "package.json": { name: "app", version: "1.0.0", workspaces: ["packages/*"] },
    "release-please-config.json": { packages },
  };
  const made = workspace({ core: {}, other: {} }, { files, tags: ["v1.0.0", "core-v1.0.0"] });
  made.out("init", "-y");
  commitFiles(made, SKIP, {});
  made.commit("Drop Node 18\n\nchangelog: fixes!", {
    files: [".github/ci.yml", "packages/core/a.js"],
  });
  made.commit("Repair\n\nchangelog: fixes", { files: ["index.js"] });
  expect(release(made)).toEqual(["core-v2.0.0", "v1.0.1"]);
  expect(made.read(".mkchlog.yml")).toContain("!packages/other");
});

test("a change to a catalog belongs to its users, and the hook names them", () => {
  const catalogs = (left) =>
    `packages: [packages/*]\ncatalog: { left: ${left}, right: 1 }\ncatalogs: { old: { left: 1 } }\n`;
  const made = workspace(
    {
      a: { dependencies: { left: "catalog:" } },
      b: { dependencies: { left: "catalog:old", right: "catalog:" } },
    },
    {
      config: { projects: { ...ALL.projects, top: { dirs: ["."] } } },
      files: { "pnpm-workspace.yaml": catalogs(2) },
    },
  );
  made.out("install-hooks", "--plain");
  made.write("pnpm-workspace.yaml", catalogs(3));
  const { stderr } = made.run("git", ["commit", "-am", "Update left\n\nchangelog: fixes"]);
  expect(stderr).toContain("Bug fixes: Update left (raises a)\n");
  expect(release(made)).toEqual(["a@1.0.1"]);
});

describe("Lerna's fixed mode", () => {
  const lerna = (more, tags = ["v1.2.0"], lagging = "1.1.0") => {
    const [version, range] = ["1.2.0", { "@acme/a": "workspace:^" }];
    const packages = {
      a: { version: lagging },
      b: { version, devDependencies: range },
      c: { version },
    };
    const made = workspace(packages, { tags, files: { "lerna.json": { version, ...more } } });
    made.commit("Explain\n\nchangelog: skip", { files: ["packages/c/README.md"] });
    return made;
  };
  const IGNORE = { command: { version: { ignoreChanges: ["*.md"] } } };
  const versions = (made) => ["a", "b", "c"].map((name) => versionOf(made, name)).join(" ");

  test.each([
    [IGNORE, "fixes", "1.2.1 1.2.1 1.2.0"],
    [{}, "fixes", "1.2.1 1.2.1 1.2.1"],
    [IGNORE, "fixes!", "2.0.0 2.0.0 2.0.0"],
    [{ ...IGNORE, forcePublish: true }, "fixes", "1.2.1 1.2.1 1.2.1"],
  ])("with %j, %s in a give %s", (more, kind, expected) => {
    const made = lerna(more);
    change(made, "a", kind);
    const version = expected.split(" ")[0];
    expect([release(made), versions(made)]).toEqual([[`v${version}`], expected]);
    expect(JSON.parse(made.read("lerna.json")).version).toBe(version);
  });

  test("tag accepts the packages that keep their version", () => {
    const made = lerna(IGNORE);
    change(made, "a");
    made.out("release", "--no-tag");
    made.out("tag");
    expect([made.git("tag", "--points-at", "HEAD"), versions(made)]).toEqual([
      "v1.2.1",
      "1.2.1 1.2.1 1.2.0",
    ]);
  });

  test("raises all packages if the last small release did", () => {
    const made = lerna(IGNORE, ["v1.1.0", "v1.2.0"], "1.2.0");
    change(made, "a");
    expect([release(made), versions(made)]).toEqual([["v1.2.1"], "1.2.1 1.2.1 1.2.1"]);
  });
});
