// Each folder of fixtures/stored holds what users saved with one release. Add folders; never edit one.
const { readdirSync } = require("node:fs");
const { BIN, Folder, repo, ROOT, SKIP } = require("../support/repo");

const STORED = `${ROOT}/test/fixtures/stored`;

describe.each(readdirSync(STORED))("format %s", (format) => {
  const saved = new Folder(`${STORED}/${format}`);

  describe("messages, settings and changelog", () => {
    const project = repo({ config: saved.read("mkchlog.yml") });
    beforeAll(() => {
      for (const message of saved.read("messages.txt").split("====\n")) project.commit(message);
      project.tag("v1.0.0");
    });

    test("the messages pass, and give the same changelog", () => {
      expect(project.out("check")).toBe("");
      // Breaking changes come first in their section, as list items if a list follows them.
      const linesOf = (section) =>
        section
          .replace(/^(?:#{4,} |\* | +)/gm, "")
          .split("\n")
          .filter(Boolean);
      const bySection = (text) =>
        text.split(/^(?=#{1,3} )/m).map((section) => linesOf(section).sort());
      expect(bySection(project.out("gen", "--all", "--strict"))).toEqual(
        bySection(saved.read("CHANGELOG.md")),
      );
    });

    test("the changelog takes a new release and keeps the old", () => {
      project.write("CHANGELOG.md", saved.read("CHANGELOG.md"));
      project.add("Next");
      project.out("gen", "--all", "--release", "auto", "--date", "2026-02-01", "--insert");
      const added = "## 1.1.0 (1 February 2026)\n\n### New features\n\n* Next\n\n";
      expect(project.read("CHANGELOG.md")).toBe(
        saved.read("CHANGELOG.md").replace("## 1.0.0", `${added}$&`),
      );
    });
  });

  describe.each(Object.entries(JSON.parse(saved.read("hooks.json"))))("%s hooks", (mode, files) => {
    function installed() {
      const project = repo();
      for (const [name, text] of Object.entries(files)) project.write(name, text, 0o755);
      if (mode === "husky") project.must(process.execPath, [`${ROOT}/node_modules/husky/bin.js`]);
      const bin = new Folder();
      bin.script("mkchlog", `exec "${process.execPath}" "${BIN}" "$@"`);
      project.env = { PATH: `${bin.dir}:${process.env.PATH}` };
      return project;
    }

    test("work with this release", () => {
      const project = installed();
      project.addRemote();
      const { stderr, seen } = project.editCommit("No block\n");
      expect([stderr, seen]).toEqual([
        expect.stringContaining("[missing-changelog]"),
        expect.stringContaining("changelog:"),
      ]);
      expect(project.tryCommit(SKIP).status).toBe(0);
      expect(project.tryGit("push", "origin", "main").status).toBe(0);
      project.commit("No block");
      expect(project.tryGit("push", "origin", "main").stderr).toContain("[missing-changelog]");
    });

    test("can be upgraded", () => {
      const project = installed();
      project.out("install-hooks");
      expect(project.mkchlog("doctor").status).toBe(0);
    });

    test("can be removed", () => {
      const project = installed();
      project.out("uninstall-hooks");
      expect(Object.keys(files).filter(project.exists)).toEqual(
        mode === "husky" ? ["package.json"] : [],
      );
      expect(project.tryCommit("No block").status).toBe(0);
    });
  });
});
