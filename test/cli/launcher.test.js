const { readdirSync, readFileSync } = require("node:fs");
const { Folder, repo, ROOT, SKIP } = require("../support/repo");

test.each(["gen", "check", "hook"])("-C %s install-hooks sets up husky", (name) => {
  const project = repo({ name });
  project.write("package.json", "{}\n");
  new Folder(project.path("..")).out("-C", name, "install-hooks");
  expect(project.git("config", "core.hooksPath")).toBe(".husky/_");
  expect(project.tryCommit("No block").stderr).toContain("[missing-changelog]");
});

test("a flag after a hook's name is parsed, not taken for its file", () => {
  const project = repo();
  const file = project.write("message", SKIP);
  expect(project.mkchlog("hook", "commit-msg", "--no-color", file).status).toBe(0);
  expect(project.mkchlog("hook", "commit-msg", file, "--nope")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("unknown option '--nope'"),
  });
});

test.each([[["gen", "nope..HEAD"]], [["hook", "commit-msg", "no-such-file"]]])(
  "--debug names lines of the source for %j",
  (args) => {
    const { stderr } = repo().mkchlog(...args, "--debug");
    const [, file, line] = /^ +at .*\/(src\/[\w/-]+\.ts):(\d+):\d+/m.exec(stderr);
    expect(readFileSync(`${ROOT}/${file}`, "utf8").split("\n")[line - 1]).toContain("Error(");
  },
);

test("the copy in the git directory has no source maps, and --debug works there too", () => {
  const project = repo();
  project.out("install-hooks");
  const files = readdirSync(project.path(".git/mkchlog/copy"), { recursive: true });
  expect(files.filter((name) => name.endsWith(".map"))).toEqual([]);
  const args = [".git/mkchlog/copy/bin/mkchlog.cjs", "gen", "nope..HEAD", "--debug"];
  expect(project.run(process.execPath, args).stderr).toMatch(/^ +at .*main\.cjs:\d+/m);
});

test("hook.cjs has no importer, installer or prompt", () => {
  const setUpCode = (bundle) =>
    JSON.parse(readFileSync(`${ROOT}/dist/maps/${bundle}.cjs.map`, "utf8"))
      .sources.filter((file) => /src\/init\/|\/prompts\/|@clack|parse-toml/.test(file))
      .map((file) => file.replace(/^(?:\.\.\/)+/, ""));
  expect(setUpCode("main")).toContain("src/init/importers/import.ts");
  expect(setUpCode("hook")).toEqual([]);
});

test("gen, check and next-version run from the copy in the git directory", () => {
  const project = repo();
  project.out("install-hooks");
  project.add("a");
  const run = (...args) =>
    project.must(process.execPath, [".git/mkchlog/copy/bin/mkchlog.cjs", ...args]);
  expect(run("-q", "-C", ".", "gen")).toContain(" a");
  expect(run("--config=.mkchlog.yml", "next-version")).toBe("0.1.0\n");
  expect(run("check", "--format", "json")).toMatch(/^[[{]/);
});

test("a folder named like a command, after joined flags, is not taken for the command", () => {
  const project = repo({ name: "gen" });
  new Folder(project.path("..")).out("-qC", "gen", "init");
  expect(project.exists(".mkchlog.yml")).toBe(true);
});
