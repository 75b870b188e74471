const { OTHER_FLAGS } = require("../../../src/cli/switching/flags");
const { readPage } = require("../../support/docs");

test("docs/reference/importers.md has the table that the errors come from", () => {
  const [section] = /^## Flags\n[^]*?(?=^## |(?![^]))/m.exec(
    readPage("docs/reference/importers.md"),
  );
  const rows = [...section.matchAll(/^\| (?!---)(.*?) +\| (.*?) +\|$/gm)];
  expect(rows.map(([, flags, ours]) => [flags.replace(/[`,]/g, ""), ours])).toEqual(
    Object.entries(OTHER_FLAGS).flatMap(([tool, own]) => [
      [tool, "mkchlog"],
      ...Object.entries(own),
    ]),
  );
});
