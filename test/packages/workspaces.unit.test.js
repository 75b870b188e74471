const { tree } = require("./tree");

const projects = { core: { dirs: ["p/core"], package: "@acme/core" }, app: { dirs: ["p/app"] } };
const needsCore = (version) => ({ app: [{ name: "core", version }] });

describe("npm", () => {
  const workspace = (app, more, settings = { projects }) =>
    tree(
      {
        "package.json": { private: true, workspaces: ["p/*"] },
        "p/core/package.json": { name: "core", version: "1.2.0" },
        "p/app/package.json": { name: "app", version: "3.0.0", ...app },
        ...more,
      },
      settings,
    );

  test.each([
    ["dependencies", "^1.0.0", "1.3.0", null, false],
    ["dependencies", "^1.0.0", "2.0.0", "^2.0.0", true],
    ["dependencies", "^1.0.0", "1.3.0-rc.0", "^1.3.0-rc.0", true],
    ["dependencies", "1.2", "1.3.0", "~1.3.0", true],
    ["optionalDependencies", "1.2.0", "1.2.1", "1.2.1", true],
    ["dependencies", "workspace:~1.2.0", "1.3.0", "workspace:~1.3.0", true],
    ["dependencies", "workspace:*", "1.2.1", null, true],
    ["dependencies", "workspace:^", "1.3.0", null, false],
    ["dependencies", "workspace:^", "2.0.0", null, true],
    ["dependencies", "*", "2.0.0", null, false],
    ["dependencies", "file:../core", "2.0.0", null, false],
    ["dependencies", "catalog:", "2.0.0", null, false],
    ["dependencies", "^0.9.0", "2.0.0", null, false],
    ["peerDependencies", "^0.9.0 || ^1.0.0", "2.0.0", "^0.9.0 || ^1.0.0 || ^2.0.0", true],
    ["devDependencies", "^1.0.0", "2.0.0", "^2.0.0", false],
  ])("%s %s at %s", (table, range, version, raised, released) => {
    const plan = workspace({ [table]: { core: range } }).plan({ core: version });
    expect(plan.json()["p/app/package.json"]?.[table].core ?? null).toBe(raised);
    expect(plan.dependents).toEqual(released ? needsCore(version) : {});
  });

  test("a released sibling gets the new range, and the lockfile follows", () => {
    const lock = (core, app) => ({
      packages: {
        "p/core": { version: core },
        "p/app": {
          version: app,
          dependencies: { core: `^${core}` },
          peerDependencies: { core: "^1" },
        },
        "node_modules/x/node_modules/core": { version: "1.2.0" },
      },
      dependencies: { app: { version: "file:p/app", requires: { core: `^${core}` } } },
    });
    const before = lock("1.2.0", "3.0.0");
    const plan = workspace(before.packages["p/app"], { "package-lock.json": before }).plan({
      "@acme/core": "1.3.0",
      app: "3.0.1",
    });
    const after = lock("1.3.0", "3.0.1");
    expect(plan.json()["package-lock.json"]).toEqual(after);
    expect(plan.json()["p/app/package.json"]).toMatchObject(after.packages["p/app"]);
    expect(plan.dependents).toEqual({});
  });

  test("a range that release-please also lists keeps its operator", () => {
    const extra = ["/p/app/package.json", "/template.json"].map((path) => ({
      type: "json",
      path,
      jsonpath: "$.dependencies['core']",
    }));
    const uses = (core) => ({ dependencies: { core } });
    const plan = workspace(uses("^1.2.0"), {
      "template.json": uses("^1.2.0"),
      "release-please-config.json": { packages: { "p/core": { "extra-files": extra } } },
    }).plan({ core: "10.0.0" });
    expect(plan.json()).toMatchObject({
      "p/app/package.json": uses("^10.0.0"),
      "template.json": uses("^10.0.0"),
    });
  });

  test("a single package is set in its shrinkwrap file", () => {
    const files = (version) => ({
      "package.json": { version },
      "npm-shrinkwrap.json": { version, packages: { "": { version } } },
    });
    expect(tree(files("1.0.0")).plan("1.0.1").json()).toEqual(files("1.0.1"));
  });

  test("a release of the repository sets the packages only if they share a version", () => {
    const shared = workspace({ version: "1.2.0" }, {}, {});
    expect(shared.current().version).toBe("1.2.0");
    expect(Object.values(shared.plan("1.3.0").json()).map(({ version }) => version)).toEqual([
      "1.3.0",
      "1.3.0",
    ]);
    const { text, notes } = workspace({}, {}, {}).plan("1.3.0");
    expect([text, notes]).toEqual([{}, [expect.stringContaining("different versions")]]);
  });

  test("pnpm's globs can exclude", () => {
    const folder = workspace({}, { "pnpm-workspace.yaml": "packages: ['./p/**', '!p/app']" });
    expect(folder.packages()).toMatchObject([
      { dir: "p/core", name: "core", version: "1.2.0", private: false },
    ]);
    expect(tree({ "package.json": { name: "a" } }).packages()).toEqual([]);
  });
});

describe("Cargo", () => {
  const crate = (name, version, rest = "") => `[package]\nname = "${name}"\n${version}\n${rest}`;
  const workspace = (app, version = "0.2.0") =>
    tree(
      {
        "Cargo.toml": 'workspace.members = ["p/*"]',
        "p/core/Cargo.toml": crate("core", `version = "${version}"`),
        "p/app/Cargo.toml": app,
      },
      { projects },
    );

  test.each([
    ['[dependencies]\ncore = { path = "../core", version = "@" }', true],
    ['[dependencies.core]\npath = "../core"\nversion = "@"', true],
    ['[build-dependencies]\ncore.path = "../core/"\ncore.version = "@"', true],
    [
      `[target.'cfg(unix)'.dependencies]\nc = { package = "core", path = "../core", version = "@" }`,
      true,
    ],
    ['[dev-dependencies]\ncore = { path = "../core", version = "@" }', false],
  ])("%s", (table, released) => {
    const app = (range) => crate("app", 'version = "1.0.0"', table.replace("@", range));
    const plan = workspace(app("0.2.0")).plan({ core: "0.3.0" });
    expect(plan.text["p/app/Cargo.toml"]).toBe(app("0.3.0"));
    expect(plan.dependents).toEqual(released ? needsCore("0.3.0") : {});
  });

  test.each([
    ["0.2.0", "0.2.1", "0.2.0"],
    ["0.2", "0.3.0", "0.3"],
    ["0.2", "0.3.0-rc.0", "0.3.0-rc.0"],
    ["= 0.2.0", "0.2.1", "= 0.2.1"],
    [">=0.1, <0.4", "0.3.0", ">=0.1, <0.4"],
    [">=0.1, <0.4", "0.3.0-rc.0", ">=0.1, <0.4, >=0.3.0-rc.0"],
    ["0.2.*", "0.3.0", "0.3.0"],
  ])("the range %s at %s is %s", (range, version, expected) => {
    const app = (text) =>
      crate("app", "", `[dependencies]\ncore = { path = "../core", version = "${text}" }`);
    const { text } = workspace(app(range)).plan({ core: version });
    expect(text["p/app/Cargo.toml"] ?? app(range)).toBe(app(expected));
  });

  test("a wide range is as before once the pre-release is over", () => {
    const app = (text) =>
      crate("app", "", `[dependencies]\ncore = { path = "../core", version = "${text}" }`);
    const { text } = workspace(app(">=0.1, <0.4, >=0.3.0-rc.0"), "0.3.0-rc.0").plan({
      core: "0.3.0",
    });
    expect(text["p/app/Cargo.toml"]).toBe(app(">=0.1, <0.4"));
  });

  describe("an inherited version", () => {
    const changing = (version) => ({
      "Cargo.toml": `[workspace]\nmembers = ["p/app"]\npackage.version = "${version}"\ndependencies.core = { path = "p/core", version = "${version}" }`,
      "Cargo.lock": [
        `name = "app"\nversion = "${version}"\ndependencies = ["core ${version}", "core 0.1.0"]`,
        `name = "core"\nversion = "0.1.0"\nsource = "registry+x"`,
        `name = "core"\nversion = "${version}"`,
      ]
        .map((entry) => `[[package]]\n${entry}\n`)
        .join(""),
    });
    const files = {
      ...changing("1.0.0"),
      "p/core/Cargo.toml": crate("core", "version.workspace = true"),
      "p/app/Cargo.toml": crate(
        "app",
        "version = { workspace = true }",
        "publish = false\n[dependencies]\ncore.workspace = true",
      ),
    };

    test("is set in the workspace, its ranges and the lockfile", () => {
      expect(tree(files).plan("1.1.0").text).toEqual(changing("1.1.0"));
      expect(tree(files).packages()).toMatchObject([
        { name: "app", version: "1.0.0", inherited: true, private: true },
        { name: "core", version: "1.0.0", inherited: true, private: false },
      ]);
    });

    test("moves every project that shares it", () => {
      const folder = tree(files, { projects });
      expect(folder.plan({ core: "2.0.0" }).notes).toEqual([expect.stringContaining("app shares")]);
      expect(() => folder.plan({ core: "2.0.0", app: "1.0.1" })).toThrow("cannot be both");
    });
  });
});

test("a private package that release-please leaves out keeps its range, and npm updates the lockfile", () => {
  const files = {
    "package.json": { private: true, workspaces: ["core", "mock"] },
    "package-lock.json": {},
    "release-please-config.json": { packages: { core: {} } },
    "core/package.json": { name: "core", version: "1.0.0" },
    "mock/package.json": {
      name: "mock",
      version: "1.0.0",
      private: true,
      devDependencies: { core: "^1.0.0" },
    },
  };
  const { text, stale } = tree(files, { projects: { core: { dirs: ["core"] } } }).plan({
    core: "2.0.0",
  });
  expect(Object.keys(text)).toEqual(["core/package.json"]);
  expect(stale).toEqual(["package-lock.json"]);
});
