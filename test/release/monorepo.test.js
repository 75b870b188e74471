const { repo } = require("../support/repo");

const DEPENDENCIES = { core: {}, cli: { core: "^1.0.0" }, app: { cli: "1.0.0" }, docs: {} };
const NAMES = Object.keys(DEPENDENCIES);

function monorepo(tags = NAMES.map((name) => `${name}@1.0.0`), listed = NAMES) {
  const projects = Object.fromEntries(listed.map((name) => [name, { dirs: [`packages/${name}`] }]));
  const made = repo({ config: { projects } });
  made.write("package.json", JSON.stringify({ private: true, workspaces: ["packages/*"] }));
  for (const [name, dependencies] of Object.entries(DEPENDENCIES))
    made.write(
      `packages/${name}/package.json`,
      JSON.stringify({ name, version: "1.0.0", dependencies }),
    );
  made.git("add", ".");
  made.commit("Start\n\nchangelog: skip");
  for (const tag of tags) made.tag(tag);
  return made;
}

const change = (made, name, kind) =>
  made.commit(`Change ${name}\n\nchangelog: ${kind}`, { files: [`packages/${name}/code.js`] });
const newTags = (made) => made.git("tag", "--points-at", "HEAD").split("\n");

test("releases every project with entries in one commit", () => {
  const made = monorepo();
  change(made, "core", "features");
  const last = change(made, "docs", "fixes");
  made.out("release");
  expect(newTags(made)).toEqual(["core@1.1.0", "docs@1.0.1"]);
  expect(made.git("rev-parse", "HEAD~")).toBe(last);
  expect(made.git("show", "HEAD:packages/docs/CHANGELOG.md")).toMatch(/1\.0\.1[^]*Change docs/);
  expect(made.read("packages/core/CHANGELOG.md")).not.toContain("Change docs");
  expect(made.git("status", "--porcelain")).toBe("");
});

test("dependents get a patch release whose reason is in the history", () => {
  const made = monorepo();
  made.out("install-hooks", "--plain");
  change(made, "core", "features!");
  made.out("release", "--project", "core");
  expect(newTags(made)).toEqual(["app@1.0.1", "cli@1.0.1", "core@2.0.0"]);
  expect(made.read("packages/cli/package.json")).toContain('"core":"^2.0.0"');
  const written = made.read("packages/app/CHANGELOG.md");
  expect(written).toContain("Requires `cli` 1.0.1");
  made.out("gen", "app@1.0.1", "--project", "app", "--insert", "--replace");
  expect(made.read("packages/app/CHANGELOG.md")).toBe(written);
  expect(made.titles("cli@1.0.1", "--project", "cli")).toEqual(["Requires `core` 2.0.0"]);
  expect(made.mkchlog("release").status).toBe(1);
});

test("one version for several projects needs their names", () => {
  const made = monorepo();
  change(made, "core", "fixes");
  change(made, "docs", "fixes");
  expect(made.mkchlog("release", "1.5.0").stderr).toContain("several projects: core, docs");
  made.out("release", "1.5.0", "--project", "core", "--project", "docs");
  expect(newTags(made)).toEqual(["core@1.5.0", "docs@1.5.0"]);
});

test("projects that share the repository's tag get one version", () => {
  const made = monorepo(["v1.0.0"]);
  change(made, "core", "fixes");
  change(made, "docs", "features");
  expect(made.mkchlog("release", "--project", "core").stderr).toContain("entries of docs");
  made.out("release");
  expect(newTags(made)).toEqual(["v1.1.0"]);
  expect(made.read("packages/core/package.json")).toContain("1.1.0");
  expect(made.git("cat-file", "tag", "v1.1.0")).toMatch(/Change core[^]*Change docs/);
});

test("projects that share a tag share a pre-release too", () => {
  const made = monorepo(["v1.0.0"]);
  change(made, "core", "fixes");
  change(made, "docs", "features");
  made.out("release", "--pre", "rc");
  expect(newTags(made)).toEqual(["v1.1.0-rc.0"]);
});

test("a package that was released without a tag is not released from its start again", () => {
  const made = monorepo(["core@1.0.0"]);
  change(made, "docs", "features!");
  const manifest = (version) => JSON.stringify({ name: "docs", version }, null, 2);
  for (const version of ["1.0.0", "2.0.0"]) {
    made.write("packages/docs/package.json", manifest(version));
    made.git("commit", "-am", `Release docs ${version}`);
  }
  change(made, "docs", "fixes");
  made.sh(/git tag -m .*/.exec(made.mkchlog("release").stderr)[0]);
  made.out("release");
  expect(newTags(made)).toEqual(["docs@2.0.1"]);
});

test("a failure at the second tag removes the first", () => {
  const made = monorepo();
  change(made, "core", "fixes");
  change(made, "docs", "fixes");
  made.script(".git/hooks/reference-transaction", "! grep -q refs/tags/docs@1.0.1");
  const before = [made.snapshot(), made.git("show-ref", "--head")];
  expect(made.mkchlog("release").status).toBe(2);
  expect([made.snapshot(), made.git("show-ref", "--head")]).toEqual(before);
});

test("mentions a package that is no project", () => {
  const made = monorepo(undefined, ["core", "cli", "app"]);
  change(made, "core", "fixes");
  expect(made.mkchlog("release", "--dry-run").stderr).toMatch(/not under projects.*: docs/);
});

test("names the entries that are in no project, until a release has passed them", () => {
  const made = monorepo();
  const sha = made.commit("Fix the installer\n\nchangelog: fixes", { files: ["install.sh"] });
  const note = new RegExp(
    `no project.*: ${sha.slice(0, 7)}\\w* "Fix the installer"\\. .*edit REV --project`,
  );
  expect(made.mkchlog("release")).toMatchObject({ status: 1, stderr: expect.stringMatching(note) });
  change(made, "core", "fixes");
  expect(made.mkchlog("release")).toMatchObject({ status: 0, stderr: expect.stringMatching(note) });
  expect(made.mkchlog("release").stderr).not.toContain("no project");
  change(made, "core", "fixes");
  expect(made.mkchlog("release").stderr).not.toContain("no project");
});

test("the hook does not confirm the release commit", () => {
  const made = monorepo();
  made.out("install-hooks", "--plain");
  change(made, "core", "features!");
  const { status, stderr } = made.mkchlog("release");
  expect([status, made.message()]).toEqual([0, expect.stringContaining("Requires")]);
  expect(stderr).not.toMatch(/^changelog:/m);
});

test("packages that get the repository's version are not said to keep theirs", () => {
  const made = monorepo(["v1.0.0"], []);
  change(made, "core", "fixes");
  expect(made.mkchlog("release").stderr).not.toContain("workspace packages");
  expect(made.read("packages/docs/package.json")).toContain("1.0.1");
});

test("gen without --project says that it mixes projects that have their own tags", () => {
  const made = monorepo();
  change(made, "core", "fixes");
  const { stdout, stderr } = made.mkchlog("gen");
  expect(stdout).toBe("## Bug fixes\n\n* Change core\n");
  expect(stderr).toMatch(/mixes.*--project with its name: core, cli, app, docs\n$/);
  expect(made.sub("packages/cli/src").mkchlog("gen").stderr).toMatch(/add: --project cli\n$/);
  for (const args of [["--project", "core"], ["HEAD~.."]])
    expect(made.mkchlog("gen", ...args).stderr).toBe("");
  expect(monorepo(["v1.0.0"]).mkchlog("gen").stderr).not.toContain("--project");
});

test("text under Unreleased releases its own project, unless the file is shared", () => {
  const made = monorepo();
  made.write("packages/docs/CHANGELOG.md", "## Unreleased\n\n### Added\n\n- A guide\n");
  made.git("add", ".");
  made.commit("Describe it\n\nchangelog: skip");
  expect(made.out("release", "--dry-run").match(/^Release \S+ \S+/gm)).toEqual([
    "Release docs 1.1.0",
  ]);
  const { projects } = JSON.parse(made.read(".mkchlog.yml"));
  projects.core.changelog = "packages/docs/CHANGELOG.md";
  made.config({ projects });
  change(made, "core", "fixes");
  made.git("commit", "-qa", "--allow-empty", "-m", "Share the changelog\n\nchangelog: skip");
  const { stdout, stderr } = made.mkchlog("release", "--dry-run", "--project", "core");
  expect(stdout).toContain("Release core 1.0.1");
  expect(stdout + stderr).toContain("several projects share that file");
});

test("a final release drops its own entries about pre-releases, and keeps those of authors", () => {
  const made = monorepo();
  change(made, "core", "features!");
  made.out("release", "--pre", "rc");
  expect(made.read("packages/cli/CHANGELOG.md")).toMatch(/Requires `core` 2\.0\.0-rc/);
  change(made, "cli", "fixes: Requires `react` 19.0.0-rc.1");
  made.out("release");
  expect(made.titles("cli@1.0.1", "--project", "cli")).toEqual([
    "Requires `core` 2.0.0",
    "Requires `react` 19.0.0-rc.1",
  ]);
});
