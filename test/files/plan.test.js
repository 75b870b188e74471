const fs = require("node:fs");
const { BIN, Folder, repo } = require("../support/repo");

test("four edits at once are all kept", async () => {
  // A long file keeps each run between its read and its write for longer.
  const project = repo({ config: `${"# A comment\n".repeat(5000)}sections: { features: New }\n` });
  const titles = ["A", "B", "C", "D"];
  const ids = titles.map((title) => project.add(`Old ${title}`));
  await Promise.all(ids.map((id, at) => project.mkchlogAsync("edit", id, "--title", titles[at])));
  expect(project.titles().sort()).toEqual(titles);
});

test("an edit does not replace one of the same commit that was saved meanwhile", () => {
  const project = repo();
  project.add("Old");
  const other = `"${process.execPath}" "${BIN}" edit HEAD --title Theirs`;
  const GIT_EDITOR = new Folder().script("edit", `${other}; sed -i s/Old/Mine/ "$1"`);
  const { stderr } = project.mkchlogWith({ env: { GIT_EDITOR } }, "edit", "HEAD");
  expect(stderr).toContain("changed by another program");
  expect(project.titles()).toEqual(["Theirs"]);
  project.mkchlogWith({ env: { GIT_EDITOR: "true" } }, "edit", "HEAD");
  expect(project.titles()).toEqual(["Mine"]);
});

describe("init", () => {
  const limited = (project, blocks, args) =>
    project.sh(`trap '' XFSZ; ulimit -f ${blocks}; "${process.execPath}" "${BIN}" init ${args}`);

  test("leaves no file if it cannot write", () => {
    const project = repo();
    expect(limited(project, 0, "--yes").stderr).toContain("cannot write");
    expect(fs.readdirSync(project.dir)).toEqual([".git"]);
  });

  test("leaves no template if it cannot write the configuration", () => {
    const project = repo();
    const parsers = [...Array(40).keys()].map(
      (n) => `{ message = "^t${n}", group = "Group ${n}" }`,
    );
    project.write(
      "cliff.toml",
      `[changelog]\nbody = "## {{ version }}"\n[git]\ncommit_parsers = [${parsers}]\n`,
    );
    expect(limited(project, 1, "--from cliff.toml").stderr).toMatch(
      /cannot write .*\.mkchlog\.yml/,
    );
    expect(fs.readdirSync(project.dir)).toEqual([".git", "cliff.toml"]);
  });

  test("does not write through a broken link", () => {
    const [project, outside] = [repo(), new Folder()];
    fs.symlinkSync(outside.path("file"), project.path(".mkchlog.yml"));
    expect(project.mkchlog("init", "--yes").status).toBe(2);
    expect(outside.exists("file")).toBe(false);
  });
});
