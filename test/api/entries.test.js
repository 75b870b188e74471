// The entries of the package, as Node loads them and as a user's bundler does.
const { readFileSync } = require("node:fs");
const { runInNewContext } = require("node:vm");
const { gzipSync } = require("node:zlib");
const main = require("mkchlog");
const core = require("mkchlog/core");
const { bundleProgram, useCore } = require("../support/bundle");
const { Folder, repo, ROOT } = require("../support/repo");

const PROGRAM = `import * as core from "mkchlog/core"; console.log((${useCore})(core));`;

describe("mkchlog/core", () => {
  const expected = useCore(main);

  test("exports five functions and the error", () => {
    expect(Object.keys(core).sort().join(" ")).toBe(
      "MkchlogError buildChangelog parseCommitMessage render resolveConfig validate",
    );
  });

  test("gives the results of the main entry", () => {
    expect(expected).toContain("[the guide](https://example.com/guide)");
    expect(useCore(core)).toBe(expected);
  });

  test.each(["browser", "neutral", "node"])("bundled for %s, needs nothing of Node", (platform) => {
    const log = jest.fn();
    const { code } = bundleProgram(PROGRAM, { platform });
    runInNewContext(code, { console: { log }, URL, TextEncoder, TextDecoder, atob });
    expect(log.mock.calls).toEqual([[expected]]);
  });

  test("a bundle of validate has no Markdown or template engine, and is as small as the docs say", () => {
    const { code, files } = bundleProgram('export { validate } from "mkchlog/core";', {
      minify: true,
    });
    expect(files.sort()).toEqual(["dist/core.mjs", "dist/engines/yaml.mjs"]);
    expect(gzipSync(code).length).toBeLessThan(95_000);
  });

  test("render asks for the source of a template that the configuration names", () => {
    const [changelog, config] = [core.buildChangelog([]), { template: "notes.liquid" }];
    expect(() => core.render(changelog, { config })).toThrow("mkchlog/core reads no file");
    expect(core.render(changelog, { config, template: "text" })).toBe("text");
  });
});

test.each(["esm", "cjs"])("a program that is bundled as %s reads a repository", (format) => {
  const app = repo({ config: { style: "keepachangelog" } });
  app.add("Export");
  const program = `import { generate, loadConfig, render } from "mkchlog";
    Promise.all([generate(), loadConfig()]).then(([{ changelog }, config]) =>
      process.stdout.write(render(changelog, { config })));`;
  const { code } = bundleProgram(program, { platform: "node", format });
  const file = new Folder().write(format === "esm" ? "action.mjs" : "action.cjs", code);
  expect(app.must(process.execPath, [file])).toBe(app.out("gen"));
});

test("an error of any entry is an instance of the class of every other", () => {
  const program = `import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const entries = [await import("mkchlog"), await import("mkchlog/core"), require("mkchlog"), require("mkchlog/core")];
    const errors = entries.map(({ resolveConfig }) => { try { resolveConfig({ inherit: 1 }); } catch (error) { return error; } });
    console.log(entries.flatMap(({ MkchlogError }) => errors.filter((error) => error instanceof MkchlogError)).length);`;
  expect(new Folder(ROOT).must(process.execPath, ["--input-type=module", "-e", program])).toBe(
    "16\n",
  );
});

test("nothing else is an instance of the error, or of a subclass", () => {
  class Own extends main.MkchlogError {}
  for (const other of [null, "text", Object.assign(new Error(), { name: "MkchlogError" })])
    expect(other instanceof main.MkchlogError).toBe(false);
  expect([new Own() instanceof Own, new main.MkchlogError() instanceof Own]).toEqual([true, false]);
});

test("the licence file has the packages that glob is made of", () => {
  const text = readFileSync(`${ROOT}/dist/cli/LICENSES.txt`, "utf8");
  const names = [...text.matchAll(/^(\S+) \d[\d.]+ \(/gm)].map(([, name]) => name);
  const { dependencies } = require("glob/package.json");
  expect(names).toEqual(expect.arrayContaining(["glob", ...Object.keys(dependencies)]));
});
