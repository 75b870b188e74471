const { repo } = require("../support/repo");
const { inTerminal, KEYS } = require("../support/terminal");

const { enter, down, clearLine } = KEYS;

/** A project that has imported commitlint's usual rules, with a staged change. */
function imported(rules = {}) {
  const project = repo();
  const settings = { extends: ["@commitlint/config-conventional"], rules };
  project.write(".commitlintrc.json", JSON.stringify(settings));
  project.out("init", "--yes");
  project.out("install-hooks");
  project.git("add", ".");
  return project;
}

describe("mkchlog commit writes the type that the rules ask for", () => {
  test.each([
    ["Handle empty input.", ["--section", "fixes"], "fix: handle empty input"],
    ["Tidy", ["--skip"], "chore: tidy\n\nchangelog: skip"],
    [
      "Add CSV",
      ["--section", "features", "--title", "Export"],
      "feat: add CSV\n\nchangelog: features: Export",
    ],
    ["Escape names", ["--section", "security"], "fix: escape names\n\nchangelog: security"],
    ["fix(io)!: read", ["--section", "features"], "fix(io)!: read\n\nchangelog: features"],
    [
      "fix(io)!: read",
      ["--section", "fixes", "--title", "Reads"],
      "fix(io)!: read\n\nchangelog: fixes(io)!: Reads",
    ],
  ])("%s %j", (subject, flags, message) => {
    const project = imported();
    project.out("commit", "-m", subject, ...flags);
    expect(project.message()).toBe(message);
  });

  test("the questions that a rejection offers lead to a commit", async () => {
    const project = imported();
    expect(project.tryGit("commit", "-m", "Handle empty input").stderr).toMatch(
      /missing-type[^]*a few questions/,
    );
    await inTerminal(project, "commit", [
      ["Subject, for", enter],
      ["Section", down, enter],
      ["Title", enter],
      ["Description", enter],
      ["Commit?", enter],
    ]);
    expect(project.message()).toBe(
      "fix: handle empty input\n\nchangelog: fixes: Handle empty input",
    );
  });

  test("it asks again for a subject that it cannot complete", async () => {
    const project = imported({ "scope-empty": [2, "never"] });
    const { screen } = await inTerminal(project, "commit -m Export", [
      ["Section", enter],
      ["Title", enter],
      ["Description", enter],
      ["Correct the subject", clearLine, "feat(csv): export", enter],
      ["Commit?", enter],
    ]);
    expect(screen).toContain("[missing-scope]");
    expect(project.message()).toBe("feat(csv): export\n\nchangelog: features(csv): Export");
  });
});

test("a rejection offers no questions for an error in the body", () => {
  const { stderr } = imported().tryGit("commit", "-m", "fix: read", "-m", "word ".repeat(30));
  expect(stderr).toMatch(/body-line-length[^]*git commit -e -F/);
  expect(stderr).not.toContain("questions");
});

test.each([
  ["off", true],
  ["error", false],
])("with missing-type %s, a hint has a command without a type: %s", (severity, offered) => {
  const config = `conventions: [block, conventional]\nrules: { missing-type: ${severity} }\n`;
  const project = repo({ config });
  project.out("install-hooks");
  expect(project.tryCommit("Read").stderr.includes('git commit -m "Read"')).toBe(offered);
});
