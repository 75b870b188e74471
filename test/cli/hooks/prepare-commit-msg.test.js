const { entry, Folder, repo, SKIP } = require("../../support/repo");

function hooked(config) {
  const project = repo({ config });
  project.out("install-hooks");
  project.commit(SKIP);
  return project;
}

test("the skeleton has this project's sections, and passes once it is filled in", () => {
  const project = hooked("sections: {new: News, bugs: Fixed}");
  const { status, seen } = project.editCommit("Subject");
  expect([status, seen]).toEqual([
    1,
    expect.stringMatching(/# {3}new {3}News\n# {3}bugs {2}Fixed\n/),
  ]);
  const fill = String.raw`1s/^/Subject/; s/^#\(changelog:\)$/\1/; s/^#\(  section:\)/\1 new/; s/^#\(  title:\)/\1 T/; s/^#\(  description:\)/\1 D/`;
  const editor = project.script(".git/fill", `sed '${fill}' "$1" >"$1.new" && mv "$1.new" "$1"`);
  const filled = project.run("git", ["commit", "--allow-empty", "-s"], {
    env: { GIT_EDITOR: editor },
  });
  expect(filled.stderr).toBe("changelog: News: T\n");
  expect(project.message()).toBe(
    "Subject\n\nchangelog:\n  section: new\n  title: T\n  description: D\n\nSigned-off-by: Committer <committer@example.com>",
  );
});

test("uncommenting all of it does not skip the commit", () => {
  const project = hooked();
  const uncommented = project.editCommit("Subject").seen.replace(/^# ?/gm, "");
  expect(
    project.mkchlogWith({ input: `Subject${uncommented}` }, "check", "--message", "-").stdout,
  ).toContain("[missing-section]");
});

test.each([
  [[], [], true],
  [[], ["-v"], true],
  [[], ["--no-status"], true],
  [["core.commentChar", ";"], [], true],
  [["core.commentChar", "auto"], ["-t", "template"], true],
  [["commit.cleanup", "scissors"], [], true],
  [["commit.cleanup", "whitespace"], [], false],
  [["commit.cleanup", "verbatim"], [], false],
  [[], ["--cleanup=whitespace"], false],
  [[], ["--cleanup", "scissors", "--no-status"], false],
])("with %j and %j nothing of it is stored, even past commit-msg", (setting, flags, shown) => {
  const project = hooked();
  project.write("template", "\n\n#12 stays\n");
  if (setting.length > 0) project.git("config", ...setting);
  const { status, seen } = project.editCommit("Subject\n", "--no-verify", ...flags);
  expect([status, seen.includes("Sections:"), project.message().includes("changelog")]).toEqual([
    0,
    shown,
    false,
  ]);
});

test("a message with an entry gets nothing", () => {
  const project = hooked();
  project.add("X");
  expect(project.editCommit("", "--amend").seen).not.toContain("Sections:");
});

test("a monorepo's skeleton names the project of the staged files", () => {
  const project = hooked({ projects: { api: { dirs: ["api"] }, web: { dirs: ["web"] } } });
  project.git("add", project.write("web/a", ""));
  expect(project.editCommit("").seen).toContain("#  project: web\n");
});

test("Node is not started for -m, -F or a merge", () => {
  const [project, bin] = [hooked(), new Folder()];
  bin.script("node", 'echo "$3" >>"$0.log"');
  project.git("branch", "topic");
  project.env.PATH = `${bin.dir}:${process.env.PATH}`;
  project.tryCommit(SKIP);
  project.editCommit("", "-e", "-F", project.write("m", SKIP));
  project.git("switch", "-q", "topic");
  project.must("git", ["merge", "--no-ff", "--edit", "main"], { env: { GIT_EDITOR: "true" } });
  expect(bin.read("node.log")).toBe("commit-msg\n".repeat(3));
});

test("the hook confirms a good commit in one line, unless that is turned off", () => {
  const project = hooked();
  expect([project.tryCommit(entry("Export")).stderr, project.tryCommit(SKIP).stderr]).toEqual([
    "changelog: New features: Export\n",
    "changelog: skipped\n",
  ]);
  project.config("confirm: false");
  expect(project.tryCommit(entry("Export")).stderr).toBe("");
});

describe.each(
  ["dash", "bash"].filter((shell) => new Folder().sh(`command -v ${shell}`).status === 0),
)("under %s", (shell) => {
  test.each(["--plain", "--husky"])("the %s hooks work", (mode) => {
    const project = repo();
    project.out("install-hooks", mode);
    const hook = (name, input, ...args) =>
      project.run(
        shell,
        ["-eu", `${mode === "--plain" ? ".git/hooks" : ".husky"}/${name}`, ...args],
        { input },
      ).status;
    const refs = `refs/heads/main ${project.commit("No block")} refs/heads/main ${"0".repeat(40)}\n`;
    expect(hook("prepare-commit-msg", "", project.write("bad", "Subject\n"))).toBe(0);
    expect(project.read("bad")).toContain("Sections:");
    expect([
      hook("commit-msg", "", "bad"),
      hook("commit-msg", "", project.write("good", SKIP)),
      hook("pre-push", refs),
      hook("pre-push", ""),
    ]).toEqual([1, 0, 1, 0]);
  });
});

test.each([
  ["fixes", "changelog: Bug fixes: Subject\n"],
  ["skip", "changelog: skipped\n"],
])("removing one # gives the line for %s, with nothing left over", (value, confirmation) => {
  const project = hooked();
  const fill = String.raw`1s/^/Subject/; s/^#\(changelog: ${value}\)$/\1/`;
  const editor = project.script(".git/fill", `sed '${fill}' "$1" >"$1.new" && mv "$1.new" "$1"`);
  const { stderr } = project.run("git", ["commit", "--allow-empty"], {
    env: { GIT_EDITOR: editor },
  });
  expect([stderr, project.message()]).toEqual([confirmation, `Subject\n\nchangelog: ${value}`]);
});
