const { readdirSync, readFileSync } = require("node:fs");
const { ROOT } = require("./repo");

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(`${ROOT}/docs`, { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const readPage = (page) => readFileSync(`${ROOT}/${page}`, "utf8");

/** The code blocks of the docs whose opening line is exactly this, as `[page, code]`. */
function examples(info) {
  const blocks = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/^```(.*)\n([^]*?)^```$/gm)].map((match) => [
      match[1],
      page,
      match[2],
    ]),
  );
  return blocks.filter(([own]) => own === info).map((block) => block.slice(1));
}

module.exports = { examples, PAGES, readPage };
