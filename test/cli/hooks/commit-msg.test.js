const { entry, repo, SKIP } = require("../../support/repo");

function hooked(config) {
  const project = repo({ config });
  project.out("install-hooks");
  project.commit(SKIP, { files: ["first"] });
  return project;
}

/** Runs the command that a rejection printed, with an editor that appends `text`. */
function reopen(project, { stderr }, text) {
  const editor = project.script(".git/append", `printf '%s' '${text}' >>"$1"`);
  return project.sh(/^ {2}(git .*commit -e .*)$/m.exec(stderr)[1], { env: { GIT_EDITOR: editor } });
}

const WITH_ISSUE =
  "S\n\nchangelog:\n  section: fixes\n  title:\n#123 is fixed\n  title-is-enough: true\n";

test.each([
  ["features!", "New features (breaking)"],
  ["breaking", "Breaking changes"],
])("the confirmation of %s says once that the change is breaking", (section, shown) => {
  expect(hooked().tryCommit(`S\n\nchangelog: ${section}`).stderr).toBe(`changelog: ${shown}: S\n`);
});

test("-m and -F are rejected without a block and accepted with one", () => {
  const project = hooked();
  const before = project.head();
  expect(project.tryCommit("Add export")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("[missing-changelog]"),
  });
  expect(
    project.tryGit("commit", "--allow-empty", "-F", project.write("bad", entry("X", "featrues")))
      .stderr,
  ).toContain(
    'message:4:12 error: unknown section "featrues" [unknown-section]\n  4 |   section: featrues\n    |            ^^^^^^^^\n  hint: did you mean "features"?',
  );
  expect(project.head()).toBe(before);
  expect(project.tryCommit(entry("X")).status).toBe(0);
  expect(project.tryGit("commit", "--allow-empty", "-F", project.write("good", SKIP)).status).toBe(
    0,
  );
});

test("a # line counts with -m, where git keeps it, and not in an editor, where git drops it", () => {
  const project = hooked();
  expect(project.editCommit(WITH_ISSUE).stderr).toContain("[missing-title]");
  expect(project.tryCommit(WITH_ISSUE).status).toBe(0);
  expect(project.titles()).toEqual(["#123 is fixed"]);
});

test.each([
  ["core.commentChar", ";"],
  ["commit.cleanup", "whitespace"],
  ["commit.cleanup", "scissors"],
  ["commit.cleanup", "verbatim"],
])("with %s=%s an editor keeps a # line", (key, value) => {
  const project = hooked();
  project.git("config", key, value);
  expect(project.editCommit(`${WITH_ISSUE}\n`).status).toBe(0);
  expect(project.titles()).toEqual(["#123 is fixed"]);
});

test("commit.cleanup=strip, also through -c, drops a # line of -m", () => {
  expect(
    hooked().tryGit("-c", "commit.cleanup=strip", "commit", "--allow-empty", "-m", WITH_ISSUE)
      .status,
  ).toBe(1);
});

test("core.commentChar=auto uses the character that git chose", () => {
  const project = hooked();
  project.git("config", "core.commentChar", "auto");
  expect(project.editCommit("", "-e", "-m", WITH_ISSUE).status).toBe(0);
  expect(project.editCommit(WITH_ISSUE).status).toBe(1);
});

test.each(["#", ";"])("with -v and %s comments, a block in the diff does not count", (char) => {
  const project = hooked();
  project.git("config", "core.commentChar", char);
  project.write("notes", "a\n\nchangelog: skip\n\nb\n");
  project.git("add", "notes");
  project.commit(SKIP);
  project.write("notes", "c\n\nchangelog: skip\n\nd\n");
  const rejected = project.editCommit("Change notes\r\n", "-v", "-a");
  expect([rejected.status, rejected.seen]).toEqual([
    1,
    expect.stringContaining("\n changelog: skip"),
  ]);
  expect(reopen(project, rejected, "\nchangelog: skip\n").status).toBe(0);
  expect(project.message()).toBe("Change notes\n\nchangelog: skip");
  expect(project.git("status", "--short", "notes")).toBe("");
});

test.each([
  ["-s"],
  ["--trailer", "Refs: 12"],
  ["-s", "--trailer", "Reviewed-by: B <b@example.com>"],
])("%s leaves the entry whole", (...args) => {
  const project = hooked();
  expect(
    project.tryCommit(
      "S\n\nchangelog:\n  section: fixes\n  title: T\n  description: Two\n    lines.",
      ...args,
    ).status,
  ).toBe(0);
  expect(project.entries()).toMatchObject([{ title: "T", description: "Two lines." }]);
});

test("a merge needs no block, whatever its subject, also when amended", () => {
  const project = hooked();
  project.git("switch", "-qc", "topic");
  project.add("X");
  project.git("switch", "-q", "main");
  expect(project.tryGit("merge", "--no-ff", "-m", "Bring in the topic", "topic").status).toBe(0);
  expect(project.tryCommit("Bring it in", "--amend").status).toBe(0);
  expect(project.tryCommit("On top of a merge").status).toBe(1);
  expect(project.tryCommit("Merge branch 'pretended'").status).toBe(1);
});

test("merge --squash keeps the entries of its commits", () => {
  const project = hooked();
  project.git("switch", "-qc", "topic");
  project.add("One");
  project.commit("Two\n\nWhy.\n\nchangelog:\n  section: features\n  inherit: all\n", {
    files: ["two"],
  });
  project.git("switch", "-q", "main");
  project.git("merge", "--squash", "topic");
  expect(project.editCommit("").status).toBe(0);
  expect(project.entries()).toMatchObject([
    { title: "Two", description: "Why." },
    { title: "One" },
  ]);
});

test("fixup, squash and amend commits pass", () => {
  const project = hooked();
  for (const flag of ["--fixup=HEAD", "--squash=HEAD", "--fixup=amend:HEAD"])
    expect(project.editCommit("", flag).status).toBe(0);
});

test("a rejected message outlives the next commit, and the printed command brings it back", () => {
  const project = hooked();
  const rejected = project.tryCommit("Precious words\n\n#12 is the cause.");
  project.tryCommit(SKIP);
  expect(reopen(project, rejected, "").status).toBe(1);
  expect(reopen(project, rejected, "\nchangelog: skip\n").status).toBe(0);
  expect(project.message()).toBe("Precious words\n\n#12 is the cause.\n\nchangelog: skip");
  expect(project.exists(".git/mkchlog-rejected")).toBe(false);
});

test("the printed command of a rejected amend amends", () => {
  const project = hooked();
  const rejected = project.tryCommit("Reworded", "--amend");
  expect(reopen(project, rejected, "\nchangelog: skip\n").status).toBe(0);
  expect(project.git("log", "--format=%s")).toBe("Reworded");
});

test("a broken configuration rejects the commit and still saves the message", () => {
  const project = hooked();
  project.config("inherit: al");
  expect(project.tryCommit(SKIP)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(".mkchlog.yml:1:10"),
  });
  expect(project.read(".git/mkchlog-rejected")).toBe(SKIP);
});

test("a message in a legacy i18n.commitEncoding", () => {
  const project = hooked("sections: {größe: Size}");
  project.git("config", "i18n.commitEncoding", "ISO-8859-1");
  const file = project.write("message", Buffer.from(entry("Café", "größe"), "latin1"));
  expect(project.tryGit("commit", "--allow-empty", "-F", file).status).toBe(0);
  expect(project.titles()).toEqual(["Café"]);
});

test("ignore and warnings let a commit through", () => {
  const project = hooked({
    ignore: { authors: ["bot"] },
    rules: { "missing-description": "warn" },
  });
  expect(project.tryCommit("Bump", "--author=bot <bot@example.com>").status).toBe(0);
  expect(project.tryCommit("S\n\nchangelog:\n  section: fixes\n  title: T")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning"),
  });
});

test("--cleanup, which git does not tell a hook of, causes no false rejection", () => {
  expect(hooked().editCommit(`${WITH_ISSUE}\n`, "--cleanup=scissors").status).toBe(0);
});

test("an author who gives up is left to git", () => {
  const project = hooked();
  for (const args of [[], ["-s"]])
    expect(project.editCommit("", ...args).stderr).toBe(
      "Aborting commit due to empty commit message.\n",
    );
});
