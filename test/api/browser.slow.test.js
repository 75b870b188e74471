const { pathToFileURL } = require("node:url");
const main = require("mkchlog");
const { bundleProgram, useCore } = require("../support/bundle");
const { Folder } = require("../support/repo");
const { testWith } = require("../support/tools");

const withChromium = testWith("chromium");

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // The page is a file, so no name has to be looked up.
  "--host-resolver-rules=MAP * ~NOTFOUND",
  // Chromium does not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** The text that an expression with `core` gives in a page. */
function inChromium(expression) {
  const folder = new Folder();
  const program = `import * as core from "mkchlog/core"; show(${expression});`;
  folder.write("page.js", bundleProgram(program, { format: "iife", minify: true }).code);
  const page = folder.write(
    "page.html",
    `<!doctype html><meta charset="utf-8"><output></output>
    <script>
      function show(text) { document.querySelector("output").textContent = encodeURIComponent(text); }
      onerror = show;
    </script>
    <script src="page.js"></script>`,
  );
  const profile = `--user-data-dir=${folder.path("profile")}`;
  const html = folder.must("chromium", [...FLAGS, profile, "--dump-dom", pathToFileURL(page).href]);
  return decodeURIComponent(/<output>(.*)<\/output>/.exec(html)[1]);
}

withChromium("mkchlog/core gives the main entry's results in Chromium", () => {
  expect(inChromium(`(${useCore})(core)`)).toBe(useCore(main));
});

withChromium("a page can use a configuration that Node resolved", () => {
  const config = JSON.stringify(main.resolveConfig({ ignore: { messages: ["^WIP"] } }));
  expect(inChromium(`["WIP", "Tidy"].map((text) => core.validate(text, ${config}).valid)`)).toBe(
    "true,false",
  );
});
