// Other tools' real packages. As dependencies of ours, some would install their hooks into this repository.
const fs = require("node:fs");
const { delimiter, dirname, join } = require("node:path");
const { Folder, ROOT } = require("./repo");

/** A folder that `fill` prepares once for the whole run. If two workers race, the first one wins. */
function cached(name, fill) {
  const dir = join(process.env.MKCHLOG_TEST_DIR, `cached-${name.replace(/\W/g, "-")}`);
  if (fs.existsSync(dir)) return dir;
  const draft = new Folder();
  fill(draft);
  try {
    fs.renameSync(draft.dir, dir);
  } catch (error) {
    if (!fs.existsSync(dir)) throw error;
  }
  return dir;
}

/**
 * Installs a package such as `husky@9.1.1` or `@yarnpkg/cli-dist@4`, without its scripts. Returns
 * its folder, and a PATH that has its commands.
 */
function npmTool(spec) {
  if (!expect.getState().testPath.endsWith(".slow.test.js"))
    throw new Error(`A test that installs ${spec} belongs in a file named *.slow.test.js`);
  const flags = ["--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"];
  const prefix = cached(spec, (to) => to.must("npm", ["install", "--prefix", ".", ...flags, spec]));
  return {
    dir: join(prefix, "node_modules", spec.replace(/(?<=.)@.*/, "")),
    PATH: [join(prefix, "node_modules/.bin"), process.env.PATH].join(delimiter),
  };
}

/** Links packages into a project's node_modules, which is much faster than installing them. */
function linkPackages(project, ...folders) {
  const link = (target, name) => {
    const path = project.path("node_modules", name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.rmSync(path, { force: true });
    fs.symlinkSync(target, path);
  };
  for (const folder of folders) {
    const { name, bin = {} } = JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"));
    link(folder, name);
    for (const [command, file] of Object.entries(typeof bin === "string" ? { [name]: bin } : bin))
      link(join(folder, file), `.bin/${command}`);
  }
}

/** The built mkchlog as a tarball, for a real package manager. Its only dependency is husky, as the command line bundles the rest. */
function mkchlogTarball() {
  const dir = cached("tarball", (to) => {
    const { dependencies, ...manifest } = require("../../package.json");
    for (const name of ["bin", "dist/cli", "hooks"])
      fs.cpSync(join(ROOT, name), to.path("package", name), {
        recursive: true,
        filter: (file) => !file.endsWith(".cache"),
      });
    const own = { scripts: {}, devDependencies: {}, dependencies: { husky: dependencies.husky } };
    to.write("package/package.json", JSON.stringify({ ...manifest, ...own }));
    to.must("tar", ["-czf", "mkchlog.tgz", "package"]);
  });
  return join(dir, "mkchlog.tgz");
}

/** Like `test`, for a program that npm does not have. Without it, the test is skipped and says so. */
function testWith(program) {
  if (new Folder().sh(`command -v ${program}`).status === 0) return test;
  process.stderr.write(`Skipped the tests with ${program}: it is not installed.\n`);
  return test.skip;
}

module.exports = { linkPackages, mkchlogTarball, npmTool, testWith };
