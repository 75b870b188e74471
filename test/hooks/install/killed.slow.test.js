const { symlinkSync } = require("node:fs");
const { BIN, Folder, repo, ROOT, SKIP } = require("../../support/repo");

function withEarlierHooks() {
  const project = repo({ config: "{}" });
  project.script(".git/hooks/commit-msg", '. "${0%/*}/shared.sh"');
  project.script(".git/hooks/shared.sh", 'echo "earlier ${0##*/}" >&2');
  symlinkSync("shared.sh", project.path(".git/hooks/prepare-commit-msg"));
  return project;
}

/** Yields a copy of the project for each point at which the command can be killed. */
function* killed(project, command) {
  for (let at = 1; ; at++) {
    const copy = new Folder().sub("copy");
    copy.must("cp", ["-a", `${project.dir}/.`, "."]);
    const args = ["--require", `${ROOT}/test/support/kill-at.js`, BIN, command];
    const { status } = copy.run(process.execPath, args, { env: { KILL_AT: String(at) } });
    if (status !== null) return void expect([status, at > 5]).toEqual([0, true]);
    yield copy;
  }
}

function expectEarlierHooksRun(project) {
  const { status, stderr } = project.tryCommit(SKIP);
  expect([status, stderr.match(/earlier .*/g)]).toEqual([
    0,
    ["earlier prepare-commit-msg", "earlier commit-msg"],
  ]);
}

const files = (project) => project.snapshot(/^\.git\/(?!hooks|mkchlog)|\.cache$|settings\.json$/);

test.each([
  ["a first install", "install-hooks", () => {}],
  ["an uninstall", "uninstall-hooks", (project) => project.out("install-hooks")],
  [
    "an upgrade",
    "install-hooks",
    (project) => {
      project.out("install-hooks");
      const old = require(`${ROOT}/test/fixtures/stored/1/hooks.json`).plain;
      for (const [name, text] of Object.entries(old)) project.write(name, text, 0o755);
      for (const name of ["bin/mkchlog.cjs", "dist/cli/hook.cjs"].map(
        (one) => `.git/mkchlog/copy/${one}`,
      ))
        project.write(name, `${project.read(name)}\n`);
    },
  ],
])(
  "%s that is killed leaves working hooks, and a second run completes it",
  (_, command, prepare) => {
    const project = withEarlierHooks();
    prepare(project);
    const results = [];
    for (const copy of killed(project, command)) {
      expectEarlierHooksRun(copy);
      copy.out(command);
      results.push(Object.keys(files(copy)).sort());
    }
    project.out(command);
    for (const result of results) expect(result).toEqual(Object.keys(files(project)).sort());
  },
  300_000,
);
