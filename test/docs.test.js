// Runs the examples in the docs. The recipes for CI and `npm version` are run by their own topics.
const { existsSync, symlinkSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { loadConfig, parseCommitMessage, validate } = require("mkchlog");
const { examples, PAGES, readPage } = require("./support/docs");
const { readMarkdown } = require("./support/markdown");
const { BIN, Folder, repo, ROOT } = require("./support/repo");

/** A project that has mkchlog installed, one release, and one entry since. */
function project() {
  const made = repo();
  made.script("node_modules/.bin/mkchlog", `exec "${process.execPath}" "${BIN}" "$@"`);
  symlinkSync(ROOT, made.path("node_modules/mkchlog"));
  made.write(".git/info/exclude", "node_modules\n");
  made.env = { PATH: `${made.path("node_modules/.bin")}:${process.env.PATH}` };
  made.add("Old");
  made.tag("v1.0.0");
  made.add("export");
  return made;
}

test.each(examples("yaml"))("the settings in %s load (%#)", async (_, code) => {
  const folder = new Folder();
  const file = folder.write(".mkchlog.yml", code);
  expect(await loadConfig({ cwd: folder.dir })).toMatchObject({ file });
});

describe.each(["block", "trailer", "conventional", "tagged-lines"])("%s", (convention) => {
  const info = convention === "block" ? "commit" : `commit ${convention}`;
  test.each(examples(info))("the message in %s passes (%#)", (_, code) => {
    const config = { conventions: [convention] };
    expect(parseCommitMessage(code, config).convention).toBe(convention);
    expect(validate(code, config).diagnostics).toEqual([]);
  });
});

test.each(examples("js"))("the program in %s runs (%#)", (_, code) => {
  const app = project();
  expect(app.must(process.execPath, [app.write("example.mjs", code)])).toMatch(
    /\* export|name the ticket|created \S+commit-msg/,
  );
});

test.each(examples("sh"))("the commands in %s succeed", (_, code) => {
  const app = project();
  app.write("cliff.toml", "[git]\nconventional_commits = true\n");
  expect(app.run("/bin/sh", ["-ec", code])).toMatchObject({ status: 0 });
});

test.each(examples("liquid"))("the template in %s renders", (_, code) => {
  const app = project();
  expect(app.out("gen", "--template", app.write("notes.liquid", code))).toMatch(
    /^## Next\n\n- Export \(\w{7}\)\n/,
  );
});

test("the pages name the tarball that npm pack writes", () => {
  const names = PAGES.flatMap((page) => readPage(page).match(/mkchlog-\d\S*\.tgz/g) ?? []);
  expect(new Set(names)).toEqual(new Set([`mkchlog-${require("../package.json").version}.tgz`]));
});

const PACKED = ["README.md", "LICENSE", ...require("../package.json").files];

test.each(PAGES)("the links in %s lead somewhere, also in the tarball", (page) => {
  const anchorsOf = (name) =>
    readMarkdown(readPage(name)).headings.map((heading) =>
      heading
        .replace(/^#+ /, "")
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = readMarkdown(readPage(page)).links.filter((link) => {
    if (link.startsWith("https:")) return false;
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(page), file) : page;
    const isPacked = page === "CONTRIBUTING.md" || PACKED.includes(target.split("/")[0]);
    return (
      !isPacked ||
      !existsSync(join(ROOT, target)) ||
      (anchor && !anchorsOf(target).includes(anchor))
    );
  });
  expect(broken).toEqual([]);
});
