const { chmodSync, symlinkSync } = require("node:fs");
const { join } = require("node:path");
const mkchlog = require("mkchlog");
const { repo } = require("../support/repo");
const { ALL, change, commitFiles, release, workspace } = require("../support/workspace");

const changeset = (bumps, text = "Some text") =>
  `---\n${Object.entries(bumps)
    .map(([name, bump]) => `"@acme/${name}": ${bump}\n`)
    .join("")}---\n\n${text}\n`;

function pending(files, packages = { core: {}, cli: {} }) {
  const made = workspace(packages, { config: ALL });
  const named = Object.entries(files).map(([name, text]) => [`.changeset/${name}`, text]);
  commitFiles(made, "Work\n\nchangelog: skip", Object.fromEntries(named));
  return made;
}
const left = (made) => made.git("ls-files", ".changeset").replaceAll(".changeset/", "");

test("changesets are entries, and the release commit deletes them", () => {
  const made = pending({
    "README.md": "About this folder",
    "a.md": changeset({ core: "minor", cli: "patch" }, "Read\nCSV\n\n- also TSV"),
    "empty.md": "---\n---\n",
  });
  change(made, "core");
  expect(made.titles("--project", "core")).toEqual(["Read CSV", "Change core"]);
  expect(made.out("next-version", "--project", "core")).toContain("1.1.0");
  expect(release(made)).toEqual(["cli@1.0.1", "core@1.1.0"]);
  expect(made.read("packages/cli/CHANGELOG.md")).toMatch(/Bug fixes[^]*Read CSV[^]*also TSV/);
  expect([left(made), made.git("status", "--porcelain")]).toEqual(["README.md", ""]);
  expect(made.mkchlog("release").status).toBe(1);
});

test("the bump is taken as written, also before 1.0.0", () => {
  const made = pending({ "a.md": changeset({ core: "major" }) }, { core: { version: "0.4.0" } });
  expect(release(made)).toEqual(["core@1.0.0"]);
});

test("--project releases all that its changesets name, and keeps the other files", () => {
  const made = pending(
    { "a.md": changeset({ core: "patch", cli: "minor" }), "b.md": changeset({ web: "patch" }) },
    { core: {}, cli: {}, web: {} },
  );
  expect(release(made, "--project", "core")).toEqual(["cli@1.1.0", "core@1.0.1"]);
  expect(left(made)).toBe("b.md");
});

test("a pre-release keeps the files for the final release", () => {
  const made = pending({ "a.md": changeset({ core: "minor" }) });
  expect([release(made, "--pre", "rc"), left(made)]).toEqual([["core@1.1.0-rc.0"], "a.md"]);
  expect([release(made), left(made)]).toEqual([["core@1.1.0"], ""]);
  expect(made.out("notes", "1.1.0", "--project", "core")).toContain("Some text");
});

test("a repository with one package", () => {
  const made = repo();
  const manifest = { name: "@acme/one", version: "1.0.0" };
  commitFiles(made, "Start\n\nchangelog: skip", { "package.json": manifest });
  made.tag("v1.0.0");
  const text = changeset({ one: "minor" }).replaceAll("\n", "\r\n");
  commitFiles(made, "Work\n\nchangelog: skip", { ".changeset/a.md": text });
  expect([release(made), left(made)]).toEqual([["v1.1.0"], ""]);
});

test("a changeset for a package in no project is named, and stays", () => {
  const made = pending(
    { "a.md": changeset({ site: "patch" }) },
    { core: {}, site: { private: true } },
  );
  change(made, "core");
  expect(made.mkchlog("release").stderr).toContain(".changeset/a.md does not release @acme/site");
  expect(left(made)).toBe("a.md");
});

test.each([
  ["a.md", "Only text", "does not start with a list"],
  ["a.md", `Text\n${changeset({ core: "patch" })}`, "does not start with a list"],
  ["a.md", changeset({ core: "tiny" }), "needs one of major"],
  ["a.md", "---\n@acme/core: patch\n---\nText", "reserved character"],
  ["a.md", changeset({ coer: "patch" }), "no package of this repository"],
  ["config.json", "{", "JSON"],
  ["config.json", { fixed: ["@acme/core"] }, "lists of names"],
])("a broken %s stops the release: %j", (name, text, reason) => {
  const made = pending({ [name]: text });
  const head = change(made, "core");
  const { status, stderr } = made.mkchlog("release");
  expect([status, made.git("rev-parse", "HEAD")]).toEqual([2, head]);
  expect(stderr).toContain(`.changeset/${name}`);
  expect(stderr).toContain(reason);
});

test("a file that is not committed is not deleted", () => {
  const made = pending({ "a.md": changeset({ core: "patch" }) });
  made.write(".changeset/new.md", changeset({ core: "patch" }));
  expect(made.mkchlog("release").stderr).toContain(".changeset/new.md is not committed");
  expect(made.read(".changeset/new.md")).toContain("Some text");
});

test("a file that changed since the plan was made is not deleted", async () => {
  const made = pending({ "a.md": changeset({ core: "patch" }) });
  const onPlan = () => {
    made.git("update-index", "--assume-unchanged", ".changeset/a.md");
    made.write(".changeset/a.md", "Newer text");
  };
  await expect(mkchlog.release({ cwd: made.dir, onPlan })).rejects.toThrow("changed by another");
  expect(made.read(".changeset/a.md")).toBe("Newer text");
});

test("the file that a link leads to is not deleted", () => {
  const made = pending({ "README.md": changeset({ core: "patch" }) });
  symlinkSync("README.md", join(made.dir, ".changeset/a.md"));
  commitFiles(made, "Link\n\nchangelog: skip", {});
  expect(made.mkchlog("release").stderr).toContain(".changeset/a.md: it is a link");
});

test("a release that fails brings the files back", () => {
  const made = pending({ "a.md": changeset({ core: "patch" }) });
  made.write(".git/hooks/pre-commit", "#!/bin/sh\nexit 1\n");
  chmodSync(join(made.dir, ".git/hooks/pre-commit"), 0o755);
  expect(made.mkchlog("release").stderr).toContain("the release was undone");
  expect([left(made), made.git("status", "--porcelain")]).toEqual(["a.md", ""]);
});

test("init carries the settings over, and older commits add nothing", () => {
  const settings = { fixed: [["@acme/c*"]], ignore: ["@acme/old"] };
  const made = workspace({ core: {}, cli: {}, old: {}, web: {} });
  commitFiles(made, "feat: read CSV", {
    "packages/web/code.js": "",
    ".changeset/config.json": settings,
    ".changeset/a.md": changeset({ core: "patch" }),
  });
  made.out("init", "-y");
  expect(made.read(".mkchlog.yml")).toContain('dirs: [packages/*, "!packages/old"]');
  made.remove(".changeset/config.json");
  commitFiles(made, "Set up\n\nchangelog: skip", {});
  expect(release(made)).toEqual(["cli@1.0.1", "core@1.0.1"]);
});

test("init names a broken config.json", () => {
  const made = workspace({ core: {} }, { files: { ".changeset/config.json": "{" } });
  expect(made.mkchlog("init", "-y")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot read .changeset/config.json"),
  });
});
