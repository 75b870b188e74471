const { repo } = require("../support/repo");

const TEXT = `# Changes

## [Unreleased]

- Soon

## [1.1.0] - 2026-02-01

Edited, see [the
guide] and [#2][pr].[^1]

## [1.0.0] - 2026-01-01

- First

[^1]: A footnote.
[1.1.0]: https://example.com/1.1.0
[The Guide]: https://example.com/guide
[pr]:
  https://example.com/2
`;
const NEWEST = `Edited, see [the
guide] and [#2][pr].[^1]

[The Guide]: https://example.com/guide
[pr]:
  https://example.com/2
[^1]: A footnote.
`;

function withFile(name, text, config) {
  const project = repo({ config });
  project.add("New thing");
  project.write(name, text);
  return project;
}

test.each([
  [[], NEWEST],
  [["1.0.0"], "- First\n"],
  [["v1.0.0"], "- First\n"],
  [["unreleased"], "- Soon\n"],
])("notes %j", (args, stdout) => {
  expect(withFile("CHANGES.md", TEXT).mkchlog("notes", ...args)).toMatchObject({
    status: 0,
    stdout,
  });
});

test("an unknown version is an error that lists the known ones", () => {
  expect(withFile("CHANGELOG.md", TEXT).mkchlog("notes", "2.0.0")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no release 2\.0\.0[^]*1\.1\.0, 1\.0\.0/),
  });
});

test("a project's tag names the project too", () => {
  const project = withFile(
    "api/History.md",
    TEXT,
    "projects: {api: {dirs: [api]}, web: {dirs: [web]}}",
  );
  expect(project.mkchlog("notes", "api@1.0.0").stdout).toBe("- First\n");
  expect(project.mkchlog("notes", "--project", "api").stdout).toBe(NEWEST);
  expect(project.mkchlog("notes", "web@1.0.0", "--project", "api").status).toBe(2);
  expect(project.mkchlog("notes").stderr).toContain(
    "hint: name a project with --project: api, web",
  );
});

test.each([
  ["History.md", TEXT, "History.md"],
  ["NEWS.md", TEXT, "NEWS.md"],
  ["Changelog.md", "", "Changelog.md"],
  ["RELEASES.md", "# How to release\n\nAsk first.\n", "CHANGELOG.md"],
])("beside %s, --insert writes the right file", (name, text, written) => {
  const project = withFile(name, text);
  project.out("gen", "--release", "2.0.0", "--insert");
  expect(project.read(written)).toContain("New thing");
  expect(project.exists("CHANGELOG.md")).toBe(written === "CHANGELOG.md");
});

test("NEWS.rst gets no Markdown, and no second file is started", () => {
  const project = withFile("NEWS.rst", "1.0.0\n=====\n");
  const { status, stderr } = project.mkchlog("gen", "--release", "2.0.0", "--insert");
  expect([status, stderr, project.read("NEWS.rst"), project.exists("CHANGELOG.md")]).toEqual([
    2,
    expect.stringContaining("reStructuredText"),
    "1.0.0\n=====\n",
    false,
  ]);
  expect(project.mkchlog("gen", "-o", "NEWS.rst").stderr).toContain("but gets Markdown");
});

test("-o warns about releases that only the file has, and --strict keeps them", () => {
  const project = withFile("CHANGELOG.md", TEXT);
  project.tag("v1.1.0");
  const write = (...more) => project.mkchlog("gen", "--all", "-o", "CHANGELOG.md", ...more);
  expect([write("--strict").status, project.read("CHANGELOG.md")]).toEqual([1, TEXT]);
  expect(write().stderr).toContain("-o drops 1.0.0 from CHANGELOG.md");
  expect(write().stderr).toBe("");
});
