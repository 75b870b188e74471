const fs = require("node:fs");
const { Folder, ROOT } = require("./support/repo");

test("the demo shows a rejection and a changelog", () => {
  expect(new Folder().must(process.execPath, [`${ROOT}/scripts/demo.mjs`])).toMatch(
    /\[missing-changelog\][^]*## New features/,
  );
});

test("the linter refuses an import from a later layer, and Node in core", () => {
  const code = `import { render } from "../render/render.js";
    import { sep } from "path";
    export const copy = [render, sep, process.env];`;
  const eslint = require("node:path").join(
    require.resolve("eslint/package.json"),
    "../bin/eslint.js",
  );
  const { stdout } = new Folder(ROOT).run(
    process.execPath,
    [eslint, "--stdin", "--stdin-filename", "src/core/model/commit.ts"],
    { input: code },
  );
  expect(stdout).toContain("model may import only from the layers before it");
  expect(stdout).toContain("it uses no module of Node");
  expect(stdout).toContain("core uses no global of Node");
});

test("the lockfile names no registry", () => {
  expect(fs.readFileSync(`${ROOT}/package-lock.json`, "utf8")).not.toContain('"resolved"');
});

test("the hook's bundle is ASCII, which Node reads faster", () => {
  const code = fs.readFileSync(`${ROOT}/dist/cli/hook.cjs`, "utf8");
  expect(code.match(/.{0,20}[^\0-\x7F]/g)).toBeNull();
});
