const { Folder, repo, SKIP } = require("../support/repo");

test.each([".", "", "bin"])(
  "a git in the work tree is not run through the PATH entry %j",
  (entry) => {
    const project = repo();
    project.add("One");
    for (const name of ["git", "bin/git"]) project.script(name, "exit 1");
    const env = { PATH: `${entry}:${process.env.PATH}` };
    expect(project.mkchlogWith({ env }, "gen").stdout).toContain("One");
  },
);

test("with core.commentString, the skeleton is not stored", () => {
  const project = repo();
  project.out("install-hooks");
  project.git("config", "core.commentString", "//");
  expect(project.editCommit(SKIP)).toMatchObject({
    status: 0,
    seen: expect.stringMatching(/skip/),
  });
  expect(project.message()).toBe(SKIP.trim());
});

test.each([
  ["2.44.1", "core.commentchar ;\ncore.commentstring //", ";"],
  ["2.44.1", "core.commentstring //", "#"],
  ["2.45.0", "core.commentchar ;\ncore.commentstring //", "//"],
  ["2.45.0", "core.commentstring //\ncore.commentchar ;", ";"],
  ["3.0.0", "core.commentstring %\ncore.commentchar ;\ncore.commentstring //", "//"],
  ["not to be asked", "core.commentchar ;", ";"],
])("git %s with %j has the comment %s", (version, input, comment) => {
  const project = repo();
  const bin = new Folder();
  const real = bin.sh("command -v git").stdout.trim();
  const answer = `: >"$0.asked"; echo "git version ${version}"`;
  bin.script("git", `if [ "$1" = --version ]; then ${answer}; else exec "${real}" "$@"; fi`);
  const env = {
    PATH: `${bin.dir}:${process.env.PATH}`,
    MKCHLOG_SETTINGS_ON_STDIN: "1",
    GIT_EDITOR: "vi",
  };
  project.mkchlogWith({ env, input }, "hook", "prepare-commit-msg", project.write("message", "\n"));
  expect(project.read("message")).toMatch(new RegExp(`^${comment} ?changelog: skip`, "m"));
  expect(bin.exists("git.asked")).toBe(input.includes("string"));
});
