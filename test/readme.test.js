const { globSync } = require("glob");
const { parse } = require("yaml");
const manifest = require("../package.json");
const { PAGES, readPage } = require("./support/docs");
const { entriesOf, Folder, repo, ROOT } = require("./support/repo");
const { checkPage } = require("./support/run-page");

const README = readPage("README.md");

/** A project with one release, and no changelog yet. */
function freshProject(app) {
  app.write("package.json", '{\n  "name": "widget",\n  "version": "1.2.0"\n}\n');
  app.git("add", ".");
  app.commit("Add printing", { files: ["reader.txt"] });
  app.tag("v1.2.0");
  app.git("remote", "add", "origin", "https://example.com/widget.git");
}

test("the README shows what its commands print", () => {
  checkPage("README.md", freshProject);
});

test("the README's table of entries is true", () => {
  const app = repo();
  for (const [, line] of README.matchAll(/^\| `(changelog: .*?)`/gm))
    app.commit(`The subject\n\n${line}`);
  const entries = app
    .changelog()
    .releases[0].sections.flatMap((section) =>
      entriesOf(section).map(({ title, breaking }) => [section.id, title, breaking]),
    );
  expect(entries).toEqual([
    ["features", "Paths start with /v2", true],
    ["features", "Export reports as CSV", false],
    ["fixes", "The subject", false],
  ]);
});

test("the docs name the tarball that npm pack writes, and a release updates each name", () => {
  const names = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/mkchlog-(\d\S*)\.tgz/g)].map(([, version]) => [page, version]),
  );
  const [{ path }] = parse(readPage(".mkchlog.yml"))["version-files"];
  expect(globSync(path, { cwd: ROOT }).sort()).toEqual(
    [...new Set(names.map(([page]) => page))].sort(),
  );
  expect(new Set(names.map(([, version]) => version))).toEqual(new Set([manifest.version]));
});

// Elsewhere, a rejection has other words and script(1) has other flags.
const onLinux = process.platform === "linux" ? test : test.skip;

onLinux("the picture is up to date; npm run picture draws it again", () => {
  const folder = new Folder();
  folder.must(process.execPath, [`${ROOT}/scripts/picture.mjs`, folder.path("terminal.svg")]);
  expect(readPage("docs/terminal.svg")).toBe(folder.read("terminal.svg"));
});
