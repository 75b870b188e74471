const { entry, repo, SKIP } = require("../support/repo");
const { inTerminal, KEYS } = require("../support/terminal");

const { enter, up, down, clearLine, ctrlC } = KEYS;

function staged(config) {
  const project = repo({ config });
  project.out("install-hooks");
  project.git("add", ".");
  return project;
}

describe("on a terminal", () => {
  test("it asks, shows the entry, and commits", async () => {
    const project = staged();
    const { status, screen } = await inTerminal(project, "commit", [
      ["Subject", "Add a writer", enter],
      ["Section", down, enter],
      ["Title", ": #1", enter],
      ["Description", "One\\nTwo", enter],
      ["Commit?", enter],
    ]);
    expect([status, screen]).toEqual([
      0,
      expect.stringMatching(/Users will read[^]*## Bug fixes[^]*### Add a writer: #1/),
    ]);
    expect(project.message()).toBe(
      "Add a writer\n\nchangelog:\n  section: fixes\n  title: Add a writer: #1\n  description: |\n    One\n    Two",
    );
  });

  test("it can skip, after a change of mind", async () => {
    const project = staged();
    await inTerminal(project, "commit -m Tidy", [
      ["Section", enter],
      ["Title", enter],
      ["Description", enter],
      ["Commit?", "n"],
      ["Subject", enter],
      ["Section", up, up, up, enter],
      ["Commit?", enter],
    ]);
    expect(project.message()).toBe("Tidy\n\nchangelog: skip");
  });

  test("a rejection mentions it, and it starts from the saved message", async () => {
    const project = staged();
    expect(
      project.tryGit(
        "commit",
        "-s",
        "-m",
        "Subject\n\nBody.\n\nchangelog:\n  section: prf\n  title: Faster",
      ).stderr,
    ).toMatch(/mkchlog\S* commit\n/);
    await inTerminal(project, "commit", [
      ["Subject, for", enter],
      ["Section", enter],
      ["Title", enter],
      ["Description", enter],
      ["Commit?", enter],
    ]);
    expect(project.message()).toBe(
      "Subject\n\nBody.\n\nchangelog: perf: Faster\n\nSigned-off-by: Committer <committer@example.com>",
    );
    expect(project.exists(".git/mkchlog-rejected")).toBe(false);
  });

  test("Ctrl-C loses nothing, not even the line being typed", async () => {
    const project = staged();
    const steps = [
      ["Subject", "Work", enter],
      ["Section", enter],
      ["Title", clearLine, "Export", enter],
      ["Description", "Half a thought", ctrlC],
    ];
    expect((await inTerminal(project, "commit", steps)).status).toBe(130);
    expect(project.mkchlog("commit").status).toBe(0);
    expect(project.entries()).toMatchObject([
      { title: "Export", description: "Half a thought", commit: { subject: "Work" } },
    ]);
  });

  test("it asks for the project where the files do not tell", async () => {
    const project = staged({ projects: { api: { dirs: ["api"] } } });
    await inTerminal(project, "commit -m S", [
      ["Section", enter],
      ["Title", enter],
      ["Description", enter],
      ["Projects", " ", enter],
      ["Commit?", enter],
    ]);
    expect(project.titles("--project", "api")).toEqual(["S"]);
  });

  test("it asks nothing when nothing is staged", async () => {
    expect(await inTerminal(repo(), "commit")).toMatchObject({
      status: 2,
      screen: expect.stringContaining("nothing is staged"),
    });
  });

  test("init asks, proposing what the history uses", async () => {
    const project = repo();
    project.commit("feat: a");
    const { screen } = await inTerminal(project, "init", [
      ["How do commits", " ", enter],
      ["whole branch", "y"],
      ["Link entries", "y"],
    ]);
    expect(screen).toContain("changelog: fixes: Empty files open again");
    expect(screen).not.toMatch(/block|tagged-lines/);
    expect(project.read(".mkchlog.yml")).toMatch(
      /^conventions: \[conventional, block\]$[^]*^require: branch$[^]*^links: true$/m,
    );
  });
});

describe("with flags", () => {
  test.each([
    ['"Quoted": #1 \\ ü', "# not a comment\n\n\n  indented  \nchangelog: skip\n```"],
    ["| > $(touch x)", "Signed-off-by: nobody\ntitle: no"],
  ])("any text reads back: %j", (title, description) => {
    const project = staged();
    project.git("config", "commit.cleanup", "strip");
    project.out(
      "commit",
      "-m",
      "S",
      "-m",
      "#12 stays",
      "--section",
      "fix",
      "--title",
      title,
      "--description",
      description,
      "--",
      "-s",
    );
    expect(project.entries()).toMatchObject([
      { title, description, commit: { body: "#12 stays" } },
    ]);
  });

  test("--skip, and amending only the section", () => {
    const project = staged();
    project.out("commit", "-m", "Tidy up", "--skip");
    expect(project.message()).toBe(SKIP.trim());
    project.add("X", { keys: "scope: api\n" });
    project.out("commit", "--section", "fixes", "--", "--amend");
    expect(project.out("preview")).toBe("## Bug fixes\n\n* **api:** X\n");
  });

  test("whatever fails, the message is saved", () => {
    const project = repo();
    expect(project.mkchlog("commit")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--section"),
    });
    expect(project.mkchlog("commit", "-m", "Words", "--section", "fxies")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('did you mean "fixes"?'),
    });
    expect(project.mkchlog("commit", "--section", "fixes").status).toBe(1);
    project.out("commit", "--", "--allow-empty");
    expect(project.titles()).toEqual(["Words"]);
  });
});

test("preview shows what a commit, a merge or a range adds", () => {
  const project = repo();
  const root = project.add("Root");
  project.git("switch", "-qc", "topic");
  project.commit(entry("One"));
  project.commit(entry("Two"));
  project.git("switch", "-q", "main");
  project.merge("topic");
  project.commit(SKIP);
  const titles = (...args) => project.out("preview", ...args).match(/(?<=\* ).*/g);
  expect([titles(root), titles("topic"), titles("HEAD~1"), titles(`${root}..`)]).toEqual([
    ["Root"],
    ["Two"],
    ["Two", "One"],
    ["Two", "One"],
  ]);
  expect(project.mkchlog("preview")).toEqual({
    status: 0,
    stdout: "",
    stderr: "HEAD adds nothing to the changelog.\n",
  });
  expect(project.mkchlog("preview", "nope").status).toBe(2);
});

test.each([
  ["", [], "changelog: fixes"],
  ["", ["--title", "For users: #1"], "changelog: fixes: For users: #1"],
  ["", ["--description", "More."], "  description: More."],
  ["inherit: all", [], "  title-is-enough: true"],
  ["rules: {one-line-entry: error}", [], "  title-is-enough: true"],
])("with %j and %j the message ends in %j", (config, flags, lastLine) => {
  const project = staged(`confirm: true\n${config}`);
  project.out("commit", "-m", "Subject\n\nBody.", "--section", "fixes", ...flags);
  expect(project.message().split("\n").at(-1)).toBe(lastLine);
});
