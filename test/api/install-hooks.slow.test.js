const { cpSync, realpathSync, symlinkSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { Folder, repo, ROOT, SKIP } = require("../support/repo");

/** Calls the built library in a process of its own, from a folder outside the repository. */
function call(build, name, options) {
  const outside = new Folder();
  const script = outside.write(
    "call.mjs",
    `const library = await import(${JSON.stringify(pathToFileURL(build))});
    process.chdir = () => { throw new Error("the working directory was changed"); };
    const reported = [];
    const options = { ...${JSON.stringify(options)}, onChange: (change) => reported.push(change) };
    const result = await library.${name}(options).catch(({ code, hint }) => ({ code, hint }));
    console.log(JSON.stringify({ ...result, reported }));`,
  );
  const { stdout, stderr } = outside.run(process.execPath, [script]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const ESM = `${ROOT}/dist/index.mjs`;

test.each([
  ["index.mjs", "husky", ".husky/commit-msg"],
  ["index.mjs", "plain", ".git/hooks/commit-msg"],
  ["index.cjs", "husky", ".husky/commit-msg"],
  ["index.cjs", "plain", ".git/hooks/commit-msg"],
])("%s installs and uninstalls %s hooks, and returns what it changed", (file, mode, hook) => {
  const [build, project] = [`${ROOT}/dist/${file}`, repo()];
  project.write("package.json", "{}\n");
  const before = project.snapshot();
  const [cwd, path] = [project.dir, `${realpathSync(project.dir)}/${hook}`];

  const { changes, notes, reported } = call(build, "installHooks", { cwd, mode });
  expect(changes).toContainEqual({ path, action: "created", summary: `created ${hook}` });
  expect(reported).toEqual(changes);
  expect(notes).toEqual(mode === "husky" ? [expect.stringContaining("devDependencies")] : []);
  expect(project.tryCommit("No block").stderr).toContain("[missing-changelog]");
  expect(project.tryCommit(SKIP).status).toBe(0);
  expect(call(build, "installHooks", { cwd, mode }).changes).toEqual([]);

  expect(call(build, "uninstallHooks", { cwd }).changes).toContainEqual(
    expect.objectContaining({ path, action: "removed" }),
  );
  expect(project.snapshot()).toEqual(before);
  expect(call(build, "uninstallHooks", { cwd }).changes).toEqual([]);
});

test("an unknown mode is refused", () => {
  expect(call(ESM, "installHooks", { cwd: repo().dir, mode: "Husky" })).toEqual({
    code: "invalid-option",
    hint: expect.stringContaining("valid modes: husky, plain"),
    reported: [],
  });
});

test.each(["installHooks", "uninstallHooks"])("%s refuses a folder that does not exist", (name) => {
  expect(call(ESM, name, { cwd: repo().path("missing") }).code).toBe("file-access");
});

test("a copy of the library without its package says how to load it, and changes nothing", () => {
  const app = new Folder();
  cpSync(`${ROOT}/dist/library.cjs`, app.path("a/b/bundle.cjs"));
  symlinkSync(`${ROOT}/node_modules`, app.path("node_modules"));
  expect(call(app.path("a/b/bundle.cjs"), "installHooks", { cwd: repo().dir })).toEqual({
    code: "cannot-install",
    hint: expect.stringContaining("external"),
    reported: [],
  });
});

describe.each(["install-hooks", "uninstall-hooks"])("%s --config", (command) => {
  test("is refused for a file that the hooks would not read", () => {
    const project = repo({ config: "inherit: all" });
    project.write("other.yml", "inherit: none");
    const before = project.snapshot();
    expect(project.mkchlog(command, "--config", "other.yml")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("installed hooks always search for their configuration"),
    });
    expect(project.snapshot()).toEqual(before);
  });

  test("is accepted for the file that they do read", () => {
    const project = repo({ config: "inherit: all" });
    expect(project.sub("sub").mkchlog(command, "--config", "../.mkchlog.yml").status).toBe(0);
  });
});
