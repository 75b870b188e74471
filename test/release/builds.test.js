const { release } = require("mkchlog");
const { SKIP, repo } = require("../support/repo");

/** A repository with these files at a tag, and one fix after it. */
function project(files, tag = "v1.0.0", config = {}) {
  const made = repo({ config });
  for (const [name, text] of Object.entries(files)) made.write(name, text);
  made.git("add", ".");
  made.commit(SKIP);
  made.tag(tag);
  made.commit("Fix it\n\nchangelog: fixes", { files: ["code.txt"] });
  return made;
}

const state = (made) => [
  made.snapshot(/^\.git\//),
  made.git("show-ref", "--head"),
  made.git("status", "-s"),
];

function expectRefusal(made, pattern, ...args) {
  const before = state(made);
  const { status, stderr } = made.mkchlog("release", ...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(pattern)]);
  expect(state(made)).toEqual(before);
  return stderr;
}

describe("--run", () => {
  const files = { VERSION: "1.0.0\n", "built.txt": "old\n", "sub/gone.txt": "x\n" };

  test("tracked files join the commit, and new ones are named", () => {
    const made = project(files);
    made.write("mine.txt", "");
    const runs = ["--run", "cp VERSION built.txt", "--run", "rm sub/gone.txt; touch new.txt"];
    const { stdout, stderr } = made.sub("sub").mkchlog("release", ...runs);
    expect(stdout).toContain("  run cp VERSION built.txt && rm");
    expect(stderr).toContain("the command created new.txt, which");
    expect(made.git("show", "v1.0.1:built.txt")).toBe("1.0.1");
    expect(made.git("status", "-s")).toBe("?? mine.txt\n?? new.txt");
  });

  test.each([
    ["echo new >built.txt; echo why; exit 3", /why[^]*failed with exit status 3[^]*was undone/],
    ["echo 9 >VERSION", /the command or a hook took .1\.0\.1. out of VERSION/],
    [" ", /--run is empty/],
  ])("%j leaves nothing behind", (command, cause) => {
    expectRefusal(project(files), cause, "--run", command);
  });

  test("a failure also undoes a release without a commit", () => {
    expectRefusal(project(files), /was undone/, "--no-commit", "--run", "rm built.txt; false");
  });

  test("a hook may not take the command's change out", () => {
    const made = project(files);
    made.script(".git/hooks/pre-commit", "git checkout HEAD -- built.txt");
    expectRefusal(made, /a hook took the change out of built.txt/, "--run", "echo new >built.txt");
  });

  test("a command that commits gets no tag", () => {
    const made = project(files);
    const { stderr } = made.mkchlog("release", "--run", "git commit -qm Mine");
    expect(stderr).toContain("the command made a commit");
    expect([made.git("tag"), made.message()]).toEqual(["v1.0.0", "Mine"]);
  });

  test("the library does not run it in a dry run, and has its output in the error", async () => {
    const made = project(files);
    const options = { cwd: made.dir, run: "touch ran; echo $((6 * 7)); false" };
    await release({ ...options, dryRun: true });
    expect(made.exists("ran")).toBe(false);
    await expect(release(options)).rejects.toThrow(/exit status 1:\n42/);
  });
});

describe("a lockfile that only its tool can update", () => {
  const files = {
    "web/package.json": '{"private":true,"workspaces":["*"]}',
    "web/core/package.json": '{"name":"core","version":"1.0.0"}',
    "web/app/package.json": '{"name":"app","dependencies":{"core":"1.0.0"}}',
    "web/yarn.lock": '"app@workspace:app":\n  resolution: "app@workspace:app"\n',
  };
  const config = { "version-files": ["web/core/package.json"] };
  const hint =
    /\[stale-lockfile\]\n.*--run "\(cd \.\/web && yarn install --mode=update-lockfile\)"/;

  test.each([[[]], [["--dry-run"]], [["--no-tag"]], [["--run", "true"]]])(
    "stops the release with %j",
    (args) => {
      expectRefusal(project(files, "v1.0.0", config), hint, ...args);
    },
  );

  test("does not if it is untracked, or the rule is off", () => {
    project({ ...files, ".gitignore": "yarn.lock" }, "v1.0.0", config).out("release");
    const made = project(files, "v1.0.0", { ...config, rules: { "stale-lockfile": "off" } });
    made.out("release", "--run", "true");
    expect(made.git("tag", "--points-at", "HEAD")).toBe("v1.0.1");
  });
});

describe("Go", () => {
  test.each([
    ["example.com/m", "2.0.0", /change the path to example.com\/m\/v2 in go.mod/],
    ["example.com/m", "2.0.0-rc.0", /go-module-path/],
    ["example.com/m/v2", "3.0.0", /change the path to example.com\/m\/v3 /],
    ["example.com/m/v2", "1.0.1", /mkchlog release 2.0.0/],
    ["gopkg.in/m.v1", "2.0.0", /change the path to gopkg.in\/m.v2 /],
  ])("%s cannot be %s", (path, version, hint) => {
    expectRefusal(project({ "go.mod": `module ${path}\n` }), hint, version);
  });

  test.each([
    [{ "go.mod": "module example.com/m" }, "v1.0.0", "1.1.0"],
    [{ "go.mod": "module example.com/m/v2" }, "v1.0.0", "2.0.0"],
    [{ "go.mod": "module m", "v2/go.mod": "module m/v2" }, "v1.0.0", "2.0.0"],
    [{ "go.mod": "module example.com/program" }, "v3.0.0", "4.0.0"],
  ])("%j after %s can be %s", (files, tag, version) => {
    const made = project(files, tag);
    const { status, stderr } = made.mkchlog("release", version);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("go.mod")]);
  });

  test("a module in a folder is tagged with that folder", () => {
    const files = {
      "go.mod": "module example.com/m",
      "x/sub/go.mod": "module example.com/m/x/sub",
    };
    const made = project(files, "v1.0.0", {
      projects: { m: { dirs: ["."] }, sub: { dirs: ["x/sub"] } },
    });
    for (const tag of ["x/sub/v0.1.0", "x/sub/v0.2.0"]) {
      made.commit(`Add ${tag}\n\nchangelog: features`, { files: ["x/sub/a.go"] });
      made.out("release", "--project", "sub");
      expect(made.git("tag", "--points-at", "HEAD")).toBe(tag);
    }
    expectRefusal(made, /refuse the tag x\/sub\/v2.0.0/, "2.0.0", "--project", "sub");
  });
});

describe("after init", () => {
  function releaseAfterInit(files, tags, changed) {
    const made = repo();
    for (const [name, text] of Object.entries(files)) made.write(name, text);
    made.git("add", ".");
    made.commit(SKIP);
    for (const tag of tags) made.tag(tag);
    made.out("init", "-y");
    made.git("add", ".");
    made.commit(SKIP);
    made.commit("Add it\n\nchangelog: features", { files: changed });
    made.out("release");
    return { made, tags: made.git("tag", "--points-at", "HEAD").split("\n") };
  }

  test.each([
    [[], ["v0.1.0", "x/a/v0.1.0", "x/b/v0.1.0"]],
    [["v1.0.0"], ["v1.1.0", "x/a/v0.1.0", "x/b/v0.1.0"]],
    [
      ["v1.0.0", "x/a/v1.2.0"],
      ["v1.1.0", "x/a/v1.3.0", "x/b/v0.1.0"],
    ],
  ])("the modules of go.work at %j", (before, after) => {
    const dirs = [".", "x/a", "x/b", "internal/gen"];
    const files = {
      "go.work": dirs.map((dir) => `use ./${dir}\n`).join(""),
      ...Object.fromEntries(
        dirs.map((dir) => [`${dir}/go.mod`, `module example.com/m/${dir}`.replace("/.", "")]),
      ),
    };
    expect(
      releaseAfterInit(
        files,
        before,
        dirs.map((dir) => `${dir}/a.go`),
      ).tags,
    ).toEqual(after);
  });

  test.each(["python-v", "v"])("a uv workspace in a folder, under the tag %s", (prefix) => {
    const member = (name, version, more = "") =>
      `[project]\nname = "${name}"\nversion = "${version}"\n${more}`;
    const files = (version) => ({
      "python/pyproject.toml": 'tool.uv.workspace.members = ["p/*"]',
      "python/p/a/pyproject.toml": member("a", version),
      "python/p/b/pyproject.toml": member("b", version, `dependencies = ["a==${version}"]`),
      "python/p/c/pyproject.toml": member("c", "0.0.1"),
    });
    const { made, tags } = releaseAfterInit(
      files("1.0.0"),
      [`${prefix}1.0.0`],
      ["python/p/b/b.py"],
    );
    expect(tags).toEqual([`${prefix}1.1.0`]);
    for (const [name, text] of Object.entries(files("1.1.0"))) expect(made.read(name)).toBe(text);
  });
});
