const fs = require("node:fs");
const manifest = require("../package.json");
const { readPage } = require("./support/docs");
const { Folder, ROOT } = require("./support/repo");

const README = readPage("README.md");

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
    // Packing builds, which must not touch the dist/ that other tests use.
    const clone = home.sub("mkchlog");
    const sources = ["LICENSE", "README.md", "package.json", "scripts", "src", "tsconfig.json"];
    for (const name of [...sources, ...manifest.files.filter((name) => !name.includes("dist"))])
      fs.cpSync(`${ROOT}/${name}`, clone.path(name), { recursive: true });
    fs.symlinkSync(`${ROOT}/node_modules`, clone.path("node_modules"));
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
