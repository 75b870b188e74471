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
