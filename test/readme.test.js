const fs = require("node:fs");
const { parse } = require("yaml");
const manifest = require("../package.json");
const { PAGES, readPage } = require("./support/docs");
const { entriesOf, Folder, repo, ROOT } = require("./support/repo");
const { checkPage } = require("./support/run-page");

const README = readPage("README.md");
const CHANGELOG = `# Changelog

## [1.2.0] - 2026-01-01

### Added

- Print a report

### Fixed

- Long names are no longer cut
`;

/** A project with a history, a tag and a changelog that know nothing of mkchlog. */
function existingProject(app) {
  app.write("package.json", '{\n  "name": "widget",\n  "version": "1.2.0"\n}\n');
  app.commit("Add printing", { files: ["reader.txt"] });
  app.write("CHANGELOG.md", CHANGELOG);
  app.git("add", ".");
  app.commit("Release 1.2.0");
  app.tag("v1.2.0");
  app.git("remote", "add", "origin", "https://example.com/widget.git");
}

test("the README shows what its commands print", () => {
  checkPage("README.md", existingProject);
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

describe("the README's install", () => {
  const blocks = [...README.matchAll(/^```console not-run\n([^]*?)^```$/gm)];
  const [freshMachine, local, global] = blocks.map(([, code]) => code.replace(/^\$ /gm, ""));
  const home = new Folder();
  const app = home.sub("widget");
  home.env.NODE_EXTRA_CA_CERTS = process.env.MKCHLOG_TEST_CA_CERTS;
  Object.assign(home.env, {
    npm_config_prefix: home.path("global"),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
  });

  beforeAll(() => {
    // Packing would build again, while other tests use dist/. So this copy has no scripts.
    const clone = home.sub("mkchlog");
    for (const name of manifest.files.filter((name) => !name.startsWith("!")))
      fs.cpSync(`${ROOT}/${name}`, clone.path(name), { recursive: true });
    clone.write("package.json", JSON.stringify({ ...manifest, scripts: {} }));
    app.write("package.json", "{}");
    clone.must("/bin/sh", ["-ec", local]);
  }, 300_000);

  test("works in a project", () => {
    expect(app.must(app.path("node_modules/.bin/mkchlog"), ["--version"])).toContain(
      manifest.version,
    );
  });

  test("works globally", () => {
    app.must("/bin/sh", ["-ec", global]);
    expect(home.must(home.path("global/bin/mkchlog"), ["--version"])).toContain(manifest.version);
  }, 300_000);

  test("starts with scripts that exist", () => {
    const scripts = [...freshMachine.matchAll(/&& npm (?:run )?(\S+)/g)].map(([, name]) => name);
    expect(scripts.filter((name) => name in manifest.scripts)).toEqual(["demo", "test"]);
  });
});

test("the docs name the tarball that npm pack writes, and a release updates each name", () => {
  const names = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/mkchlog-(\d\S*)\.tgz/g)].map(([, version]) => [page, version]),
  );
  const updated = parse(readPage(".mkchlog.yml"))["version-files"].map(({ path, pattern }) => [
    path,
    new RegExp(pattern).exec(readPage(path))[1],
  ]);
  expect(updated.toSorted()).toEqual(names.toSorted());
  expect(new Set(names.map(([, version]) => version))).toEqual(new Set([manifest.version]));
});

// Elsewhere, a rejection has other words and script(1) has other flags.
const onLinux = process.platform === "linux" ? test : test.skip;

onLinux("the picture is up to date; npm run picture draws it again", () => {
  const folder = new Folder();
  folder.must(process.execPath, [`${ROOT}/scripts/picture.mjs`, folder.path("terminal.svg")]);
  expect(readPage("docs/terminal.svg")).toBe(folder.read("terminal.svg"));
});
