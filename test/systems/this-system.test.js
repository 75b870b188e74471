// The main flow, with nothing but Node, git and the system's own shell. CI also runs it on macOS and Windows.
const { expectRejected } = require("../support/hook-scenario");
const { BIN, repo, SKIP } = require("../support/repo");

test.each(["--plain", "--husky"])("from %s hooks to a release", (mode) => {
  const project = repo({ name: "my project" });
  project.addRemote();
  project.git("config", "core.autocrlf", "true");
  project.write("Web/.mkchlog.yml", 'projects: { all: { dirs: ["packages/*"] } }\n');
  project.write("Web/package.json", '{ "private": true }\n');
  const folder = "Web/packages/café".normalize("NFD");
  project.write(`${folder}/package.json`, '{ "name": "cafe", "version": "1.0.0" }\n');
  const cwd = project.path(project.exists("web") ? "web" : "Web");
  const mkchlog = (...args) => project.must(process.execPath, [BIN, ...args], { cwd });

  mkchlog("install-hooks", mode);
  mkchlog("doctor");
  project.git("add", ".");
  project.git("commit", "-m", SKIP);
  project.tag("cafe@1.0.0");

  project.write(`${folder}/index.js`, "");
  project.git("add", ".");
  const rejected = project.tryCommit("Export to CSV", "--author=Pat O'Neil <pat@example.com>");
  expectRejected(rejected);
  const guided = /instead:\r?\n(.*)/.exec(rejected.stderr)[1];
  project.must(guided.replace(" commit ", " -C Web commit --section features "), [], {
    shell: true,
  });
  expect(project.git("log", "-1", "--format=%an: %s")).toBe("Pat O'Neil: Export to CSV");
  expect(project.exists(".git/mkchlog-rejected")).toBe(false);

  mkchlog("release");
  expect(project.read(`${folder}/CHANGELOG.md`)).toContain("Export to CSV");
  expect(project.git("tag", "--points-at", "HEAD")).toBe("cafe@1.1.0");
  expect(project.git("status", "--porcelain")).toBe("");
  project.git("push", "origin", "main");
  project.commit("No entry");
  expectRejected(project.tryGit("push", "origin", "main"));
});
