const { entry, repo } = require("../support/repo");

const utf16 = (text) => Buffer.from(text, "utf16le");
const WAYS = Object.entries({
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16 LE": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16 BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "trailing spaces": (text) => text.replaceAll("\n", "  \n"),
  "non-breaking spaces": (text) =>
    text.replace(/^ +|(?<=:) |(?<=^##) /gm, (run) => "\u00A0".repeat(run.length)),
  "no last line end": (text) => text.trimEnd(),
});
const latin1 = (text) => Buffer.from(text, "latin1");

describe("a configuration", () => {
  const SETTINGS = "sections:\n  features:\n    title: Nouveautés\n";
  const EXPECTED = "## Nouveautés\n\n* Export\n";
  const history = repo();
  beforeAll(() => history.add("Export"));

  test.each(WAYS)("with %s", (_, save) => {
    history.write(".mkchlog.yml", save(SETTINGS));
    expect(history.out("gen")).toBe(EXPECTED);
  });

  test.each(WAYS)("in package.json with %s", (_, save) => {
    const own = repo();
    own.add("Export");
    own.write(
      "package.json",
      save(JSON.stringify({ mkchlog: { sections: { features: "Nouveautés" } } }, null, 2)),
    );
    expect(own.out("gen")).toBe(EXPECTED);
  });

  test("in a legacy code page is refused where the page matters, and read where it does not", () => {
    history.write(".mkchlog.yml", latin1(SETTINGS));
    expect(history.mkchlog("gen")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/:3:12.*not UTF-8[^]*save the file as UTF-8/),
    });
    history.write(".mkchlog.yml", latin1("# Réglages\nsections: {features: News}\n"));
    expect(history.out("gen")).toContain("## News");
  });
});

describe("a message", () => {
  const history = repo();
  const check = (content) =>
    history.mkchlog("check", "--message", history.write("message", content), "--format", "json");
  const faults = (content) =>
    JSON.parse(check(content).stdout).diagnostics.map(({ message, line, column }) => [
      message,
      line,
      column,
    ]);

  test.each([...WAYS, ["Latin-1", latin1]])("with %s", (_, save) => {
    expect(check(save(entry("Café"))).status).toBe(0);
    expect(faults(save(entry("Café", "été")))).toEqual([['unknown section "été"', 4, 12]]);
  });

  // Git refuses the NUL bytes of UTF-16.
  test.each([...WAYS.filter(([name]) => !name.startsWith("UTF-16")), ["Latin-1", latin1]])(
    "that git stored with %s",
    (_, save) => {
      history.commit(entry("Earlier"));
      history.commit(save(entry("Café")));
      expect(history.out("gen", "HEAD~..", "--no-heading")).toBe("## New features\n\n* Café\n");
    },
  );
});

describe("a changelog", () => {
  const history = repo();
  beforeAll(() => {
    history.add("Old");
    history.tag("v1.0.0");
    history.add("Café");
    history.tag("v2.0.0");
  });
  const OLD = "## 1.0.0 (2020-01-01)\n\nÉdité\n";

  test.each([...WAYS, ["Latin-1", latin1]])("with %s gains the new release alone", (name, save) => {
    history.write("CHANGELOG.md", save(`# Changelog\n\n${OLD}`));
    history.out("gen", "--all", "--insert");
    const added = "## 2.0.0 (2026-01-01)\n\n### New features\n\n* Café\n\n";
    // Spaces are the old text's own; all else is a way to save the whole file.
    const expected = name.endsWith("spaces")
      ? save("# Changelog\n\n") + added + save(OLD)
      : save(`# Changelog\n\n${added}${OLD}`);
    expect(history.read("CHANGELOG.md", "latin1")).toBe(Buffer.from(expected).toString("latin1"));
  });
});
