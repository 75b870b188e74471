const { nextVersion } = require("mkchlog");
const { repo, SKIP } = require("../support/repo");

function project(text, { last = "1.2.0", config, fix = true } = {}) {
  const made = repo({ config });
  made.write(
    "CHANGELOG.md",
    `# Changelog\n\n## [Unreleased]\n\n${text}\n\n## [${last}]\n\n- Old\n`,
  );
  made.git("add", ".");
  made.commit(SKIP);
  made.tag(`v${last}`);
  made.commit(fix ? "Open files\n\nchangelog: fixes" : SKIP);
  return made;
}

const OWN_TITLE = { sections: { big: { title: "✨ Shiny", bump: "minor" }, fixes: {} } };

test.each([
  [
    "### Added\n\n- Export",
    {},
    "1.3.0",
    '"Added" under Unreleased in CHANGELOG.md counts as a minor',
  ],
  ["### Added\n\n- Export\n\n### Removed\n\n- Import", {}, "2.0.0", '"Removed" under'],
  ["### Removed\n\n- Import", { last: "0.4.0" }, "0.5.0", '"Removed" under'],
  ["### 🚀 Features\n\n- Export", { fix: false }, "1.3.0", "counts as a minor change"],
  ["### Shiny\n\n- Export", { config: OWN_TITLE }, "1.3.0", "counts as a minor change"],
  ["### Removed\n\n- Nothing yet\n\n### Fixed\n\n- Import", {}, "1.2.1", /^(?![^]*Unreleased)/],
  ["### Oddities\n\n- Export", {}, "1.2.1", /"Oddities" under.*mkchlog release major, minor/],
  ["A new logo.", {}, "1.2.1", "does not raise the version"],
])("release counts %j with %j", (text, options, version, note) => {
  const made = project(text, options);
  const stderr = expect.stringMatching(note);
  expect(made.mkchlog("release")).toMatchObject({ status: 0, stderr });
  expect(made.git("describe")).toBe(`v${version}`);
  expect(made.mkchlog("next-version").status).toBe(1);
});

test("a step that the user names wins", () => {
  const made = project("### Removed\n\n- Import");
  expect(made.mkchlog("release", "patch").stderr).not.toContain("counts as");
  expect(made.git("describe")).toBe("v1.2.1");
});

test("gen and next-version leave the text out, and say that release would count it", async () => {
  const made = project("### Added\n\n- Export");
  const stderr = expect.stringContaining("minor change only for mkchlog release");
  const stdout = expect.stringContaining("## 1.2.1");
  expect(made.mkchlog("gen", "--release", "auto")).toEqual({ status: 0, stdout, stderr });
  expect(made.mkchlog("next-version")).toEqual({ status: 0, stdout: "1.2.1\n", stderr });
  expect(await nextVersion({ cwd: made.dir })).toBe("1.2.1");
});

test.each([
  ["Fixed", "New features, Fixed, Documentation"],
  ["Fixed, Security", "Security, New features, Fixed, Documentation"],
  ["Documentation, Bug fixes", "New features, Bug fixes, Documentation"],
  ["Highlights", "Highlights, New features, Documentation"],
  ["Highlights, Fixed, Thanks", "Highlights, New features, Fixed, Documentation, Thanks"],
  ["Fixed, Notes, Security", "Security, New features, Fixed, Notes, Documentation"],
])("the written sections %s give %s", (written, order) => {
  const sections = written.split(", ").map((title) => `### ${title}\n\n- Text of ${title}`);
  const made = project(["Hello.", ...sections].join("\n\n"), { fix: false });
  made.commit("Export\n\nchangelog: features");
  made.commit("Explain\n\nchangelog: docs");
  const notes = made.out("release", "--dry-run");
  expect(notes.match(/(?<=^### ).*/gm).join(", ")).toBe(order);
  expect(notes).toMatch(/Hello\.\n\n### /);
  for (const title of written.split(", "))
    expect(notes).toContain(`${title}\n\n- Text of ${title}`);
});

describe("a commit that the text mentions", () => {
  const BOM = "Strip the mark (#640)\n\nCloses #12\n\nchangelog: fixes";

  test("is named with a command that leaves it out", () => {
    const made = project("### Bug fixes\n\n- Read files with a BOM in [#640]", { config: {} });
    made.commit(BOM);
    const { stdout, stderr } = made.mkchlog("release", "--dry-run");
    expect(stdout).toMatch(/with a BOM[^]*Strip the mark/);
    const [, command] = /#640 may be listed twice.*: mkchlog (edit \w+ --skip)$/m.exec(stderr);
    made.out(...command.split(" "));
    const after = made.mkchlog("release", "--dry-run");
    expect(after.stdout).toMatch(/with a BOM[^]*Open files/);
    expect(after.stdout + after.stderr).not.toMatch(/Strip the mark|twice/);
  });

  test.each([
    ["Fix #12", true],
    ["See GH-640", true],
    ["See https://github.com/acme/app/pull/640", true],
    ["See https://github.com/acme/other/pull/640", false],
    ["See #64, #6400, acme/other#640, `#640` and &#640;", false],
    ["Strip the mark (#640)", false],
  ])("in %j: %s", (text, isNamed) => {
    const made = project(`### Bug fixes\n\n- ${text}`);
    made.git("remote", "add", "origin", "https://github.com/acme/app");
    made.commit(BOM);
    const { status, stderr } = made.mkchlog("release");
    expect([status, stderr.includes("--skip")]).toEqual([0, isNamed]);
  });
});

/** A repository whose changelog has `before` on top at its tag, and `after` on top now. */
function changedTop(before, after) {
  const made = repo();
  for (const top of [before, after]) {
    made.write("CHANGELOG.md", `${top}## 1.2.0\n\n- Old\n`);
    made.git("add", ".");
    made.commit("Open files\n\nchangelog: fixes");
    if (made.git("tag") === "") made.tag("v1.2.0");
  }
  return made;
}

test.each([
  ["", "## 1.3.0 (unreleased)\n\n- Mine\n\n", "1.3.0", "comes from the heading"],
  ["", "## On the stove\n\n- Mine\n\n", "1.2.1", "is new since v1.2.0"],
])("after %j, the release takes %j", (before, after, version, note) => {
  const made = changedTop(before, after);
  expect(made.mkchlog("release").stderr).toContain(note);
  expect(made.out("notes", version)).toContain("- Mine\n- Open files");
});

test.each([
  ["## Policy\n\n- Mine\n\n", "", /^(?![^]*Policy)/],
  ["## Policy\n\n- Mine\n\n", "- More\n\n", /"Policy" in CHANGELOG.md stays there/],
])("a list that the last release had too is not released: %j and %j", (top, added, note) => {
  const made = changedTop(top, top + added);
  expect(made.mkchlog("release").stderr).toMatch(note);
  expect(made.read("CHANGELOG.md")).toContain(`${top}${added}## 1.2.1`);
});

test("a heading that still says unreleased does not count once it is tagged", () => {
  const made = changedTop("", "## 1.3.0 (unreleased)\n\n- Mine\n\n");
  made.tag("v1.3.0");
  made.commit("Close files\n\nchangelog: fixes");
  made.out("release");
  expect(made.out("notes", "1.3.1")).not.toContain("Mine");
});
