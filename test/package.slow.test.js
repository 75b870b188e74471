const fs = require("node:fs");
const { entry, Folder, repo, ROOT, SKIP } = require("./support/repo");

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

/** The project's files as a fresh clone has them. Packing builds, which must not touch our dist/. */
function source() {
  const copy = repo();
  for (const name of [
    "LICENSE",
    "README.md",
    "bin",
    "docs",
    "hooks",
    "recipes",
    "schema",
    "scripts",
    "src",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
  ]) {
    fs.cpSync(`${ROOT}/${name}`, copy.path(name), { recursive: true });
  }
  copy.git("add", ".");
  copy.commit(SKIP);
  return copy;
}

function app() {
  const project = repo();
  project.write("package.json", '{"name": "app", "version": "1.0.0"}\n');
  project.write(".gitignore", "node_modules\n*.tgz\n");
  return project;
}

describe("from the tarball", () => {
  const TARBALL = `.mkchlog/mkchlog-${require("../package.json").version}.tgz`;
  let copy, project, installed;
  beforeAll(() => {
    copy = source();
    fs.symlinkSync(`${ROOT}/node_modules`, copy.path("node_modules"));
    project = app();
    copy.must("npm", ["run", "tarball", "--", project.dir]);
    installed = project.run("npm", [...INSTALL, "--save-dev", `./${TARBALL}`]);
    project.must("npx", ["--no", "mkchlog", "install-hooks"]);
    project.git("add", ".");
    project.git("commit", "-m", entry("Export"));
  });

  test("npm installs it without a warning about scripts", () => {
    expect(installed).toMatchObject({ status: 0, stderr: expect.not.stringContaining("scripts") });
  });

  test.each([
    ["attw", ["--no-definitely-typed"]],
    ["publint", ["--strict", "--level", "warning"]],
  ])("%s finds no fault in it", (tool, flags) => {
    const result = project.run(`${ROOT}/node_modules/.bin/${tool}`, [TARBALL, ...flags]);
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/No problems found|All good/),
    });
  });

  test("the project commits the tarball, and does not publish it", () => {
    expect(project.git("ls-files")).toContain(TARBALL);
    const listed = project.must("npm", ["pack", "--dry-run", "--ignore-scripts", "--json"]);
    expect(listed).toContain('"package.json"');
    expect(listed).not.toContain(".mkchlog/");
  });

  test("packing refuses a project that does not exist", () => {
    const { status, stderr } = copy.run("npm", ["run", "tarball", "--", "missing"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("must exist")]);
  });

  test("a global install of a clone stays a link to it, and installs no hooks there", () => {
    const prefix = new Folder();
    const before = [
      fs.readdirSync(copy.path(".git"), { recursive: true }),
      copy.read(".git/config"),
    ];
    copy.must("npm", [...INSTALL, "--global", "--prefix", prefix.dir, "."]);
    expect(fs.lstatSync(prefix.path("lib/node_modules/mkchlog")).isSymbolicLink()).toBe(true);
    expect([
      fs.readdirSync(copy.path(".git"), { recursive: true }),
      copy.read(".git/config"),
    ]).toEqual(before);
  });

  test("commits and pushes are judged, and gen prints", () => {
    project.addRemote();
    expect(project.tryCommit("No block").status).toBe(1);
    expect(project.tryGit("push", "origin", "main").status).toBe(0);
    expect(project.must("npx", ["--no", "-c", "git mkchlog gen"])).toBe(
      "## New features\n\n* Export\n",
    );
  });

  test("a teammate gets the hooks by installing, and an install without them does not fail", () => {
    const clone = project.clone();
    clone.must("npm", [...INSTALL, "--omit=dev"]);
    clone.must("npm", INSTALL);
    expect(clone.tryCommit("No block").stderr).toContain("[missing-changelog]");
    clone.remove(".git");
    expect(clone.run("npm", ["run", "prepare"]).status).toBe(0);
  });

  test.each([
    ["use.cjs", 'const m = require("mkchlog");'],
    ["use.mjs", 'import * as m from "mkchlog";'],
  ])("%s can use the library", (name, line) => {
    const file = project.write(
      name,
      `${line} m.generate().then((result) => console.log(m.render(result.changelog)));`,
    );
    expect(project.must(process.execPath, [file])).toContain("* Export");
  });

  test("the types serve import and require, and need no other package's", () => {
    const code = `import { validate, type Diagnostic } from "mkchlog";
      import { resolveConfig } from "mkchlog/core";
      validate("text", resolveConfig());
      export const found: Diagnostic[] = validate("text", { inherit: "all" }).diagnostics;
      // @ts-expect-error
      validate(1);`;
    const files = ["use.cts", "use.mts"].map((name) => project.write(name, code));
    const tsc = `${ROOT}/node_modules/typescript/bin/tsc`;
    expect(
      project.run(process.execPath, [tsc, "--strict", "--noEmit", "--module", "node16", ...files]),
    ).toMatchObject({ status: 0, stdout: "" });
  });
});

test("it installs from a git URL", () => {
  const project = app();
  project.must("npm", [...INSTALL, "--save-dev", `git+file://${source().dir}`]);
  expect(
    project.run("npx", ["--no", "mkchlog", "check", "--message", "-"], { input: "No block" })
      .stdout,
  ).toContain("[missing-changelog]");
}, 600_000);

test("it installs globally from a git URL", () => {
  const prefix = new Folder();
  // Another prefix would hide the global settings, which may name a mirror.
  const settings = prefix.must("npm", ["config", "get", "globalconfig"]).trim();
  const flags = ["--global", "--prefix", prefix.dir, "--globalconfig", settings];
  prefix.must("npm", [...INSTALL, ...flags, `git+file://${source().dir}`]);
  const args = ["check", "--message", "-"];
  expect(repo().run(prefix.path("bin/mkchlog"), args, { input: "No block" }).stdout).toContain(
    "[missing-changelog]",
  );
  prefix.must(process.execPath, ["-e", 'require("./lib/node_modules/mkchlog")']);
}, 600_000);
