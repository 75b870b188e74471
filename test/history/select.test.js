const { repo } = require("../support/repo");

function released(...versions) {
  const project = repo();
  for (const version of versions) {
    project.add(`in ${version}`);
    project.tag(`v${version}`);
  }
  return project;
}

test("--latest and --unreleased mean the same whether or not HEAD is a release", () => {
  const project = released("1.0.0", "1.1.0");
  const latest = [["1.1.0", "in 1.1.0"]];
  expect([project.releases("--latest"), project.titles("--unreleased")]).toEqual([latest, []]);
  project.add("new");
  expect(project.releases("--latest")).toEqual(latest);
  expect(project.releases("--unreleased")).toEqual([[null, "new"]]);
  expect(project.releases("--unreleased", "--release", "auto")).toEqual([["1.2.0", "new"]]);
  expect(project.out("gen", "--latest")).toBe(project.out("gen", "v1.1.0"));
  expect(project.out("gen", "--unreleased")).toMatch(/^#+ .*Unreleased/);
});

test("--latest is the latest release of this branch", () => {
  const project = released("1.0.0", "2.0.0");
  project.git("checkout", "-q", "-b", "old", "v1.0.0");
  project.add("backport");
  expect(project.releases("--latest")).toEqual([["1.0.0", "in 1.0.0"]]);
});

test.each([
  [["--latest"], "there is no latest release"],
  [["--latest", "--unreleased"], "--latest and --unreleased cannot"],
  [["--latest", "--release", "auto"], "--latest and --release cannot"],
  [["--unreleased", "HEAD"], "--unreleased and a range cannot"],
])("gen %j without a tag is refused", (args, text) => {
  const project = repo();
  project.add("a");
  expect(project.mkchlog("gen", ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(text),
  });
});

test.each([
  ["a/**/*", ["a/b/y.js", "a/x"]],
  ["**/*.js", ["a/b/y.js", "z.js"]],
  ["*.js", ["a/b/y.js", "z.js"]],
  ["a/**.js", ["a/b/y.js"]],
  ["a", ["a/b/y.js", "a/x"]],
  [":!a/**/*", ["z.js"]],
])("--path %s picks %j", (path, titles) => {
  const project = repo();
  for (const name of ["a/x", "a/b/y.js", "z.js"]) project.add(name, { files: [name] });
  expect(project.titles("--path", path).sort()).toEqual(titles);
});
