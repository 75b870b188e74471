const fs = require("node:fs");
const { expectSetUpWorks } = require("../../support/hook-scenario");
const { Folder, ROOT } = require("../../support/repo");
const { mkchlogTarball, npmTool } = require("../../support/tools");

/** A manifest that installs without a registry. */
function manifest(more) {
  const packed = new Folder();
  fs.cpSync(`${ROOT}/node_modules/husky`, packed.path("package"), { recursive: true });
  packed.must("tar", ["-czf", "husky.tgz", "package"]);
  const husky = `file:${packed.path("husky.tgz")}`;
  const fields = {
    name: "app",
    version: "1.0.0",
    devDependencies: { mkchlog: `file:${mkchlogTarball()}` },
    overrides: { husky },
    resolutions: { husky },
  };
  return `${JSON.stringify({ ...fields, ...more }, null, 2)}\n`;
}

function toolEnv(spec) {
  const home = new Folder().dir;
  return {
    ...(spec && { PATH: npmTool(spec).PATH }),
    YARN_CACHE_FOLDER: `${home}/cache`,
    YARN_GLOBAL_FOLDER: `${home}/global`,
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    YARN_ENABLE_NETWORK: "false",
    YARN_ENABLE_TELEMETRY: "false",
    XDG_DATA_HOME: home,
    npm_config_update_notifier: "false",
  };
}

const YARN = "@yarnpkg/cli-dist@4";
const NODE_MODULES = "# Ours\nnodeLinker: node-modules\n";
const PNP = "nodeLinker: pnp\n";

test.each([
  ["npm", null, "npm install --offline --no-audit"],
  ["pnpm", "pnpm@10", "pnpm install --offline"],
  ["Yarn 1", "yarn@1", "yarn install --offline"],
  ["Yarn 4, private, Plug'n'Play", YARN, "yarn install", PNP, { private: true }],
  ["Yarn 4, published, Plug'n'Play", YARN, "yarn install", PNP],
  ["Yarn 4, published, node_modules", YARN, "yarn install", NODE_MODULES],
])("%s", (_, spec, install, yarnrc = "", fields = {}) => {
  const { teammate } = expectSetUpWorks({
    env: toolEnv(spec),
    create(project) {
      project.write("package.json", manifest(fields));
      if (yarnrc) project.write(".yarnrc.yml", yarnrc);
    },
    setUpClone: (clone) => clone.must("sh", ["-c", install]),
  });
  expect(teammate.git("config", "core.hooksPath")).toBe(".husky/_");
  expect(teammate.mkchlog("doctor")).toMatchObject({ status: 0 });
  // Package managers run no prepare script of a package that comes from a registry.
  expect(Object.keys(JSON.parse(teammate.read("package.json")).scripts)).toEqual(
    fields.private ? ["prepare", "postinstall"] : ["prepare"],
  );
  teammate.out("uninstall-hooks");
  expect(teammate.git("diff", "origin/main~", "--stat")).toBe("");
});
