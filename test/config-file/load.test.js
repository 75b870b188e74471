const { execFileSync } = require("node:child_process");
const { symlinkSync } = require("node:fs");
const { generate, loadConfig, render, resolveConfig, MkchlogError } = require("mkchlog");
const { Folder, repo, SKIP } = require("../support/repo");

const ids = ({ sections }) => sections.map(({ id }) => id);

test("without a file the defaults apply", async () => {
  expect(ids(await loadConfig({ cwd: repo().dir }))).toEqual([
    "security",
    "breaking",
    "features",
    "fixes",
    "perf",
    "deprecated",
    "docs",
  ]);
});

test.each([
  [".mkchlog.yml", "sections: {own: Own}"],
  [".mkchlog.yaml", "sections: {own: Own}"],
  [".mkchlog.json", '{"sections": {"own": {"title": "Own"}}}'],
  [".config/mkchlog.yml", "sections: {own: Own}"],
  ["package.json", '{"name": "x", "mkchlog": {"sections": {"own": "Own"}}}'],
])("%s is found from a subfolder", async (name, text) => {
  const project = repo();
  project.write(name, text);
  project.write("a/package.json", '{"devDependencies": {"mkchlog": "1"}}');
  expect(ids(await loadConfig({ cwd: project.sub("a/b").dir }))).toEqual(["own"]);
});

test("the search ends at the top of the repository", async () => {
  const project = repo({ name: "inner" });
  project.write("../.mkchlog.yml", "sections: {outer: Outer}");
  expect((await loadConfig({ cwd: project.dir })).file).toBeNull();
});

test("sections keep their order when their ids are numbers", async () => {
  const project = repo({ config: "sections:\n  10: Ten\n  b: B\n  2: Two\n" });
  expect(ids(await loadConfig({ cwd: project.dir }))).toEqual(["10", "b", "2"]);
});

test.each(["1234567", "12e4567", "0012345"])("the commit id %s is text", (sha) => {
  const project = repo({ config: `skip-commits-up-to: ${sha}\n` });
  project.commit(SKIP);
  expect(project.mkchlog("check").stderr).toContain(`names ${sha},`);
});

test.each([
  ["sectoins: {}", '1:1: unknown key "sectoins"', 'did you mean "sections"?'],
  ["inherit: al", '1:10: "inherit" cannot be "al"', 'did you mean "all"?'],
  [
    "rules:\n  missing-titel: off",
    '2:3: unknown key "missing-titel"',
    'did you mean "missing-title"?',
  ],
  ["sections:\n  a: [1]", '2:6: "a" must be', "A section"],
  ["sections:\n\ta: A", "2:1:", "indent with spaces"],
  ["tag-pattern: '('", "1:14: Invalid regular expression", "fix the pattern"],
  ["inherit: all\ninherit: none", '2:1: the key "inherit" is repeated', "keep one"],
  ["sections:\n  a: {aliases: [b]}\n  b: B", '3:3: "b" already names', "one section"],
  [
    "overrides:\n  abcdef1: {section: fixs}",
    '2:22: unknown section "fixs"',
    'did you mean "fixes"?',
  ],
  ["$import: other.yml", '1:1: unknown key "$import"', "valid keys"],
])("%j is refused with its position", async (config, message, hint) => {
  await expect(loadConfig({ cwd: repo({ config }).dir })).rejects.toMatchObject({
    code: "invalid-config",
    message: expect.stringContaining(`.mkchlog.yml:${message}`),
    hint: expect.stringContaining(hint),
  });
});

test("resolveConfig throws the coded error, and takes what it has resolved", () => {
  expect(() => resolveConfig({ inherit: "x" })).toThrow(MkchlogError);
  const config = resolveConfig({ inherit: "all" });
  expect(resolveConfig(config)).toBe(config);
});

test("no file of the repository is executed", async () => {
  const project = repo();
  const marker = new Folder().path("ran");
  const code = `process.getBuiltinModule("fs").writeFileSync(${JSON.stringify(marker)}, "")`;
  for (const name of [".config/config", ".mkchlogrc", "mkchlog.config"]) {
    for (const extension of ["js", "cjs", "mjs", "ts"]) project.write(`${name}.${extension}`, code);
  }
  project.commit(SKIP);
  project.out("check");
  project.must(process.execPath, [
    "-e",
    `require(${JSON.stringify(require.resolve("mkchlog"))}).loadConfig()`,
  ]);
  expect(require("node:fs").existsSync(marker)).toBe(false);
});

test("a configuration that is a link to an endless device is refused", () => {
  const project = repo();
  symlinkSync("/dev/zero", project.path(".mkchlog.yml"));
  expect(project.mkchlog("check")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("larger than 1 MiB"),
  });
});

test("a package.json that is a link to an endless device is passed over", async () => {
  const project = repo({ config: "sections: {own: Own}" });
  const inner = project.sub("a");
  symlinkSync("/dev/zero", inner.path("package.json"));
  expect(ids(await loadConfig({ cwd: inner.dir }))).toEqual(["own"]);
});

test("a file that is too large is reported, not replaced by one further up", async () => {
  const project = repo({ config: "sections: {own: Own}" });
  project.write("a/.mkchlog.yml", "#".repeat(2 ** 20 + 1));
  await expect(loadConfig({ cwd: project.path("a") })).rejects.toThrow("larger than 1 MiB");
});

test("the user's global configuration folder is not searched", () => {
  const home = new Folder();
  for (const folder of [".config/mkchlog", "Library/Preferences/mkchlog"])
    for (const name of ["config.yml", "config.json", ".mkchlog.yml"])
      home.write(`${folder}/${name}`, '{"inherit": "all"}');
  const script = `require(${JSON.stringify(require.resolve("mkchlog"))}).loadConfig().then(({ file }) => console.log(file))`;
  const env = { ...process.env, HOME: home.dir, XDG_CONFIG_HOME: home.path(".config") };
  const printed = execFileSync(process.execPath, ["-e", script], { cwd: repo().dir, env });
  expect(printed.toString().trim()).toBe("null");
});

test("a changed copy keeps the file, its folder and its other settings", async () => {
  const project = repo();
  project.write("app/.mkchlog.yml", "projects:\n  lib: {dirs: [lib]}\n");
  project.add("Darker theme", { section: "ux", files: ["app/lib/a"] });
  const config = await loadConfig({ cwd: project.path("app") });
  const copy = { ...config, sections: { ux: "UX" } };
  expect(resolveConfig(copy).file).toBe(config.file);
  const { changelog } = await generate({ cwd: project.dir, config: copy, project: "lib" });
  expect(render(changelog, { config: copy })).toMatch(/# UX\n[^]*Darker theme/);
});

test("the Rust program's configuration loads unchanged", () => {
  const project = repo({ name: "code" });
  const first = project.add("Old", { files: ["lib/a"] });
  project.add("New", { files: ["lib/b"] });
  project.write(
    "../settings.yml",
    `git-path: code
projects:
  list:
    - project: {name: main, dirs: ["."]}
    - project: {name: lib, dirs: [lib]}
  since-commit: ${first}
  default: main
`,
  );
  const outside = project.sub("..");
  expect(outside.titles("--config", "settings.yml", "--project", "main")).toEqual(["Old"]);
  expect(outside.titles("--config", "settings.yml", "--project", "lib")).toEqual(["New"]);
});

test("a limit may be written in quotes", () => {
  const project = repo({ config: 'rules: {subject-length: error}\nlimits: {subject: "5"}\n' });
  project.add("Export");
  expect(project.mkchlog("check").stdout).toContain("[subject-length]");
});
