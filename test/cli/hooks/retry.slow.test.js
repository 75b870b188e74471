const { withoutProc } = require("../../support/other-systems");
const { entry, repo, SKIP } = require("../../support/repo");

function hooked() {
  const project = repo();
  project.out("install-hooks");
  project.commit(SKIP, { files: ["a", "b", "sub/c"] });
  return project;
}

const gitLine = ({ stderr }) => /^ {2}(git .*commit -e .*)$/m.exec(stderr)[1];
const guidedArguments = ({ stderr }) => /instead:\n.* commit(.*)/.exec(stderr)[1];

/** Runs the printed command with an editor that appends `text`, and keeps what it saw in `seen`. */
function reopen(project, rejected, text = "\nchangelog: skip\n") {
  const editor = project.script(".git/append", `cp "$1" "$0.seen"; printf '%s' '${text}' >>"$1"`);
  const result = project.sh(gitLine(rejected), { env: { GIT_EDITOR: editor } });
  return { ...result, seen: project.read(".git/append.seen") };
}

test.each([
  [[], "Why."],
  [[], "#12 stays\n;so does this"],
  [["core.commentChar", ";"], "#12 stays"],
  [["core.commentChar", "auto"], "#12 stays"],
  [["core.commentString", "//"], "#12 stays"],
  [["commit.cleanup", "scissors"], "#12 stays"],
  [["commit.cleanup", "whitespace"], "Why."],
  [["commit.cleanup", "verbatim"], "Why."],
  [["commit.verbose", "true"], "Why."],
])("with %j and %j the retry shows the skeleton and stores none of it", (setting, body) => {
  const project = hooked();
  if (setting.length > 0) project.git("config", ...setting);
  const rejected = project.tryCommit(`Subject\n\n${body}\n`);
  expect(project.read(".git/mkchlog-rejected")).toBe(`Subject\n\n${body}\n`);
  expect(reopen(project, rejected, "").seen.match(/Sections:/g)).toHaveLength(1);
  project.git("config", "commit.verbose", "false");
  expect(reopen(project, rejected).seen.match(/Sections:/g)).toHaveLength(1);
  expect(project.message()).toBe(`Subject\n\n${body}\n\nchangelog: skip`);
});

test("the first printed command, run again, has what was typed since", () => {
  const project = hooked();
  const rejected = project.tryCommit("Subject");
  expect(reopen(project, rejected, "\nchangelog:\n  section: fixes\n  title: Typed\n").status).toBe(
    1,
  );
  expect(reopen(project, rejected, "").seen).toContain("title: Typed");
});

describe.each([
  ["with", hooked],
  ["without", () => withoutProc(hooked())],
])("%s /proc", (_, start) => {
  test("both commands keep the author and the date", () => {
    const project = start();
    const args = ["--author", "Pat O'Neil <p@example.com>", "--date=2020-02-03T04:05:06+0530"];
    const rejected = project.tryCommit("Subject", ...args);
    const author = () => project.git("log", "-1", "--format=%s %an %ae %aI");
    const wanted = "Subject Pat O'Neil p@example.com 2020-02-03T04:05:06+05:30";
    expect(reopen(project, rejected).status).toBe(0);
    expect(author()).toBe(wanted);
    project.commit(SKIP);
    const guided = /instead:\n(.*)/.exec(project.tryCommit("Subject", ...args).stderr)[1];
    expect(project.sh(guided.replace(" commit ", " commit --skip ")).status).toBe(0);
    expect(author()).toBe(wanted);
  });

  test.each([
    [["-m", "Document the --amend flag"], "a"],
    [["-m", "--amend"], "a"],
    [["-m", "--cleanup=x"], "a"],
    [["-am", "Subject"], "a b sub/c"],
    [["-m", "Subject", "b"], "b"],
    [["--mess", "Subject", "-i", "sub"], "a sub/c"],
  ])("%j commits the same files on top", (args, files) => {
    const project = start();
    const before = project.head();
    for (const name of ["a", "b", "sub/c"]) project.write(name, "new");
    project.git("add", "a");
    expect(reopen(project, project.tryGit("commit", ...args)).status).toBe(0);
    expect(project.git("rev-parse", "HEAD^")).toBe(before);
    expect(project.git("diff", "--name-only", before, "HEAD")).toBe(files.replaceAll(" ", "\n"));
  });

  test("a retry with a new subject removes the saved message, and another commit does not", () => {
    const project = start();
    const rejected = project.tryCommit("Subject");
    expect(project.tryCommit(SKIP).status).toBe(0);
    expect(project.exists(".git/mkchlog-rejected")).toBe(true);
    const editor = project.script(".git/replace", `printf '%s' '${SKIP}' >"$1"`);
    expect(project.sh(gitLine(rejected), { env: { GIT_EDITOR: editor } }).status).toBe(0);
    expect(project.sh("ls .git").stdout).not.toContain("mkchlog-rejected");
  });

  test("hundreds of paths stay out of both commands", () => {
    const project = start();
    const files = Array.from({ length: 400 }, (_, at) => `sub/a file with a long name ${at}`);
    project.commit(SKIP, { files });
    const reject = (text) => {
      for (const name of ["a", ...files]) project.write(name, text);
      return project.tryGit("commit", "-m", "Subject", "--", ...files);
    };
    const rejected = reject("one");
    expect(rejected.stderr.length).toBeLessThan(2000);
    expect(reopen(project, rejected).status).toBe(0);
    expect(project.git("status", "--porcelain", "-uno")).toBe(" M a");
    const guided = /instead:\n(.*)/.exec(reject("two").stderr)[1];
    expect(project.sh(guided.replace(" commit ", " commit --skip ")).status).toBe(0);
    expect(project.git("status", "--porcelain", "-uno")).toBe(" M a");
  });

  test("--cleanup=scissors stores nothing of the skeleton", () => {
    const project = start();
    expect(project.editCommit(SKIP, "--cleanup=scissors").seen).toContain("Sections:");
    expect(project.message()).toBe(SKIP.trim());
  });
});

test("without /proc, a possible amend is mentioned and not advised", () => {
  const rejected = withoutProc(hooked()).tryCommit("Reworded", "--amend");
  expect(gitLine(rejected) + guidedArguments(rejected)).not.toContain("--amend");
  expect(rejected.stderr).toContain("If you were amending");
});

test.each([
  [["-SKEY", "-s"], "--gpg-sign=KEY"],
  [["--no-gpg"], "--no-gpg-sign"],
  [["--amen", "--reset-author"], "--amend --reset-author"],
  [["--amend", "--only"], "--amend --only"],
])("%j is repeated in both commands", (args, repeated) => {
  const rejected = hooked().tryCommit("Subject", ...args);
  expect(guidedArguments(rejected)).toBe(` -- --allow-empty ${repeated}`);
  expect(gitLine(rejected)).toMatch(new RegExp(` --allow-empty ${repeated}$`));
});

test("git's -C and the -c settings of the commit are repeated, and no others", () => {
  const settings = ["-c", "user.name=O'Neil", "-c", "http.extraHeader=private"];
  const rejected = hooked().tryGit("-C", "sub", ...settings, "commit", "--allow-empty", "-mS");
  expect(gitLine(rejected)).toMatch(/^git -C sub -c "user.name=O'Neil" commit -e /);
});

describe("the saved message", () => {
  const finish = (project, ...flags) => project.mkchlog("commit", ...flags, "--", "--allow-empty");

  test.each([
    ["title: T\n  descripton: Precious words.", { title: "T", description: "Precious words." }],
    ["titel: Precious\n  desc: Two\n    lines.", { title: "Precious", description: "Two lines." }],
    ["title: T\n  remark: Precious words.", { commit: { body: "remark: Precious words." } }],
    ["title: T\n  title: Precious words.", { title: "T", commit: { body: "Precious words." } }],
  ])("keeps the words of %j through mkchlog commit", (keys, wanted) => {
    const project = hooked();
    expect(project.tryCommit(`S\n\nchangelog:\n  section: features\n  ${keys}`).status).toBe(1);
    expect(finish(project, "--section", "fixes").status).toBe(0);
    expect(project.entries()).toMatchObject([wanted]);
    expect(project.exists(".git/mkchlog-rejected")).toBe(false);
  });

  test.each([
    ["Empty files open again", { title: "Empty files open again" }],
    ["fxies(api): Own title", { title: "Own title", scope: "api" }],
    ["Windows: paths work", { title: "Windows: paths work" }],
  ])("makes the rejected line %j an entry", (value, wanted) => {
    const project = hooked();
    expect(project.tryCommit(`S\n\nchangelog: ${value}`).status).toBe(1);
    expect(finish(project, "--section", "fixes").status).toBe(0);
    expect(project.entries()).toMatchObject([wanted]);
  });

  test("is not the start of mkchlog commit once HEAD has moved, but still reopens", () => {
    const project = hooked();
    const rejected = project.tryCommit("Old words");
    project.tryCommit(SKIP);
    expect(finish(project, "--skip")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/before HEAD moved; it is in .*mkchlog-rejected/),
    });
    expect(reopen(project, rejected).status).toBe(0);
    expect(project.message()).toBe("Old words\n\nchangelog: skip");
  });

  test("outlives a commit or a rejection that has only its subject", () => {
    const project = hooked();
    project.tryCommit("Tidy up\n\nPrecious words.");
    project.tryCommit(SKIP);
    expect(project.read(".git/mkchlog-rejected")).toContain("Precious");
    for (const subject of ["Tidy up", "Other", "Third"]) project.tryCommit(subject);
    expect(project.read(".git/mkchlog-rejected.previous")).toContain("Precious");
  });

  test("outlives a signature that fails after the hook", () => {
    const project = hooked();
    project.git("config", "gpg.program", "false");
    const rejected = project.tryCommit("Subject", "-S");
    expect(reopen(project, rejected).stderr).toContain("failed to sign");
    expect(project.read(".git/mkchlog-rejected")).toBe("Subject\n\nchangelog: skip\n");
  });
});

test.each([
  ["CP949", "똠방각하", "8c63b9e6b0a2c7cf"],
  ["CP932", "表あ", "955c82a0"],
  ["CP936", "导出", "b5bcb3f6"],
  ["BIG5", "許功", "b35ca55c"],
])("%s is shown and saved right", (encoding, title, hex) => {
  const project = hooked();
  project.git("config", "i18n.commitEncoding", encoding);
  const raw = Buffer.from(hex, "hex").toString("latin1");
  const commit = (text) =>
    project.tryGit(
      "commit",
      "--allow-empty",
      "-F",
      project.write("m", Buffer.from(text, "latin1")),
    );
  expect(commit(entry(raw)).stderr).toBe(`changelog: New features: ${title}\n`);
  expect(commit(`${raw}\n\n---\n| a\n\nchangelog:\n  section: ${raw}`).stderr).toContain(
    `section "${title}"`,
  );
  project.out("commit", "--section", "fixes", "--", "--allow-empty");
  expect(project.entries()).toContainEqual(
    expect.objectContaining({
      commit: expect.objectContaining({ subject: title, body: "---\n| a" }),
    }),
  );
});
