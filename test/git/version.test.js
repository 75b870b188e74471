const { Folder, repo, SKIP } = require("../support/repo");

// Git 2.30 prints this option back, as it does with any that it does not know.
function oldGit() {
  const bin = new Folder();
  const git = bin.sh("command -v git").stdout.trim();
  bin.script(
    "git",
    `[ "$1" = --version ] && { echo "git version 2.30.2"; exit; }
for arg; do shift; [ "$arg" = --path-format=absolute ] && arg=--unknown-option; set -- "$@" "$arg"; done
[ "$1" = rev-parse ] || exec ${git} "$@"
${git} "$@" | sed s/--unknown-option/--path-format=absolute/`,
  );
  return { PATH: `${bin.dir}:${process.env.PATH}` };
}

test.each(["install-hooks", "uninstall-hooks", "doctor", "check", "gen", "next-version"])(
  "%s names a git that is too old",
  (command) => {
    const project = repo();
    project.commit(SKIP);
    const before = project.snapshot();
    expect(project.mkchlogWith({ env: oldGit() }, command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("git 2.30.2 is too old: mkchlog needs git 2.31"),
    });
    expect(project.snapshot()).toEqual(before);
  },
);
