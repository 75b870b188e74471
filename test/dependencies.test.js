const { readFileSync } = require("node:fs");
const { isBuiltin } = require("node:module");
const { buildSync } = require("esbuild");
const { dependencies } = require("../package.json");
const { ROOT } = require("./support/repo");

/** The import paths of other packages that remain in the built files. */
function loadedAtRunTime() {
  const { metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["dist/**/*.cjs", "dist/**/*.mjs"],
    bundle: true,
    packages: "external",
    platform: "node",
    outdir: "unused",
    outExtension: { ".js": ".out" },
    entryNames: "[name]-[hash]",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  return Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports)
    .filter(({ external, path }) => external && !isBuiltin(path) && /^[@\w]/.test(path))
    .map(({ path }) => path);
}

test("the runtime dependencies are exactly the packages that the build loads", () => {
  const names = loadedAtRunTime().map((path) => /^(?:@[^/]+\/)?[^/]+/.exec(path)[0]);
  // install-hooks looks husky up by its name, and then loads it by its path.
  expect(readFileSync(`${ROOT}/dist/cli/main.cjs`, "utf8")).toContain('.resolve("husky")');
  expect(Object.keys(dependencies).sort()).toEqual([...new Set([...names, "husky"])].sort());
});

test("cosmiconfig has an exact version, because we import a private file of it", () => {
  expect(dependencies.cosmiconfig).toMatch(/^\d+\.\d+\.\d+$/);
});
