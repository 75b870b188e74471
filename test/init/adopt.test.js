const { parse } = require("yaml");
const { repo } = require("../support/repo");

function adopted(files, tags = [], ...messages) {
  const project = repo();
  for (const [name, value] of Object.entries(files))
    project.write(name, typeof value === "string" ? value : JSON.stringify(value));
  project.git("add", "-A");
  project.commit("chore: start");
  for (const tag of tags) project.tag(tag);
  for (const message of messages) project.commit(message, { files: ["root.txt"] });
  project.out("init", "-y");
  return { project, config: parse(project.read(".mkchlog.yml")) };
}

const release = (version, ...titles) =>
  `## ${version}\n\n${titles.map((title) => `### ${title}\n\n- Text\n\n`).join("")}`;

test.each([
  [
    ["Added", "Removed", "Fixed"],
    ["features", "removed", "fixes"],
  ],
  [
    ["🐛 Bug Fixes", ":rocket: Features"],
    ["fixes", "features"],
  ],
  [
    ["Major Changes", "Minor Changes", "Patch Changes"],
    ["breaking", "features", "fixes"],
  ],
])("the titles %j become the sections %j", (titles, ids) => {
  const { config } = adopted({ "HISTORY.md": release("1.0.0", ...titles, "Thanks") });
  const found = Object.entries(config.sections).filter(([, { title }]) => titles.includes(title));
  expect(found.map(([id, { title }]) => [id, title])).toEqual(
    ids.map((id, at) => [id, titles[at]]),
  );
  expect([config.sections.features.bump, config.links]).toEqual(["minor", undefined]);
});

test("types go where the changelog lists them, and linked entries turn links on", () => {
  const subjects = ["fix", "chore", "docs"].flatMap((type) =>
    [1, 2, 3].map((number) => [type, `a change of type ${type} ${number}`]),
  );
  const list = (wanted) =>
    subjects
      .filter(([type]) => type === wanted)
      .map(([, title]) => `- ${title} ([#1](https://example.com/o/r/pull/1))\n`)
      .join("");
  const text = `## 1.0.0\n\n### Fixed\n\n${list("fix")}\n### Other\n\n${list("chore")}`;
  const { config } = adopted(
    { "CHANGELOG.md": text },
    [],
    ...subjects.map((one) => one.join(": ")),
  );
  expect(config).toMatchObject({
    links: { authors: false },
    sections: { other: { aliases: ["chore"] }, docs: { hidden: true } },
  });
});

const NPM = {
  "package.json": { private: true, workspaces: ["packages/*"] },
  "packages/core/package.json": { name: "@acme/core", version: "1.0.0" },
  "packages/new/package.json": { name: "@acme/new", version: "1.0.0" },
  "packages/site/package.json": { name: "site", version: "1.0.0", private: true },
};

test.each([
  ["@acme/core@1.0.0", "@acme/new@2.0.0"],
  ["core-v1.0.0", "new-v2.0.0"],
])("after the tag %s, a package without tags gets %s", (tag, next) => {
  const { project, config } = adopted(NPM, [tag], "fix: a file at the root");
  expect(config.projects).toEqual({ packages: { dirs: ["packages/*"] } });
  expect(project.out("release", "2.0.0", "--project", "new", "--dry-run")).toContain(`tag ${next}`);
  expect(project.mkchlog("check").status).toBe(0);
  expect(project.mkchlog("gen", "--project", "core", "--strict").status).toBe(0);
});

test("packages that share one tag are one project", () => {
  expect(adopted(NPM, ["v1.0.0"]).config.projects).toBeUndefined();
});

test("a Cargo workspace whose root crate has the plain tags", () => {
  const crate = (name, version) => `[package]\nname = "${name}"\nversion = "${version}"\n`;
  const files = {
    "Cargo.toml": `${crate("app", "2.0.0")}[workspace]\nmembers = ["crates/*"]\n`,
    "crates/lex/Cargo.toml": crate("app_lex", "0.3.0"),
    "crates/derive/Cargo.toml": crate("app_derive", "2.0.0"),
  };
  expect(adopted(files, ["v2.0.0", "app_lex-v0.3.0"]).config.projects).toMatchObject({
    app: { dirs: [".", "crates/derive"], "tag-pattern": "^v\\d" },
    packages: { dirs: ["crates/*"] },
  });
});

test("a crate with the version of an earlier plain tag is released with the root crate", () => {
  const crate = (name, version) => `[package]\nname = "${name}"\nversion = "${version}"\n`;
  const files = {
    "Cargo.toml": `${crate("app", "2.0.1")}[workspace]\nmembers = ["crates/*"]\n`,
    "crates/lex/Cargo.toml": crate("app_lex", "0.3.0"),
    "crates/derive/Cargo.toml": crate("app_derive", "2.0.0"),
    "crates/new/Cargo.toml": crate("app_new", "0.1.0"),
  };
  const { project, config } = adopted(files, ["v0.1.0", "v2.0.0", "v2.0.1", "app_lex-v0.3.0"]);
  expect(config.projects.app.dirs).toEqual([".", "crates/derive"]);
  project.commit("Repair\n\nchangelog: fixes", { files: ["crates/derive/lib.rs"] });
  project.out("release");
  expect(project.git("tag", "--points-at", "HEAD")).toBe("v2.0.2");
  expect(project.read("crates/derive/Cargo.toml")).toBe(crate("app_derive", "2.0.2"));
});

test.each([
  ["([#1](https://github.com/o/r/pull/1)) by @ann", true],
  ["`@param` in @acme/core ([#1](https://github.com/o/r/pull/1))", { authors: false }],
  ["([#1](https://gitlab.com/o/r/issues/1)) by [@ann](https://gitlab.com/ann)", true],
  [
    "([#1](https://github.com/o/r/issues/1))",
    { authors: false, "pull-request": "https://github.com/o/r/issues/{number}" },
  ],
])("the entry %s gives the links %j", (text, links) => {
  const { config } = adopted({ "CHANGELOG.md": `## 1.0.0\n\n- Repair ${text}\n` });
  expect(config.links).toEqual(links);
});

test("no unreleased entry is skipped, whatever section it names", () => {
  const { project } = adopted({ a: "" }, ["v1.0.0"], "deps: a", "fixs: b", "feat: c");
  expect([project.titles().sort(), project.mkchlog("check").status]).toEqual([["a", "b", "c"], 0]);
});

test("says what to do about unreleased commits without an entry", () => {
  const project = repo();
  project.commit("Start");
  project.tag("v1.0.0");
  project.commit("Add a CSV writer");
  expect(project.mkchlog("init", "-y").stderr).toMatch(/leave out 1 older commit .*"Unreleased"/);
});

test("one unreleased entry is enough for its convention to be read", () => {
  const { project, config } = adopted({ a: "" }, ["v1.0.0"], "fix: a", ..."BCDEFG");
  expect([config.conventions, project.titles()]).toEqual([["block", "conventional"], ["a"]]);
});

test("features raise the patch where they always did", () => {
  const text = ["0.1.3", "0.1.2", "0.1.1"].map((version) => release(version, "Added")).join("");
  expect(adopted({ "CHANGELOG.md": text }).config.sections.features.bump).toBe("patch");
});

test("install-hooks writes the same configuration as init", () => {
  const { project } = adopted({ "NEWS.md": release("1.0.0", "Added") }, ["v1.0.0"], "feat: a");
  const text = project.read(".mkchlog.yml");
  project.git("clean", "-fq");
  project.out("install-hooks", "--plain");
  expect([project.read(".mkchlog.yml"), project.titles()]).toEqual([text, ["a"]]);
});

test("with the settings of init, a breaking fix is listed once, with the breaking changes", () => {
  const project = repo();
  project.out("init", "--yes");
  project.commit("Paths start with /v2\n\nchangelog: fixes!");
  project.commit("Export\n\nchangelog: features");
  expect(project.out("gen")).toBe(
    "## Breaking changes\n\n* Paths start with /v2\n\n## New features\n\n* Export\n",
  );
});
