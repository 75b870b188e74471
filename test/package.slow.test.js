const fs = require("node:fs");
const { entry, repo, ROOT, SKIP } = require("./support/repo");

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

/** The project's files as a fresh clone has them. Packing builds, which must not touch our dist/. */
function source() {
  const copy = repo();
  for (const name of [
    "bin",
    "hooks",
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

function app(spec) {
  const project = repo();
  project.write("package.json", '{"name": "app", "private": true}\n');
  project.write(".gitignore", "node_modules\n");
  project.must("npm", [...INSTALL, "--save-dev", spec]);
  return project;
}

describe("from the tarball", () => {
  let project;
  beforeAll(() => {
    const copy = source();
    fs.symlinkSync(`${ROOT}/node_modules`, copy.path("node_modules"));
    project = app(copy.path(copy.must("npm", ["pack", "--silent"]).trim()));
    project.must("npx", ["--no", "mkchlog", "install-hooks"]);
    project.git("add", ".");
    project.git("commit", "-m", entry("Export"));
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
  const project = app(`git+file://${source().dir}`);
  expect(
    project.run("npx", ["--no", "mkchlog", "check", "--message", "-"], { input: "No block" })
      .stdout,
  ).toContain("[missing-changelog]");
}, 600_000);
