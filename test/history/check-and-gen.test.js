const { generate } = require("mkchlog");
const { BIN, entry, Folder, repo, SKIP } = require("../support/repo");

const checkJson = (project, ...args) =>
  JSON.parse(project.mkchlog("check", "--format", "json", ...args).stdout);

test("bare gen prints sections in the project's order, short entries first", () => {
  const project = repo({
    config: `sections:
  security:
    title: Security
    description: Update soon.
    subsections: {holes: {title: Closed holes}}
  features: New features
  unused: Unused
  perf: Speed
  internal: {hidden: true}
`,
  });
  project.commit(
    "Add export\n\nReports can be\nsaved.\n\nchangelog:\n  inherit: all\n  section: features\n",
  );
  project.commit(SKIP);
  project.add("Faster", { section: "perf" });
  project.add("Import");
  project.add("Secret", { section: "internal" });
  project.add("Print");
  project.commit(
    "Close race\n\nchangelog:\n  section: security:holes\n  title: Safer files\n  description: Update\n    **now**.\n",
  );
  expect(project.mkchlog("gen")).toEqual({
    status: 0,
    stderr: "",
    stdout: `## Security

Update soon.

### Closed holes

#### Safer files

Update **now**.

## New features

* Print
* Import

### Add export

Reports can be
saved.

## Speed

* Faster
`,
  });
});

test("both commands default to the commits since the last release, or the release at HEAD", async () => {
  const project = repo();
  project.commit("No block");
  project.tag("v1.0.0");
  project.add("One");
  project.tag("v1.1.0");
  expect([project.titles(), checkJson(project).checked]).toEqual([["One"], 1]);
  project.add("Two");
  project.commit(SKIP);
  expect(checkJson(project)).toEqual({ schemaVersion: 1, checked: 2, diagnostics: [] });
  expect(project.mkchlog("check", "..HEAD").status).toBe(1);
  expect(await generate({ cwd: project.dir })).toEqual({
    changelog: project.changelog(),
    diagnostics: [],
  });
  project.out("gen", "-o", "notes.md");
  expect(project.read("notes.md")).toBe("## New features\n\n* Two\n");
});

test("check reports on stdout, as text and as JSON", () => {
  const project = repo();
  const sha = project.commit(entry("X", "featrues"));
  expect(project.mkchlog("check")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`${sha.slice(0, 7)}:4:12 error:`),
  });
  expect(checkJson(project).diagnostics).toMatchObject([
    { commit: sha, rule: "unknown-section", severity: "error", line: 4, column: 12 },
  ]);
});

test("check --message reads a file or stdin, in no repository too", () => {
  const folder = new Folder();
  expect(folder.mkchlogWith({ input: SKIP }, "check", "--message", "-").status).toBe(0);
  expect(checkJson(folder, "--message", folder.write("m", "X")).diagnostics).toMatchObject([
    { commit: null, rule: "missing-changelog" },
  ]);
});

test("gen names what it cannot use and prints the rest; --strict fails and writes no file", () => {
  const project = repo();
  project.add("Good");
  const bad = project.commit(entry("Lost", "featrues"));
  project.commit("Clear enough\n\nchangelog:\n  section: fixes\n");
  for (let index = 0; index < 12; index++) project.commit(`Bare ${index}`);
  const { status, stdout, stderr } = project.mkchlog("gen");
  expect([status, stdout.match(/^\* .*/gm)]).toEqual([0, ["* Good", "* Clear enough"]]);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringContaining("12 commits could not be used"),
    expect.stringContaining(bad.slice(0, 7)),
    expect.stringContaining("mkchlog edit COMMIT"),
  ]);
  expect([project.mkchlog("gen", "--strict", "-o", "out").status, project.exists("out")]).toEqual([
    1,
    false,
  ]);
});

test("skip-commits-up-to, skip-commits-list and ignore", () => {
  const project = repo();
  project.commit("Old");
  const upTo = project.add("Before");
  const listed = [project.add("Unlisted").slice(0, 8), project.commit("Bad")];
  project.commit("Bump", { author: "bot <bot@example.com>" });
  project.add("By the bot", { author: "bot <bot@example.com>" });
  project.config({
    "skip-commits-up-to": upTo,
    "skip-commits-list": listed,
    ignore: { authors: ["bot"] },
  });
  expect(checkJson(project)).toMatchObject({ checked: 2, diagnostics: [] });
  expect(project.titles("--strict")).toEqual(["By the bot"]);
});

describe("bad input gets exit 2, the cause and the fix", () => {
  function expectRefusal({ status, stdout, stderr }, cause, fix) {
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(new RegExp(`^mkchlog: error: .*${cause}.*\\n  hint: [^]*${fix}`));
    expect(stderr).not.toMatch(/\n\s+at /);
  }

  describe.each(["check", "gen"])("%s", (command) => {
    test("not a repository", () =>
      expectRefusal(new Folder().mkchlog(command), "not a git repository", "git init"));
    test("no git", () =>
      expectRefusal(
        repo().mkchlogWith({ env: { PATH: "/nowhere" } }, command),
        "git was not found",
        "install git",
      ));
    test("a broken configuration", () =>
      expectRefusal(repo({ config: "a: b" }).mkchlog(command), ".mkchlog.yml:1:1", "valid keys"));
    test("a missing folder", () =>
      expectRefusal(repo().mkchlog("-C", "nowhere", command), "nowhere", "check the path"));

    test.each(["nope", "HEAD..nope", "HEAD^{tree}", "a.txt"])(
      "the unknown revision %s",
      (range) => {
        const project = repo();
        project.add("a");
        expectRefusal(project.mkchlog(command, range), "unknown revision", "name a branch");
      },
    );

    test("a boundary that a rebase removed", () => {
      const project = repo();
      project.config({ "skip-commits-up-to": project.commit("Old") });
      project.tryCommit("Older", "--amend");
      expectRefusal(project.mkchlog(command), "a rebase", "set it to");
    });

    test("a shallow clone that cuts the range short, and one that does not", () => {
      const project = repo();
      for (const title of ["a", "b"]) project.add(title);
      project.tag("v1.0.0");
      for (const title of ["c", "d"]) project.add(title);
      expectRefusal(
        project.clone("--depth=2").mkchlog(command),
        "shallow",
        "git fetch --unshallow",
      );
      expect(project.clone("--depth=3").mkchlog(command).status).toBe(0);
    });
  });

  test("an unwritable output", () => {
    expectRefusal(
      repo().mkchlog("gen", "-o", "no/such/file"),
      "cannot write no/such/file",
      "create the folder",
    );
    expectRefusal(repo().sh(`node "${BIN}" gen >/dev/full`), "the disk is full", "free some space");
  });

  test("--debug adds the stack trace", () =>
    expect(new Folder().mkchlog("gen", "--debug").stderr).toMatch(/\n\s+at /));
});

test("a closed pipe is not an error", () => {
  const project = repo();
  project.commit(
    `S\n\n${"words words\n".repeat(50_000)}\nchangelog:\n  section: fixes\n  inherit: all\n`,
  );
  expect(project.sh(`{ node "${BIN}" gen; echo "status $?" >&2; } | head -n 1`)).toEqual({
    status: 0,
    stdout: "## Bug fixes\n",
    stderr: "status 0\n",
  });
});

test("a message cannot forge a commit or reach the terminal", () => {
  const project = repo();
  project.commit(`\x1B[2J\x1B]0;title\x07\x1E\x1F\n${"a".repeat(40)}\n::error::x`);
  project.add("Red \x1B[31mtext\x07");
  expect(checkJson(project).checked).toBe(2);
  for (const args of [["check"], ["gen"], ["gen", "--format", "json"]]) {
    const { stdout, stderr } = project.mkchlog(...args);
    expect(stdout + stderr).not.toMatch(/[\0-\x08\x0B-\x1F]|^::/m);
  }
});
