const fs = require("node:fs");
const { BIN, repo } = require("../support/repo");

const NEW = "## 1.1.0 (2026-01-01)\n\n### New features\n\n* Café → 日本\n";
const OWN_STYLE = ["--style", "default"];
let project;

beforeAll(() => {
  project = repo();
  for (const [version, title] of [
    ["1.0.0", "Old"],
    ["1.1.0", "Café → 日本"],
    ["1.2.0", "Newest"],
  ]) {
    project.add(title);
    project.tag(`v${version}`);
  }
  project.add("Unreleased");
});

/** The file after inserting 1.1.0, which a second run must leave alone. */
function inserted(before, ...flags) {
  const file = project.write("FILE.md", before);
  project.out("gen", "v1.1.0", "--insert", file, ...flags);
  const after = fs.readFileSync(file);
  project.out("gen", "v1.1.0", "--insert", file, ...flags);
  expect(fs.readFileSync(file)).toEqual(after);
  return typeof before === "string" ? after.toString() : after;
}

const HEADINGS = [
  "## V (2020-01-01)",
  "## [V] - 2020-01-01",
  "# vV",
  "## [V](https://example.com/compare/v0.9.0...v9.9.9) (2020-01-01)",
  "V\n-----",
  "Version V (May 2020)\n===",
  '<a name="V"></a>\n## [vV] - 2020-01-01',
  "### [V](https://example.com) (2020-01-01)",
  "## <small>V (2020-01-01)</small>",
  "## 2020-01-01, Version V",
  "## app@V",
  "## V Codename",
  "## **V** — 1 May 2020",
];

test.each(HEADINGS)("knows %j", (form) => {
  const release = (version) =>
    `${form.replace(/V(?!e)/g, version)}\n\n### Fixed\n\nEdited  by people.\n\n`;
  expect(inserted(release("1.2.0") + release("1.0.0"), ...OWN_STYLE)).toBe(
    `${release("1.2.0")}${NEW}\n${release("1.0.0")}`,
  );
  expect(inserted(release("1.1.0"))).toBe(release("1.1.0"));
  expect(
    inserted(release("1.2.0") + release("1.1.0") + release("1.0.0"), "--replace", ...OWN_STYLE),
  ).toBe(`${release("1.2.0")}${NEW}\n${release("1.0.0")}`);
});

test.each([
  ["an introduction", "# Changelog\n\nIntro.\n\n", ""],
  ["an Unreleased section", "## [Unreleased]\n\n- Soon\n\n", "\n## 1.0.0\n"],
  ["link definitions", "## [1.2.0]\n\n- New\n\n", "\n[1.2.0]: https://example.com\n<!-- end -->\n"],
  ["a heading in a fence", "Write:\n\n```\n## 1.1.0\n## 0.1.0\n```\n\n", ""],
  ["a heading in a comment", "<!--\n## 1.1.0\n-->\nIntro\n\n", ""],
  [
    "a heading that only mentions the version",
    "## Upgrading to 1.1.0\n\n## Node 1.1.0 works\n\n",
    "",
  ],
  [
    "an entry whose title is a version",
    "## 2.0.0\n\n### Fixes\n\n#### 1.1.0\n\nText.\n\n",
    "\n## Older releases\n",
  ],
  ["its pre-release", "", "\n## 1.1.0-rc.1\n"],
  ["releases in rising order", "## 0.9.0\n\n## 1.0.0\n\n", "\n## 1.10.0\n"],
])("finds its place beside %s", (_, above, below) => {
  const before = above + below.slice(1);
  expect(inserted(before, ...OWN_STYLE).trimEnd()).toBe((above + NEW + below).trimEnd());
});

test("a file without a last line end", () => expect(inserted("# Log")).toBe(`# Log\n\n${NEW}`));

test.each([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text.replace("→ 日本", "&#8594; &#26085;&#26412;"), "latin1")],
  ["UTF-8 with a stray byte", (text) => Buffer.concat([Buffer.from(text), Buffer.from([0xff])])],
])("follows %s", (_, save) => {
  const old = "## 1.0.0 \n\nGrüße\t\n";
  expect(inserted(save(old), ...OWN_STYLE)).toEqual(save(`${NEW}\n${old}`));
});

test("a link and a mode stay", () => {
  const real = project.write("docs/NEWS", "# News\n", 0o640);
  fs.symlinkSync("docs/NEWS", project.path("LINK.md"));
  project.out("gen", "v1.1.0", "--insert", "LINK.md");
  expect([
    fs.readlinkSync(project.path("LINK.md")),
    fs.statSync(real).mode & 0o777,
    project.read("docs/NEWS"),
  ]).toEqual(["docs/NEWS", 0o640, `# News\n\n${NEW}`]);
});

test("--all creates the file, and fills only the gaps of one that exists", () => {
  fs.rmSync(project.path("docs"), { recursive: true, force: true });
  expect(project.mkchlog("gen", "--all", "--insert").stderr).toContain("--release");
  const whole = project.read("CHANGELOG.md");
  expect(whole.match(/^#{1,2} \S+/gm)).toEqual(["# Changelog", "## 1.2.0", "## 1.1.0", "## 1.0.0"]);
  project.write("CHANGELOG.md", "# Changelog\n\n## 1.1.0 (2026-01-01)\n\nMine.\n");
  project.out("gen", "--all", "--insert");
  expect(project.read("CHANGELOG.md")).toBe(
    whole.replace(/^-/gm, "*").replace(NEW, "## 1.1.0 (2026-01-01)\n\nMine.\n"),
  );
});

test("header and footer frame a new file, and stay around later releases", () => {
  const config = project.write("framed.yml", "header: '# News'\nfooter: |\n  ---\n  The end.\n");
  for (const tag of ["v1.2.0", "v1.1.0"])
    project.out("gen", tag, "--insert", "FRAMED.md", "--config", config);
  expect(project.read("FRAMED.md")).toBe(
    `# News\n\n${project.out("gen", "v1.2.0")}\n${NEW}\n---\nThe end.\n`.replaceAll("* ", "- "),
  );
});

test.each([
  [["--insert", "X.md"], "without --release"],
  [["--insert", "v1.1.0"], "put the range first"],
  [["--replace"], "needs --insert"],
  [["v1.1.0", "--insert", "X.md", "-o", "Y.md"], "cannot be used with"],
])("gen %j is refused", (args, text) => {
  expect(project.mkchlog("gen", ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(text),
  });
  expect(project.exists("X.md")).toBe(false);
});

test("the configuration cannot name a file outside the work tree", () => {
  for (const name of ["../out.md", ".git/config"]) {
    const config = project.write("outside.yml", `changelog: ${name}`);
    expect(project.mkchlog("gen", "v1.1.0", "--insert", "--config", config).stderr).toContain(
      "outside the work tree",
    );
  }
});

describe.each(["--insert", "-o"])("with %s the old file stays whole", (flag) => {
  test("when there is no room", () => {
    project.write("full/LOG.md", "# Old\n");
    const { status, stderr } = project.sh(
      `trap '' XFSZ; ulimit -f 0; node "${BIN}" gen v1.1.0 ${flag} full/LOG.md`,
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot write full/LOG.md")]);
    expect([fs.readdirSync(project.path("full")), project.read("full/LOG.md")]).toEqual([
      ["LOG.md"],
      "# Old\n",
    ]);
  });

  test("when the process is killed while it writes", () => {
    project.write("killed/LOG.md", "# Old\n");
    const trap = project.write(
      "kill.cjs",
      'require("fs").fsyncSync = () => process.kill(process.pid, "SIGKILL");',
    );
    const { status } = project.run(process.execPath, [
      "-r",
      trap,
      BIN,
      "gen",
      "v1.1.0",
      flag,
      "killed/LOG.md",
    ]);
    expect([status, project.read("killed/LOG.md")]).toEqual([null, "# Old\n"]);
  });
});

test.each(["[[x]: y", String.raw`[x\]: y`])(
  "%s is no link definition, and stays in its release",
  (text) => {
    const own = repo();
    own.commit(`Subject\n\n${text}\n\nchangelog:\n  section: fixes\n  inherit: all\n`);
    own.write("CHANGELOG.md", "## 1.0.0\n");
    own.out("gen", "--release", "2.0.0", "--insert");
    expect(own.read("CHANGELOG.md")).toMatch(/\]: y\n\n## 1.0.0\n$/);
  },
);

test("a release that could not be found again is not inserted", () => {
  const project = repo();
  project.add("One");
  project.write("CHANGELOG.md", "# Changelog\n");
  project.write("own.liquid", "No heading here\n");
  const args = ["--release", "1.0.0", "--insert", "--template", "own.liquid"];
  expect(project.mkchlog("gen", ...args).stderr).toContain("could not be found afterwards");
  expect(project.read("CHANGELOG.md")).toBe("# Changelog\n");
});
