const fs = require("node:fs");
const { release } = require("mkchlog");
const { project, state } = require("../support/releasable");
const { Folder, SKIP, repo } = require("../support/repo");

const editor = (body) => ({ env: { GIT_EDITOR: new Folder().script("edit", body) } });
const INTRODUCE = `printf 'Hello, users.\\n\\n' | cat - "$1" >"$0.new"; cp "$0.new" "$1"`;

describe("a release", () => {
  test("sets the version, commits, tags, and prints a push command that works", () => {
    const made = project();
    const remote = made.addRemote("upstream");
    made.tag("private-tag");
    made.config("{}");
    made.out("install-hooks", "--plain");
    const { status, stdout } = made.mkchlog("release");
    expect(status).toBe(0);
    expect(made.git("show", "HEAD:package.json")).toContain('"1.1.0"');
    expect(made.git("show", "HEAD:CHANGELOG.md")).toMatch(/## 1\.1\.0 [^]*Export to CSV/);
    expect(made.message()).toBe("Release 1.1.0");
    expect(made.git("cat-file", "tag", "v1.1.0")).toMatch(/\n\nv1\.1\.0\n\n[^]*Export to CSV/);
    expect(made.git("status", "--porcelain")).toBe("?? .mkchlog.yml");
    expect(remote.git("for-each-ref")).toBe("");

    const command = stdout.trim().split("\n").at(-1);
    expect(command).toBe("git push --atomic upstream main v1.1.0");
    expect(made.sh(command).status).toBe(0);
    expect(remote.git("tag")).toBe("v1.1.0");
  });

  test("a dry run shows the plan and the notes, and changes nothing", async () => {
    const made = project();
    const before = state(made);
    expect(made.out("release", "--dry-run")).toMatch(
      /package\.json[^]*tag v1\.1\.0[^]*Export to.*\n\n$/,
    );
    expect(await release({ cwd: made.dir, version: "major", dryRun: true })).toMatchObject({
      versions: [{ project: null, version: "2.0.0", previousTag: "v1.0.0" }],
      files: [{ path: made.path("package.json") }, { path: made.path("CHANGELOG.md") }],
      tags: [{ name: "v2.0.0" }],
    });
    expect(state(made)).toEqual(before);
  });

  test("a dry run previews uncommitted changes, and says that the real run will refuse them", () => {
    const made = project();
    made.write(
      "CHANGELOG.md",
      "# Changelog\n\n## 1.0.0\n\nThe first release.\n\nThanks.\n\nBye.\n",
    );
    made.config("sections: { features: Old }");
    made.git("add", ".");
    made.commit(SKIP);
    made.config("sections: { features: Shiny }");
    made.write("CHANGELOG.md", "# Changelog\n\n## Unreleased\n\nHello.\n\n## 1.0.0\n");
    const before = state(made);
    expect(made.mkchlog("release", "--dry-run")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Hello\.\s+### Shiny/),
      stderr: expect.stringContaining(
        "will refuse the uncommitted changes to .mkchlog.yml, CHANGE",
      ),
    });
    expect(made.mkchlog("release").status).toBe(2);
    expect(state(made)).toEqual(before);
  });

  test("a dry run does not take a moved heading for a release without a tag", () => {
    const made = repo();
    made.write("CHANGELOG.md", "# Changelog\n\n## 0.9.0\n\nOld.\n");
    made.git("add", ".");
    made.commit(SKIP);
    made.tag("v1.0.0");
    made.add("Export to CSV");
    made.write("CHANGELOG.md", "# Changelog\n\n## 0.9.0\n\nOld.\n\nOlder.\n");
    made.git("add", ".");
    made.commit(SKIP);
    made.write("CHANGELOG.md", "# Changelog\n\n## Unreleased\n\nHello.\n\n## 0.9.0\n\nOld.\n");
    expect(made.out("release", "--dry-run")).toContain("Hello.");
  });

  test("sets a dynamic Python version in its file", () => {
    const made = repo();
    made.write(
      "pyproject.toml",
      'project.dynamic = ["version"]\ntool.setuptools.dynamic.version.attr = "app.__version__"\n',
    );
    made.write("src/app/__init__.py", '__version__ = "1.2.2"\n');
    made.git("add", ".");
    made.add("Export to CSV");
    made.out("release");
    expect(made.git("show", "v1.3.0:src/app/__init__.py")).toBe('__version__ = "1.3.0"');
  });

  test("follows the earlier release commit", () => {
    const made = project("chore: release v1.0.0 (#7)");
    made.out("release");
    expect(made.message()).toBe("chore: release v1.1.0");
  });

  test.each([
    [{ GIT_COMMITTER_DATE: "2026-03-01T23:30:00-0930" }, "2026-03-01"],
    [{ GIT_COMMITTER_DATE: "2026-03-02T00:30:00+1300" }, "2026-03-02"],
    [{ SOURCE_DATE_EPOCH: "1772323200", TZ: "America/Denver" }, "2026-03-01"],
  ])("has the date of its tag under %j", (env, date) => {
    const made = project();
    made.mkchlogWith({ env }, "release");
    expect(made.read("CHANGELOG.md")).toContain(`## 1.1.0 (${date})`);
    expect(made.changelog("v1.1.0").releases[0].date).toBe(date);
  });

  test("takes what a hook reformats, and signs", () => {
    const made = project();
    made.script(".git/hooks/pre-commit", "sed -i 's/^\\* /- /' CHANGELOG.md; git add -u");
    const key = new Folder().path("key");
    made.must("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", key]);
    const settings = { "gpg.format": "ssh", "user.signingKey": key, "commit.gpgSign": "true" };
    for (const setting of Object.entries({ ...settings, "tag.gpgSign": "true" }))
      made.git("config", ...setting);
    made.out("release");
    expect(made.git("show", "v1.1.0:CHANGELOG.md")).toContain("- Export to CSV");
    expect(made.git("cat-file", "commit", "HEAD")).toContain("SSH SIGNATURE");
    expect(made.git("cat-file", "tag", "v1.1.0")).toContain("SSH SIGNATURE");
  });

  test("counts pre-releases, and the final release covers them", () => {
    const made = project();
    made.out("release", "--pre", "rc");
    expect(made.mkchlog("release", "--pre", "rc").status).toBe(1);
    made.add("Import CSV");
    made.out("release", "--pre", "rc");
    made.out("release");
    expect(made.git("tag").split("\n")).toEqual(["v1.0.0", "v1.1.0", "v1.1.0-rc.0", "v1.1.0-rc.1"]);
    expect(made.git("cat-file", "tag", "v1.1.0")).toMatch(/Import CSV[^]*Export to CSV/);
  });

  test("--no-commit only writes the files", () => {
    const made = project();
    const { refs } = state(made);
    made.out("release", "--no-commit");
    expect(state(made)).toMatchObject({ refs, status: " M CHANGELOG.md\n M package.json" });
  });

  test.each([[[]], [["2.0.0"]]])("after --no-tag, release %j asks for the tag", (args) => {
    const made = project();
    made.out("release", "--no-tag");
    made.add("Import CSV");
    const { status, stderr } = made.mkchlog("release", ...args);
    expect(status).toBe(2);
    made.out(/make it: mkchlog (.*)/.exec(stderr)[1]);
    made.out("release", ...args);
    expect(made.read("CHANGELOG.md").match(/Export to CSV/g)).toHaveLength(1);
  });
});

describe("without entries", () => {
  function released() {
    const made = project();
    made.out("release");
    made.commit(SKIP);
    return made;
  }

  test("only a named version is released", () => {
    const made = released();
    expect(made.mkchlog("release").status).toBe(1);
    expect(made.mkchlog("release", "patch").status).toBe(1);
    made.out("release", "1.1.5");
    expect(made.git("describe")).toBe("v1.1.5");
  });

  test("hand-written text needs a bump", () => {
    const made = released();
    const text = made.read("CHANGELOG.md").replace("## 1", "## Unreleased\n\nA new logo.\n\n## 1");
    made.write("CHANGELOG.md", text);
    made.git("commit", "-am", SKIP);
    expect(made.mkchlog("release")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("name the bump"),
    });
    made.out("release", "patch");
    expect(made.read("CHANGELOG.md")).toMatch(
      /## Unreleased\n\n## 1\.1\.1 .*\n\nA new logo\.\n\n## 1\.1\.0/,
    );
  });
});

describe("refuses", () => {
  function startMerge(made) {
    made.git("switch", "-qc", "side");
    made.commit(SKIP);
    made.git("switch", "-q", "main");
    made.git("merge", "--no-ff", "--no-commit", "side");
  }

  test.each([
    ["uncommitted changes to code.js", (made) => made.write("code.js", "two\n"), []],
    ["changes to new.js", (made) => made.sh("touch new.js; git add new.js"), []],
    ["git merge is in progress", startMerge, []],
    ["git rebase is in progress", (made) => made.tryGit("rebase", "-x", "false", "HEAD~"), []],
    ["v1.0.0", () => {}, ["1.0.0"]],
    ["v1.1.0 exists already", (made) => made.git("tag", "v1.1.0", "HEAD:code.js"), []],
    ["cannot be edited", () => {}, ["--edit", "--dry-run"]],
  ])("with the words %j", (words, prepare, args) => {
    const made = project();
    prepare(made);
    const before = state(made);
    const result = made.mkchlog("release", ...args);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
    expect(state(made)).toEqual(before);
  });

  test("a shallow clone", () => {
    expect(project().clone("--depth=1").mkchlog("release").stderr).toContain("--unshallow");
  });
});

describe("--edit", () => {
  test("keeps typed words through a failure, and adds the entries that came since", () => {
    const made = project();
    made.script(".git/hooks/pre-commit", "exit 1");
    const failed = made.mkchlogWith(editor(INTRODUCE), "release", "--edit");
    const draft = /kept in (.*);/.exec(failed.stderr)[1];
    made.remove(".git/hooks/pre-commit");
    made.add("Import CSV");
    expect(made.mkchlogWith(editor("true"), "release", "--edit").status).toBe(0);
    const notes = /Hello, users\.[^]*Export to CSV[^]*Import CSV/;
    expect(made.read("CHANGELOG.md")).toMatch(notes);
    expect(made.git("cat-file", "tag", "v1.1.0")).toMatch(notes);
    expect(fs.existsSync(draft)).toBe(false);
  });

  test("a line that starts with # reaches the tag", () => {
    const made = project();
    made.mkchlogWith(editor(`printf '\\n#12 is fixed.\\n' >>"$1"`), "release", "--edit");
    expect(made.git("cat-file", "tag", "v1.1.0")).toContain("#12 is fixed.");
  });

  test.each([
    ["the notes are empty", ': >"$1"'],
    ["the editor failed", "exit 1"],
    ["uncommitted changes", "echo two >code.js"],
  ])("stops when %s", (words, script) => {
    const made = project();
    const { refs } = state(made);
    expect(made.mkchlogWith(editor(script), "release", "--edit").stderr).toContain(words);
    expect(state(made).refs).toBe(refs);
    expect(made.read("package.json")).toContain("1.0.0");
  });
});
