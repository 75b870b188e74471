const { Folder, SKIP, entry, repo } = require("../support/repo");

/** Runs `mkchlog edit` with an editor that applies a sed script, and returns what that editor saw. */
function edit(project, script, revision = "HEAD") {
  const folder = new Folder();
  folder.write("an editor.sed", script);
  const editor = folder.script("an editor", `cp "$1" "$0.seen"; sed -f "$0.sed" "$0.seen" >"$1"`);
  const result = project.mkchlogWith({ env: { GIT_EDITOR: `"${editor}"` } }, "edit", revision);
  return { ...result, seen: folder.read("an editor.seen") };
}

test("a commit without an entry opens as a skeleton, and check points to the command", () => {
  const project = repo();
  const id = project.commit("Open empty files\n").slice(0, 7);
  for (const format of ["github", "gitlab"])
    expect(project.mkchlog("check", "--format", format).stdout).toContain(`mkchlog edit ${id}`);
  expect(project.mkchlog("gen").stderr).toContain(`mkchlog edit ${id}`);

  const { status, stdout, stderr } = edit(project, "s/^  section:.*/  section: fixes/");
  expect([status, stdout]).toEqual([0, expect.stringContaining("* Open empty files")]);
  expect(stderr).toContain("git commit --amend");
  expect(project.mkchlog("check").status).toBe(0);
  expect(project.titles()).toEqual(["Open empty files"]);
});

test("a broken block opens as typed, and a mistake keeps the text for the next run", () => {
  const project = repo();
  project.commit("Work\n\nchangelog:\n  section: fixes\n  title: Old\n  descripton: Precious.\n");
  const first = edit(project, "s/^  title: Old/  title: New/");
  expect(first.seen).toMatch(/^ {2}descripton: Precious\.$/m);
  expect([first.status, first.stderr]).toEqual([1, expect.stringMatching(/\.yml:4:3 error/)]);
  expect(project.exists(".mkchlog.yml")).toBe(false);

  expect(edit(project, "s/descripton/description/").status).toBe(0);
  expect(project.entries()).toMatchObject([{ title: "New", description: "Precious." }]);
  const again = edit(project, "");
  expect(again.seen).toMatch(/^ {2}description: Precious\.$/m);
  expect(again.stderr).toContain("Nothing was changed");
  expect(again.stderr).not.toContain("saved");
});

test("an entry in a code fence opens without the fence, and one line can replace an entry", () => {
  const project = repo();
  project.commit("Work\n\n```\nchangelog:\n  section: fixes\n  title: Fenced\n```\n");
  expect(edit(project, "").status).toBe(0);
  expect(project.titles()).toEqual(["Fenced"]);
  expect(edit(project, "/^  /d; s/^changelog:/& docs(api): Short/").status).toBe(0);
  expect(project.entries()).toMatchObject([{ title: "Short", scope: "api" }]);
});

test.each([
  ["an empty file", "d", "is empty"],
  ["text outside of the entry", "1s/^/Stray words.\\\n\\\n/", "not part of an entry"],
])("%s changes nothing", (_, script, message) => {
  const project = repo();
  project.add("Old");
  expect(edit(project, script)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(project.exists(".mkchlog.yml")).toBe(false);
});

test("flags change the first entry, can remove values, and replace the earlier override", () => {
  const project = repo();
  project.write("other.yml", "# ours\n");
  project.commit(
    `${entry("One", "fixes", "scope: api\nbreaking: true\n")}\n${entry("Two", "docs")}`,
  );
  const run = (...args) => project.mkchlog("--config", "other.yml", "edit", "HEAD", ...args);
  expect(run("--description", "More.").status).toBe(0);
  expect(run("--scope", "", "--no-breaking").status).toBe(0);
  expect(run("--section", "fixs")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("did you mean"),
  });
  expect(project.entries("--config", "other.yml")).toMatchObject([
    { title: "One", description: "More.", scope: null, breaking: false },
    { title: "Two" },
  ]);
  run("--skip");
  expect(project.read("other.yml")).toBe(
    `# ours\n\noverrides:\n  ${require("yaml").stringify(project.head().slice(0, 12)).trim()}: skip\n`,
  );
});

test.each(["skip-commits-list", "skip-commits-up-to"])("a commit under %s is refused", (key) => {
  const project = repo();
  const sha = project.add("Old");
  project.config({ [key]: key.endsWith("list") ? [sha] : project.commit(SKIP) });
  const before = project.read(".mkchlog.yml");
  const { status, stderr } = project.mkchlog("edit", sha, "--title", "New");
  expect([status, stderr]).toEqual([2, expect.stringContaining(key)]);
  expect(project.read(".mkchlog.yml")).toBe(before);
});

test("the printed command updates a release that the changelog has already", () => {
  const project = repo();
  const sha = project.add("Old");
  project.tag("v1.0.0");
  project.add("Later");
  project.tag("v1.1.0");
  project.addRemote();
  project.git("push", "-q", "origin", "main");
  project.out("gen", "--all", "--insert");
  const { stderr } = project.mkchlog("edit", sha, "--title", "New");
  expect(stderr).not.toContain("not pushed");
  project.out(.../^ {2}mkchlog (gen v1\.0\.0 .*)$/m.exec(stderr)[1].split(" "));
  expect(project.read("CHANGELOG.md")).toMatch(/Later[^]*New/);
  expect(project.read("CHANGELOG.md")).not.toContain("Old");
});

describe("an override follows cherry-pick -x", () => {
  test.each(["No entry\n", SKIP])("through a chain, from %j", (message) => {
    const project = repo();
    const base = project.commit(SKIP);
    const shas = [project.commit(message, { files: ["a"] })];
    for (const branch of ["one", "two"]) {
      project.git("checkout", "-q", "-b", branch, base);
      project.git("cherry-pick", "-x", "-s", shas.at(-1));
      shas.push(project.head());
    }
    for (const [index, sha] of shas.entries()) {
      project.out("edit", sha, "--section", "fixes", "--title", `Title ${index}`);
      expect(project.titles()).toEqual([`Title ${index}`]);
      expect(project.mkchlog("check").status).toBe(0);
    }
  });

  test("in commit-msg and pre-push, but not from skip-commits-list or inside a squash", () => {
    const project = repo();
    const note = (digit) => `(cherry picked from commit ${digit.repeat(40)})`;
    project.config({ overrides: { aaaaaaa: "skip" }, "skip-commits-list": ["bbbbbbb"] });
    project.out("install-hooks", "--plain");
    expect(project.tryCommit(`Pick\n\n${note("b")}`).status).toBe(1);
    expect(project.tryCommit(`Squash\n\n* One\n\n${note("a")}\n\n* Two`).status).toBe(1);
    expect(project.tryCommit(`Pick\n\n${note("a")}`).status).toBe(0);
    project.addRemote();
    expect(project.tryGit("push", "-q", "origin", "main").status).toBe(0);
  });
});

test("the refusal under skip-commits-up-to names a value that lets the edit pass", () => {
  const project = repo();
  project.commit("First");
  const sha = project.commit("Second");
  project.config({ "skip-commits-up-to": project.commit("Third") });
  const edit = () => project.mkchlog("edit", sha, "--section", "fixes");
  const { stderr } = edit();
  expect(stderr).toMatch(/cannot get an entry[^]*by hand in the changelog/);
  project.config({ "skip-commits-up-to": /skip-commits-up-to to "(\w+)"/.exec(stderr)[1] });
  expect(edit().status).toBe(0);
  expect(project.titles()).toEqual(["Second"]);
});
