const { BIN, Folder, repo, SKIP } = require("../support/repo");
const { inTerminal, KEYS } = require("../support/terminal");

function pushed(config) {
  const project = repo({ config });
  project.addRemote();
  project.commit(SKIP, { files: ["first"] });
  project.git("push", "-q", "origin", "main");
  return project;
}

test("only messages change: trees, people, dates, merges, the index and the work tree stay", () => {
  const project = pushed();
  project.commit("One\n", { files: ["a"], author: "Zoë <zoe@example.com>" });
  project.git("switch", "-qc", "side");
  project.commit("Two\n", { files: ["b"] });
  project.git("switch", "-q", "main");
  project.add("Good");
  const old = project.merge("side");
  project.write("a", "staged");
  project.git("add", "a");
  project.write("a", "not staged");
  const state = () => [
    project.git("log", "--graph", "--format=%T %an %ae %aI %cn %cI %s"),
    project.git("diff"),
    project.git("diff", "--cached"),
  ];
  const before = state();
  const { status, stderr } = project.mkchlog("fix", "--section", "fixes");
  expect([status, state()]).toEqual([0, before]);
  expect(project.titles().sort()).toEqual(["Good", "One", "Two"]);
  expect(stderr).toContain("still have the old commits: side");
  expect(project.git("rev-parse", "main@{1}")).toBe(old);
  project.sh(/To go back: (.+)/.exec(stderr)[1]);
  expect([project.head(), state()]).toEqual([old, before]);
});

const SIGNED_OFF = "Signed-off-by: A <a@example.com>";
test.each(
  [
    ["S\n\nchangelog:", "fixes", "S\n\nchangelog: fixes"],
    ["S\n\nchangelog fixes", "fixes", "S\n\nchangelog: fixes"],
    [`S\n\nWhy\n\n${SIGNED_OFF}`, "fixes", `S\n\nWhy\n\nchangelog: fixes\n\n${SIGNED_OFF}`],
    ["S\n\nchangelog: fxies", "fixes", "S\n\nchangelog: fixes"],
    ["S\n\nchangelog: fxies!: Zoom stays", "fixes", "S\n\nchangelog: fixes!: Zoom stays"],
    ["S\n\nchangelog: fxies: Zoom stays", null, "S\n\nZoom stays\n\nchangelog: skip"],
    ["S\n\n#12 is done", null, "S\n\n#12 is done\n\nchangelog: skip"],
    [
      "S\n\nchangelog:\n  section: nope\n  title: Zoom\n  description: It stays.",
      null,
      "S\n\nZoom\nIt stays.\n\nchangelog: skip",
    ],
    ["S\n\nChangelog: fxies", "fixes", "S\n\nChangelog: fixes", ["trailer"]],
    [`S\n\n${SIGNED_OFF}`, "fixes", `S\n\n${SIGNED_OFF}\nChangelog: fixes`, ["trailer"]],
  ].map(([a, b, c, conventions = ["block"]]) => [a, b, c, conventions]),
)("%j with the section %s", (message, section, expected, conventions) => {
  const project = repo({ config: { conventions } });
  project.commit(message);
  project.out("fix", ...(section ? ["--section", section] : ["--skip"]));
  expect(project.message()).toBe(expected);
});

test("pushed and released commits keep their ids, and get overrides", () => {
  const project = pushed();
  project.commit("Pushed");
  project.git("push", "-q", "origin", "main");
  const released = project.commit("Released");
  project.tag("v1.0.0");
  project.commit("Local");
  expect(project.mkchlog("fix", "HEAD", "--section", "fixes").stderr).toContain("2 overrides");
  expect(project.git("rev-parse", "HEAD^")).toBe(released);
  project.out("check", "HEAD");
});

test("pushed commits need a range, which check names", () => {
  const project = pushed();
  project.tag("v1.0.0");
  project.commit("Pushed");
  project.git("push", "-q", "origin", "main");
  expect(project.mkchlog("fix", "--skip").stderr).toContain("Nothing to fix");
  expect(project.mkchlog("check").stderr).toContain("run: mkchlog fix v1.0.0..\n");
});

test("reverts and overrides follow the new ids, also on a detached HEAD", () => {
  const project = pushed();
  project.git("switch", "-q", "--detach");
  project.commit("Undone", { files: ["a"] });
  project.git("revert", "--no-edit", "HEAD");
  project.commit("Corrected");
  project.out("edit", "HEAD", "--section", "fixes");
  project.out("fix", "--section", "features");
  expect(project.git("show", "-s", "HEAD^")).toContain(project.git("rev-parse", "HEAD~2"));
  expect(project.titles()).toEqual(["Corrected"]);
});

test("text in a legacy encoding survives", () => {
  const project = pushed();
  for (const text of ["Caf\xE9\n", "Th\xE9\n\nchangelog: fixes\n"]) {
    const file = new Folder().write("message", Buffer.from(text, "latin1"));
    project.git("-c", "i18n.commitEncoding=latin1", "commit", "--allow-empty", "-F", file);
  }
  project.out("fix", "--section", "fixes");
  expect(project.git("log", "-2", "--format=%s")).toBe("Thé\nCafé");
});

test("signing settings apply, and a failure to sign changes nothing", () => {
  const project = pushed();
  const old = project.commit("One", { author: "Zoë <zoe@example.com>" });
  const people = () => project.git("log", "--format=%an %aI %cI");
  const before = people();
  const sign = String.raw`cat >/dev/null; printf '\n[GNUPG:] SIG_CREATED \n' >&2; echo signature`;
  project.git("config", "commit.gpgSign", "true");
  project.git("config", "gpg.program", "false");
  expect([project.mkchlog("fix", "--skip").status, project.head()]).toEqual([2, old]);
  project.git("config", "gpg.program", new Folder().script("sign", sign));
  project.out("fix", "--skip");
  expect(project.git("cat-file", "commit", "HEAD")).toContain("\ngpgsig signature");
  expect(people()).toBe(before);
});

test("faults that an entry cannot cure are named, and their entries stay", () => {
  const project = pushed({ rules: { "subject-length": "error" } });
  project.commit("One");
  project.commit(`${"Long ".repeat(30)}\n\nchangelog: fixes: Kept`);
  project.commit("fixup! One");
  const { status, stderr } = project.mkchlog("fix", "--skip");
  expect([status, project.titles()]).toEqual([1, ["Kept"]]);
  expect(stderr).toContain("2 commits must still be fixed, because an entry cannot cure this");
  expect(stderr).toContain(project.head().slice(0, 7));
});

test("under require: branch, one commit gets the entry", () => {
  const project = pushed({ require: "branch" });
  project.commit("One");
  project.commit("Two");
  project.out("fix", "--section", "fixes");
  expect(project.titles()).toEqual(["Two"]);
});

test.each([
  ["no terminal", [], () => {}],
  ["unknown section", ["--section", "nope"], () => {}],
  ["not on the branch", ["main", "--skip"], (one) => one.git("switch", "-qd", "HEAD^")],
  ["merge is in progress", ["--skip"], (one) => one.write(".git/MERGE_HEAD", one.head())],
])("refuses: %s", (cause, args, prepare) => {
  const project = pushed();
  const old = project.commit("One");
  prepare(project);
  const { status, stderr } = project.mkchlog("fix", ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect(project.git("rev-parse", "main")).toBe(old);
});

test("a rejected push has one line for each further commit, and names the command once", () => {
  const project = pushed();
  project.out("install-hooks");
  for (const subject of ["One", "Two", "Three"]) project.commit(subject);
  const { stderr } = project.tryGit("push", "origin", "main");
  expect(stderr).toMatch(/the same in "Two".*\n.*the same in "One"/);
  expect(stderr.match(/mkchlog fix.*/g)).toEqual(["mkchlog fix"]);
});

describe("in a terminal", () => {
  const ASKED = "s skips";

  test("one key skips, and an entry takes a section, a title and a project", async () => {
    const projects = { list: [{ project: { name: "web", dirs: ["web"] } }] };
    const project = pushed({ projects, rules: { "missing-project": "error" } });
    project.commit("Tidy");
    project.commit("Fix zoom");
    const { status } = await inTerminal(project, "fix", [
      [ASKED, "s"],
      ["> Bug", KEYS.enter],
      ["Title", KEYS.clearLine, "Zoom stays", KEYS.enter],
      ["Projects", " ", KEYS.enter],
    ]);
    expect(status).toBe(0);
    expect(project.message()).toMatch(/fixes\n.*web\n.*Zoom stays/);
    expect(project.git("show", "-s", "HEAD^")).toContain("changelog: skip");
  });

  test("Enter takes the section that a misspelt one resembles, and never drops an entry", async () => {
    const project = pushed();
    project.commit("Round totals\n\nchangelog: xyzzy");
    project.commit("Export\n\nchangelog: featurs");
    project.commit("Speed up search\n\nchangelog: pref(api)!");
    const { status } = await inTerminal(project, "fix", [
      ["> Leave", KEYS.enter],
      ["> New features", KEYS.enter],
      ["Title", KEYS.enter],
      ["> Performance", KEYS.enter],
      ["Title", KEYS.enter],
    ]);
    expect(status).toBe(1);
    expect(project.message().trim()).toBe("Speed up search\n\nchangelog: perf(api)!");
    expect(project.git("show", "-s", "HEAD^")).toContain("changelog: features");
    expect(project.git("show", "-s", "HEAD^^")).toContain("changelog: xyzzy");
  });

  test("Ctrl-C changes nothing", async () => {
    const project = pushed();
    project.commit("One");
    const old = project.commit("Fix two");
    const steps = [
      [ASKED, "s"],
      ["> Bug", KEYS.ctrlC],
    ];
    expect([(await inTerminal(project, "fix", steps)).status, project.head()]).toEqual([130, old]);
  });
});

test.each([
  ["moved", "git update-ref refs/heads/main HEAD^"],
  ["pushed", "git push -q origin main"],
])("a branch that was %s meanwhile is left alone", (what, command) => {
  const project = pushed();
  project.commit("One");
  // Signing happens between reading the branch and moving it.
  const sign = String.raw`cat >/dev/null; ${command}; printf '\n[GNUPG:] SIG_CREATED \n' >&2; echo x`;
  project.git("config", "commit.gpgSign", "true");
  project.git("config", "gpg.program", new Folder().script("sign", sign));
  const { status, stderr } = project.run(process.execPath, [BIN, "fix", "--skip"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${what} meanwhile`)]);
  expect(project.head()).toBe(project.git("rev-parse", "origin/main"));
});
