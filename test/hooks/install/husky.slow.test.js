const { expectSetUpWorks } = require("../../support/hook-scenario");
const { BIN, repo } = require("../../support/repo");
const { npmTool } = require("../../support/tools");

// Husky 8 runs a hook directly, 9.0 and 9.1.2 or later in a new shell, and 9.1.0 and 9.1.1 source it.
test.each([
  ["8.0.3", "husky install"],
  ["9.0.11", "husky"],
  ["9.1.1", "husky"],
])("husky %s", (version, prepare) => {
  expectSetUpWorks({
    env: { PATH: npmTool(`husky@${version}`).PATH },
    create(project, otherHook) {
      project.write("package.json", JSON.stringify({ scripts: { prepare } }));
      project.write(".husky/commit-msg", `${otherHook}\n`, 0o755);
    },
    setUpClone(clone) {
      clone.write("node_modules/mkchlog/bin/mkchlog.cjs", `require(${JSON.stringify(BIN)});`);
      clone.must("sh", ["-c", prepare]);
    },
  });
});

test.each([
  ["Latin-1", "# Ren\xE9\n"],
  ["CRLF", "true\r\n"],
  ["only a shebang", "#!/bin/sh\n"],
])("a hook with %s comes back as it was", (_, text) => {
  const project = repo();
  project.write("package.json", "{}");
  project.write(".husky/commit-msg", Buffer.from(text, "latin1"));
  project.out("install-hooks");
  project.out("uninstall-hooks");
  expect(project.read(".husky/commit-msg", "latin1")).toBe(text);
});
