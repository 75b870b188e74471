const { tree } = require("./tree");

const projects = { core: { dirs: ["p/core"] }, app: { dirs: ["p/app"] } };

describe("npm", () => {
  const workspace = (app, more) =>
    tree(
      {
        "package.json": { private: true, workspaces: ["p/*"] },
        "p/core/package.json": { name: "core", version: "1.2.0" },
        "p/app/package.json": { name: "app", version: "3.0.0", ...app },
        ...more,
      },
      { projects },
    );
  const pnpm = (specifier, version = "link:../core", table = "dependencies") =>
    `importers:\n\n  p/app:\n    ${table}:\n      core:\n        specifier: ${specifier}\n        version: ${version}\n\npackages: {}\n`;
  const version5 = (range) =>
    `importers:\n  p/app:\n    specifiers:\n      core: ${range}\n    dependencies:\n      core: link:../core\n`;
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const second = (text) => `---\nimporters:\n  .: {}\n---\n${text}`;

  test.each([
    ["workspace:^1.0.0", "2.0.0", pnpm("workspace:^1.0.0"), pnpm("workspace:^2.0.0")],
    [">=1.0.0 <2", "2.0.0", pnpm("'>=1.0.0 <2'"), pnpm("^2.0.0")],
    ["x", "2.0.0-rc.0", pnpm("x"), pnpm("'>0.0.0 || 2.0.0-rc.0'")],
    ["^1.0.0", "2.0.0", version5("^1.0.0"), version5("^2.0.0")],
    ["^1.0.0", "2.0.0", crlf(pnpm("^1.0.0")), crlf(pnpm("^2.0.0"))],
    ["^1.0.0", "2.0.0", second(pnpm("^1.0.0")), second(pnpm("^2.0.0"))],
    // An override has replaced the range.
    ["^1.0.0", "2.0.0", pnpm("workspace:*"), undefined],
  ])("pnpm's copy of %s follows %s", (core, version, before, after) => {
    const folder = workspace({ dependencies: { core } }, { "pnpm-lock.yaml": before });
    const { text, stale } = folder.plan({ core: version });
    expect([text["pnpm-lock.yaml"], stale]).toEqual([after, []]);
    expect(text["p/app/package.json"]).toContain(version);
  });

  test("pnpm has the dev range of a package that is a peer too", () => {
    const app = { devDependencies: { core: "^1.0.0" }, peerDependencies: { core: "^1.0.0" } };
    const lock = (range) => pnpm(range, "link:../core", "devDependencies");
    const plan = workspace(app, { "pnpm-lock.yaml": lock("^1.0.0") }).plan({ core: "2.0.0-rc.0" });
    expect(plan.text["pnpm-lock.yaml"]).toBe(lock("^2.0.0-rc.0"));
  });

  test("a range stays if pnpm installs it from the registry", () => {
    const lock = { "pnpm-lock.yaml": pnpm("^1.0.0", "1.1.0") };
    const plan = workspace({ dependencies: { core: "^1.0.0" } }, lock).plan({ core: "2.0.0" });
    expect(Object.keys(plan.text)).toEqual(["p/core/package.json"]);
  });

  test("bun.lock follows", () => {
    const lock = (version) =>
      `{"workspaces":{"p/core":{"version":"${version}",},"p/app":{"dependencies":{"core":"^${version}",},},},}`;
    const folder = workspace({ dependencies: { core: "^1.2.0" } }, { "bun.lock": lock("1.2.0") });
    expect(folder.plan({ core: "2.0.0" }).text["bun.lock"]).toBe(lock("2.0.0"));
  });

  const berry = '"app@workspace:p/app":\n  resolution: "app@workspace:p/app"\n';
  test.each([
    ["yarn.lock", berry, "^1.0.0", "2.0.0", true],
    ["yarn.lock", berry, "^1.0.0", "1.3.0", false],
    ["yarn.lock", berry, "workspace:*", "2.0.0", false],
    ["yarn.lock", berry.replaceAll("app", "other"), "^1.0.0", "2.0.0", false],
    ["yarn.lock", "# yarn lockfile v1\n", "^1.0.0", "2.0.0", false],
    ["bun.lockb", "", "^1.0.0", "2.0.0", true],
    ["p/app/pnpm-lock.yaml", "lockfileVersion: '6.0'\n", "^1.0.0", "2.0.0", true],
  ])("%s with %j, for %s at %s: stale is %s", (name, content, core, version, isStale) => {
    const plan = workspace({ dependencies: { core } }, { [name]: content }).plan({ core: version });
    expect(plan.stale).toEqual(isStale ? [name] : []);
  });
});

describe("Python", () => {
  const project = (name, version, more = "") =>
    `[project]\nname = "${name}"\nversion = "${version}"\n${more}`;
  const pair = (app, from = "1.2.0", more = {}, settings = { projects }) =>
    tree(
      {
        "p/core/pyproject.toml": project("My_Core", from),
        "p/app/pyproject.toml": project("app", "3.0.0", app),
        ...more,
      },
      settings,
    );
  const needs = (range) => `dependencies = ["my-core${range}", "my-core-x==1.2.0"]`;

  test.each([
    ["==1.2.0", "1.2.0", "1.2.1", "==1.2.1"],
    ["[a, b] == 1.2 ; os_name == 'nt'", "1.2.0", "1.3.0", "[a, b] == 1.3.0 ; os_name == 'nt'"],
    [" (>=1.0, <2)", "1.2.0", "2.0.0", " (>=2.0.0, <3)"],
    [">=0.4.2,<0.5.0", "0.4.4", "0.5.0", ">=0.5.0,<0.6.0"],
    [">=1.0,<2", "1.2.0", "2.0.0-rc.0", ">=2.0.0rc0,<3"],
    [">1.0,<=1.2.0", "1.2.0", "1.3.0", ">=1.3.0,<=1.3.0"],
    ["!=1.3.0,>=1.0", "1.2.0", "1.3.0", ">=1.3.0"],
    ["~=1.2.0", "1.2.0", "1.3.0", "~=1.3.0"],
    ["~=1.2", "1.2.0", "2.0.0", "~=2.0"],
    ["==1.2.*", "1.2.0", "1.3.0", "==1.3.*"],
    ["==1.3.0.dev0", "1.3.0.dev", "1.3.0", "==1.3.0"],
    [">=1.3.0rc0", "1.3.0rc0", "1.3.0", ">=1.3.0"],
    ["~=1.2", "1.2.0", "1.3.0", null],
    [">=1.0", "1.2.0", "2.0.0", null],
    ["==1.1.0", "1.2.0", "1.3.0", null],
    [" @ file:///core", "1.2.0", "1.3.0", null],
  ])("%s, from %s to %s", (range, from, to, raised) => {
    const { text, dependents } = pair(needs(range), from).plan({ core: to });
    expect(text["p/app/pyproject.toml"] ?? null).toBe(
      raised && project("app", "3.0.0", needs(raised)),
    );
    expect(Object.keys(dependents)).toEqual(raised ? ["app"] : []);
  });

  test.each([
    ['optional-dependencies.x = ["my.core==V"]', true],
    ['[dependency-groups]\ndev = [{ include-group = "a" }, "my-core==V"]', false],
    ['[tool.uv]\nconstraint-dependencies = ["my-core==V"]', false],
    ['[tool.poetry.dependencies]\nmy-core = "^V"', true],
    ['[tool.poetry.group.a.dependencies]\nmy-core = { version = "V" }', false],
  ])("%j follows", (table, isReleased) => {
    const plan = pair(table.replace("V", "1.2.0")).plan({ core: "2.0.0" });
    expect(plan.text["p/app/pyproject.toml"]).toContain(table.replace("V", "2.0.0"));
    expect("app" in plan.dependents).toBe(isReleased);
  });

  test.each([
    [">=1.2.0,<2", { core: "1.3.0", app: "3.1.0" }, ">=1.3.0,<2"],
    [">=1.2.0,<2", { core: "1.3.0" }, undefined],
    [">=1.1.0,<2", { core: "1.3.0", app: "3.1.0" }, ">=1.1.0,<2"],
  ])("%s, which still fits, at %j", (range, versions, raised) => {
    const { text } = pair(needs(range)).plan(versions);
    expect(text["p/app/pyproject.toml"]).toBe(raised && project("app", "3.1.0", needs(raised)));
  });

  test("a pin that version-files also lists is written once", () => {
    const listed = [{ path: "p/app/pyproject.toml", pattern: "core>=([\\d.]+)" }];
    const settings = {
      projects: { ...projects, core: { ...projects.core, "version-files": listed } },
    };
    const { text } = pair(needs(">=1.2.0,<2"), "1.2.0", {}, settings).plan({ core: "2.0.0" });
    expect(text["p/app/pyproject.toml"]).toContain(needs(">=2.0.0,<3"));
  });

  test.each([
    ["p/app/poetry.lock", '[package.source]\ntype = "directory"', true, ["p/app/poetry.lock"]],
    ["p/app/pdm.lock", 'path = "../core"', true, ["p/app/pdm.lock"]],
    ["p/app/poetry.lock", "", false, []],
    ["uv.lock", 'source = { registry = "https://example.com" }', false, []],
  ])("a pin with %s and %j", (name, source, follows, stale) => {
    const lock = { [name]: `[[package]]\nname = "my-core"\nversion = "1.2.0"\n${source}\n` };
    const plan = pair(needs("==1.2.0"), "1.2.0", lock).plan({ core: "2.0.0" });
    expect(["p/app/pyproject.toml" in plan.text, plan.stale]).toEqual([follows, stale]);
  });

  test("uv.lock follows a version in a module, and not a registry's package of that name", () => {
    const files = (version) => ({
      "a/v.py": `VERSION = "${version}"\n__version__ = "0.0.1"\n`,
      "uv.lock": `[[package]]\nname = "a"\nversion = "${version}"\nsource = { editable = "." }\n\n[[package]]\nname = "a"\nversion = "1.0.0"\nsource = { registry = "x" }\ndependencies = [{ name = "a", version = "${version}", source = { editable = "." } }]\n`,
    });
    const pyproject = 'project.dynamic = ["version"]\ntool.hatch.version.path = "a/v.py"';
    const folder = tree({ ...files("1.0.0"), "pyproject.toml": pyproject });
    expect(folder.plan("1.1.0-rc.0").text).toEqual(files("1.1.0rc0"));
  });

  test.each(["1.1.0.dev0", "1.1.0.dev"])("%s is the same version as 1.1.0-dev.0", (version) => {
    const files = (npm, python) => ({
      "package.json": `{"version":"${npm}"}`,
      "pyproject.toml": project("a", python),
    });
    const folder = tree(files("1.1.0-dev.0", version));
    expect(folder.plan("1.1.0", "1.1.0-dev.0")).toMatchObject({
      text: files("1.1.0", "1.1.0"),
      notes: [],
    });
    expect(folder.plan("1.1.0-beta.0", "1.1.0-dev.0").notes).toEqual([]);
  });
});

test("Cargo leaves a broken manifest alone, and another crate with the same name", () => {
  const crate = (name, more = "") => `[package]\nname = "${name}"\nversion = "1.0.0"\n${more}`;
  const lock = '[[package]]\nname = "a"\nversion = "1.0.0"\n';
  const { text } = tree({
    "Cargo.toml": crate("a"),
    "Cargo.lock": lock,
    "template/Cargo.toml": "{{ name }}",
    "sample/Cargo.toml": crate("a"),
    "sample/Cargo.lock": lock,
  }).plan("1.1.0");
  expect(Object.keys(text)).toEqual(["Cargo.toml", "Cargo.lock"]);
});

test("a private package.json beside go.mod goes on following the tags", () => {
  const folder = tree({
    "go.mod": "module m",
    "package.json": { version: "1.2.0", private: true },
  });
  expect(folder.plan("1.3.0", "1.2.0").json()["package.json"].version).toBe("1.3.0");
});

describe("the packages of a workspace", () => {
  const uv = {
    "python/pyproject.toml": '[tool.uv.workspace]\nmembers = ["p/*"]\nexclude = ["p/old"]',
    "python/p/a/pyproject.toml": 'project = { name = "a", version = "1.0.0" }',
    "python/p/old/pyproject.toml": 'project = { name = "old", version = "1.0.0" }',
    "template/pyproject.toml": "{{ name }}",
  };

  test("uv's may start in a subfolder, unless the repository is a package", () => {
    expect(tree(uv).packages()).toMatchObject([
      { name: "a", dir: "python/p/a", workspaceDir: "python", version: "1.0.0" },
    ]);
    expect(tree({ ...uv, "package.json": { version: "1.0.0" } }).packages()).toEqual([]);
  });

  test("keep their versions if the top takes its own from the tag", () => {
    const { text } = tree({
      "pyproject.toml":
        'project.dynamic = ["version"]\n[tool]\nsetuptools_scm = {}\nuv.workspace.members = ["a"]',
      "a/pyproject.toml": 'project = { name = "a", version = "0.1.0" }',
    }).plan("2.1.0", "2.0.0");
    expect(text).toEqual({});
  });

  test("go.work", () => {
    const packages = tree({
      "go.work": 'go 1.22\nuse ./a // first\n// use ./b\nuse (\n\t.\n\t"./c/v2"\n\t../outside\n)\n',
      "go.mod": "module example.com/m\n",
      "a/go.mod": 'module "example.com/m/a" // a\r\n',
      "b/go.mod": "module example.com/m/b\n",
      "c/v2/go.mod": "module example.com/m/c/v2\n",
    }).packages();
    expect(packages.map(({ dir, name, tagPrefix }) => [dir, name, tagPrefix])).toEqual([
      ["", "example.com/m", "v"],
      ["a", "example.com/m/a", "a/v"],
      ["c/v2", "example.com/m/c/v2", "c/v"],
    ]);
  });
});
