const { parse } = require("yaml");
const { repo } = require("../../support/repo");

const cliff = (prefix = "") =>
  `[${prefix}git]\ncommit_parsers = [{ message = "^feat", group = "Shiny" }]\n`;
const COMMITLINT = { rules: { "header-max-length": [2, "always", 30] } };

function released(files) {
  const project = repo();
  project.commit("feat: export");
  project.tag("v1.0.0");
  project.commit("feat: later");
  for (const [name, text] of Object.entries(files))
    project.write(name, typeof text === "string" ? text : JSON.stringify(text));
  return project;
}

test.each([
  ["cliff.toml", cliff()],
  [".cliff.toml", cliff()],
  [".config/cliff.toml", cliff()],
  ["Cargo.toml", cliff("package.metadata.git-cliff.")],
  ["pyproject.toml", cliff("tool.git-cliff.")],
  [
    ".chglog/config.yml",
    "options: {commit_groups: {title_maps: {feat: Shiny}}, header: {pattern: '^(\\w*): (.*)$', pattern_maps: [Type, Subject]}}",
  ],
])("init converts %s by itself, and shows the latest release", (name, text) => {
  const { status, stdout, stderr } = released({ [name]: text }).mkchlog("init");
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toContain(`Converting ${name}.`);
  expect(stderr).toMatch(/gen --latest" now prints:[^]*1\.0\.0[^]*Shiny[^]*export/i);
  expect(stderr).not.toMatch(/later/i);
});

test("manifests without a part for another tool are left alone", () => {
  const project = released({
    "Cargo.toml": '[package]\nname = "a"\n[dependencies]\ngit-cliff = "2"\n',
    "package.json": { scripts: { commitlint: "commitlint" } },
  });
  expect(project.mkchlog("init").stderr).not.toMatch(/convert/i);
});

test("a file that is broken, or comes second, is named", () => {
  const { status, stderr } = released({ "cliff.toml": "[git", "clogs.json": {} }).mkchlog("init");
  expect(status).toBe(0);
  expect(stderr).toContain("cliff.toml is not converted: cliff.toml:1:");
  expect(stderr).toContain("clogs.json is not converted");
});

test("a workspace's packages become projects", () => {
  const project = released({
    "cliff.toml": cliff(),
    "package.json": { private: true, workspaces: ["packages/*"] },
    "packages/a/package.json": { name: "a", version: "2.0.0" },
    "packages/b/package.json": { name: "b", version: "3.0.0" },
  });
  project.commit("feat: in a", { files: ["packages/a/x"] });
  project.tag("a@2.0.0");
  project.out("init", "-y");
  expect(parse(project.read(".mkchlog.yml")).projects).toEqual({
    packages: { dirs: ["packages/*"] },
  });
  expect(project.out("gen", "--latest", "--project", "a")).toMatch(/2\.0\.0[^]*Shiny[^]*in a/i);
});

test("a long release is cut short, and --quiet shows none", () => {
  const project = repo();
  project.commit(`Many\n\n${Array.from({ length: 30 }, (_, n) => `- feature: n${n}`).join("\n")}`);
  const { stderr } = project.mkchlog("init");
  expect(stderr).toMatch(/gen --unreleased" now prints:[^]*lines in all/);
  expect(stderr.match(/^ {2}.*n\d+/gm).length).toBeLessThan(24);
  project.remove(".mkchlog.yml");
  expect(project.mkchlog("init", "-q").stderr).toBe("");
});

test("install-hooks names the files that its first configuration leaves out", () => {
  const project = released({ "cliff.toml": cliff(), ".commitlintrc.json": COMMITLINT });
  expect(project.mkchlog("install-hooks").stderr).toContain(
    "does not have the settings of cliff.toml and .commitlintrc.json",
  );
});

test.each([
  ["its own file", { ".commitlintrc.json": COMMITLINT }, []],
  ["package.json", { "package.json": { commitlint: COMMITLINT } }, []],
  ["--from", { "printed.json": COMMITLINT }, ["--from", "printed.json"]],
])("commitlint's rules from %s are combined with cliff.toml", (_, files, args) => {
  const project = released({ "cliff.toml": cliff(), ...files });
  project.out("init", ...args);
  const verdict = (input) => project.mkchlogWith({ input }, "check", "--message", "-").status;
  expect([verdict("feat: short"), verdict(`feat: ${"long ".repeat(8)}end`)]).toEqual([0, 1]);
  expect(project.out("gen", "--latest")).toContain("Shiny");
});

test("with commitlint alone, the rest still follows the repository", () => {
  const project = released({
    ".commitlintrc.json": COMMITLINT,
    "CHANGELOG.md": "## 1.0.0\n\n### Added\n\n- export\n",
  });
  project.add("from a block");
  project.commit(`fix: ${"long ".repeat(8)}end`);
  expect(project.mkchlog("init").stderr).not.toContain("not carried over");
  expect(project.out("gen")).toMatch(/Added[^]*from a block/);
  expect(parse(project.read(".mkchlog.yml")).limits.subject).toBe(30);
  expect(project.mkchlog("check").status).toBe(0);
});

test("a commitlint file that is a program is named, with the way to convert it", () => {
  const project = released({ "commitlint.config.js": "export default {};" });
  expect(project.mkchlog("init")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("commitlint --print-config json | mkchlog init --from -"),
  });
});

describe("the usual names of sections", () => {
  const parsers = (...pairs) =>
    `[git]\nfilter_commits = false\ncommit_parsers = [${pairs.map(([message, group]) => `{ message = "${message}", group = "${group}" }`).join(", ")}]\n`;
  const sectionsOf = (project) =>
    project.changelog().releases[0].sections.map(({ id, entries }) => [id, entries.length]);

  test("work after an import", () => {
    const groups = [
      ["^feat", "<!-- 0 -->🚀 New Features"],
      ["^fix", "<!-- 1 -->🐛 Bug Fixes"],
    ];
    const project = released({ "cliff.toml": parsers(...groups) });
    project.out("init");
    project.tag("v1.1.0");
    for (const name of ["fixes", "features"]) project.commit(`Work\n\nchangelog: ${name}`);
    expect(sectionsOf(project)).toEqual([
      ["new-features", 1],
      ["bug-fixes", 1],
    ]);
    expect(project.out("next-version")).toBe("1.2.0\n");
  });

  test("work with the titles of an adopted changelog", () => {
    const project = released({ "CHANGELOG.md": "## 1.0.0\n\n### 🐛 Bugs Fixed\n\n- a\n" });
    project.out("init");
    project.commit("Work\n\nchangelog: fixes");
    expect(project.out("gen")).toMatch(/Bugs Fixed\n\n. Work/);
  });

  test("are not added if that would move an old commit", () => {
    const project = released({
      ".chglog/config.yml":
        "options: {commit_groups: {title_maps: {bug: Bug Fixes, new: Features}}, commits: {filters: {Type: [bug, new]}}, header: {pattern: '^(\\w*): (.*)$', pattern_maps: [Type, Subject]}}",
    });
    project.out("init");
    const { sections } = parse(project.read(".mkchlog.yml"));
    expect([sections.bug.aliases, sections.new.aliases]).toEqual([["fixes"], undefined]);
    expect(project.titles("--all")).toEqual([]);
  });
});

test.each([[{}], [{ "cliff.toml": cliff() }]])(
  "init leaves the commits so far to the changesets, beside %j",
  (files) => {
    const project = released({ ...files, ".changeset/config.json": {} });
    expect(project.mkchlog("init").stderr).toContain("changesets describe them");
    const settings = parse(project.read(".mkchlog.yml"));
    expect(settings["skip-commits-up-to"]).toBe(project.git("rev-parse", "HEAD"));
  },
);

test("a release without entries is explained, or gives way to the unreleased entries", () => {
  const project = repo();
  project.commit("Old work");
  project.tag("v1.0.0");
  const { stderr } = project.mkchlog("init");
  expect(stderr).toContain("The commits of v1.0.0 have no entries");
  expect(stderr).not.toContain("No changes");
  project.remove(".mkchlog.yml");
  project.add("Export");
  expect(project.mkchlog("init").stderr).toMatch(/gen --unreleased" now prints:[^]*Export/);
});
