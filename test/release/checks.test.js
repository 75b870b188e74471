const fs = require("node:fs");
const { Folder, SKIP, repo } = require("../support/repo");

const PROJECTS = { core: { dirs: ["p/core"] }, app: { dirs: ["p/app"] } };

/** app depends on core, which has an unreleased breaking change. */
function monorepo() {
  const made = repo({ config: { projects: PROJECTS } });
  made.write("package.json", JSON.stringify({ private: true, workspaces: ["p/*"] }));
  for (const [name, dependencies] of [
    ["core", {}],
    ["app", { core: "^1.0.0" }],
  ])
    made.write(`p/${name}/package.json`, JSON.stringify({ name, version: "1.0.0", dependencies }));
  made.write("p/core/HISTORY.md", "# History\n\n## 1.0.0\n\nFirst.\n");
  made.git("add", ".");
  made.commit(SKIP);
  for (const name of Object.keys(PROJECTS)) made.tag(`${name}@1.0.0`);
  made.commit("Drop the old API\n\nchangelog: fixes!", { files: ["p/core/code.js"] });
  return made;
}

function expectRefusal(made, pattern, ...args) {
  const state = () => [made.snapshot(/^\.git\//), made.git("show-ref", "--head")];
  const before = state();
  const { status, stderr } = made.mkchlog("release", ...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(pattern)]);
  expect(state()).toEqual(before);
  return stderr;
}

const commitAll = (made) => made.sh(`git add -A; git commit -qm '${SKIP}'`);
const newTags = (made) => made.git("tag", "--points-at", "HEAD").split("\n");
const hide = (path) => `git sparse-checkout set --no-cone '/*' '!${path}'`;

test.each([
  [
    hide("/p/app/"),
    /sparse checkout .* hides p\/app\/package.json \[hidden-file\]/,
    /git sparse-checkout disable/,
  ],
  [hide("/p/core/HISTORY.md"), /hides p\/core\/HISTORY.md/, /git sparse-checkout disable/],
  ["git update-index --skip-worktree p/app/package.json", /hides p\/app/, /git update-index .*/],
  [
    "git update-index --assume-unchanged p/core/package.json",
    /p\/core\/package.json never changes/,
    /git update-index .*/,
  ],
  [
    `git init -q --bare .git/r; git remote add origin .git/r; git commit -q --allow-empty -m '${SKIP}'; git push -qu origin main; git reset -q HEAD~`,
    /main is 1 commit behind origin\/main \[behind-upstream\]/,
    /git merge .*/,
  ],
])("after %s, it refuses until the hint is followed", (command, cause, fix) => {
  const made = monorepo();
  made.sh(command);
  expectRefusal(made, cause, "--dry-run");
  made.sh(fix.exec(expectRefusal(made, cause))[0]);
  made.out("release");
  expect(made.git("show", "app@1.0.1:p/app/package.json")).toContain("^2.0.0");
  expect(made.git("show", "core@2.0.0:p/core/HISTORY.md")).toContain("Drop the old API");
});

test("a sparse checkout that hides nothing of the release is no obstacle", () => {
  const made = monorepo();
  made.commit(SKIP, { files: ["docs/page.md"] });
  made.sh(hide("/docs/"));
  made.out("release");
  expect(newTags(made)).toEqual(["app@1.0.1", "core@2.0.0"]);
});

test("all findings are shown at once, and without a tag they are warnings", () => {
  const made = monorepo();
  made.config({
    projects: { ...PROJECTS, core: { dirs: ["p/core"], changelog: "p/core/History.md" } },
  });
  commitAll(made);
  made.git("update-index", "--assume-unchanged", "package.json");
  const both =
    /hidden-file[^]*git tracks p\/core\/History.md as p\/core\/HISTORY.md \[file-name-case/;
  expectRefusal(made, both);
  expect(made.mkchlog("release", "--no-commit")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(both),
  });
});

test("a package that was deleted is not released", () => {
  const made = monorepo();
  made.git("rm", "-qr", "p/app");
  made.commit("Remove app\n\nchangelog: breaking");
  expectRefusal(made, /no file in p\/app, the folder of app \[missing-folder\]/);
});

test("the entries of a package follow it when it moves, twice", () => {
  const made = monorepo();
  made.sh("mkdir q; git mv p/core q/core");
  commitAll(made);
  expectRefusal(made, /moved from p\/core to q\/core/);
  made.commit("Open empty files\n\nchangelog: fixes", { files: ["q/core/code.js"] });
  made.git("mv", "q/core", "p/base");
  made.config({ projects: { ...PROJECTS, core: { dirs: ["p/base"] } } });
  commitAll(made);
  expect(made.titles("--project", "core")).toEqual(["Drop the old API", "Open empty files"]);
  made.out("release");
  expect(made.git("show", "core@2.0.0:p/base/HISTORY.md")).toMatch(/Drop the old[^]*Open empty/);
});

test("projects that share a tag are known by the tag's form, whatever their names are", () => {
  const made = repo({ config: { projects: { v1: { dirs: ["v1"] }, v2: { dirs: ["v2"] } } } });
  made.commit(SKIP);
  made.tag("v1.0.0");
  for (const name of ["v1", "v2"])
    made.commit(`Fix ${name}\n\nchangelog: fixes`, { files: [`${name}/a`] });
  expectRefusal(
    made,
    /v1.0.1 would also release the entries of v2 \[shared-tag\]/,
    "--project",
    "v1",
  );
});

test("a final release does not depend on a pre-release", () => {
  const made = monorepo();
  made.out("release", "--pre", "rc");
  expectRefusal(
    made,
    /app 1.0.1 would need the pre-release 2.0.0-rc.0 of core/,
    "--project",
    "app",
  );
  made.out("release");
  expect(made.git("cat-file", "tag", "app@1.0.1")).toMatch(
    /\n\napp@1.0.1\n(?![^]*rc)[^]*core 2.0.0$/,
  );
  expect(made.titles("app@1.0.1", "--project", "app")).toEqual(["Requires `core` 2.0.0"]);
});

test("a link to a missing file is followed only within the work tree", () => {
  const made = repo();
  made.add("Export");
  const outside = new Folder();
  fs.symlinkSync(outside.path("log.md"), made.path("CHANGELOG.md"));
  commitAll(made);
  expect(made.mkchlog("release")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("outside the work tree"),
  });
  expect(fs.readdirSync(outside.dir)).toEqual([]);
  made.sh("ln -sf log.md CHANGELOG.md");
  commitAll(made);
  made.out("release");
  expect(made.git("show", "HEAD:log.md")).toContain("Export");
});

test.each(["a..b", "a.", "a.lock", "a//b", "a/.b", "a/", "a.b", "a/b", "a@b", "a+b"])(
  "the tag %s is refused if git refuses it",
  (name) => {
    const made = repo();
    made.add("Export");
    const isValid = made.tryGit("check-ref-format", `refs/tags/${name}`).status === 0;
    expect(made.mkchlog("release", name, "--dry-run").stderr.includes("[unusable-tag]")).toBe(
      !isValid,
    );
  },
);

test("the number of git processes does not grow with the projects", () => {
  const processes = (size) => {
    const names = Array.from({ length: size }, (_, index) => `p${index}`);
    const made = repo({
      config: { projects: Object.fromEntries(names.map((name) => [name, { dirs: [name] }])) },
    });
    for (const name of names) {
      made.commit(SKIP);
      if (name !== "p0") made.tag(`${name}@1.0.0`);
      made.commit("Fix it\n\nchangelog: fixes\nRelease-As: 3.0.0", { files: [`${name}/a`] });
    }
    const trace = new Folder();
    const { stdout } = made.mkchlogWith(
      { env: { GIT_TRACE: trace.path("log") } },
      "release",
      "--dry-run",
    );
    expect(stdout.match(/^Release p\d 3.0.0/gm)).toHaveLength(size);
    return trace.read("log").match(/built-in: git/g).length;
  };
  expect(processes(8)).toBe(processes(3));
});
