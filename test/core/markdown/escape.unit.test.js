const fc = require("fast-check");
const { safeBlock } = require("../../../src/core/markdown/escape-block");
const { safeLine, safeLinkText } = require("../../../src/core/markdown/escape-inline");
const { fencedLines } = require("../../../src/core/markdown/fences");
const { mapText } = require("../../../src/core/markdown/spans");
const { forTerminal } = require("../../../src/core/markdown/terminal");
const { readMarkdown } = require("../../support/markdown");
const { holds } = require("../../support/properties");

test.each([
  "> ```sh\n> # <b>\n> ```",
  "> [!WARNING]\n> Back up first.",
  "1. Install\n   - with npm:\n\n     ```sh\n     npm i <name>\n     ```\n2. Run",
  "- ```\n  ## 1.0.0\n  ```",
  "- [x] Export\n- [ ] Import",
  "| flag | use |\n| --- | :-: |\n| `<a\\|b>` | one<br>two |",
  "Above\n\n---\n\nBelow",
  "One  \ntwo",
  "Write to <help@example.com> or see [the page](page.html?a=1&b=2).",
  "Press <kbd><kbd>Ctrl</kbd>+<kbd>`c`</kbd></kbd> for H<sub>2</sub>O<sup>+</sup><br/>now",
])("the description %j stays as typed", (text) => expect(safeBlock(text)).toBe(text));

test.each([
  ["Use [`open`].\n\n[`open`]: https://example.com", "Use [`open`](https://example.com)."],
  ['[![a][b]][B]\n\n[b]: <c d> "<e>"', '[![a](c%20d "&#60;e&#62;")](c%20d "&#60;e&#62;")'],
  ["[a]\n[a]: /first\n[a]: /second", "[a](/first)"],
  ["[Note]: important", "\\[Note]: important"],
  ["Fast[^1]\n\n[^1]: On our machine", "Fast[^1]\n\n\\[^1]: On our machine"],
  ["[a]\n\n[a]: data:text/html,b", "[a]\n\n\\[a]: data:text/html,b"],
  ["[a](<java\tscript:b>)", "[a]\\(&lt;java\tscript:b>)"],
  ["<kbd>open and </sub> closed", "&lt;kbd>open and &lt;/sub> closed"],
  ['<kbd class="a">b</kbd>', '&lt;kbd class="a">b&lt;/kbd>'],
  ["<br>\n`<b>`", "<br><sup></sup>\n`<b>`"],
  ["a | b\n-- | --\n`c | <b>`", "a | b\n-- | --\n\\`c | &lt;b>\\`"],
  ["> ```\n> open\n\nText", "> ```\n> open\n> ```\n\nText"],
  ["- Run:\n\n\t\t<b>", "- Run:\n\n  ```\n    <b>\n  ```"],
  ["> a `b\n> c` d\n> e", "> a `b c` d\n> e"],
  ["a|b\n-|-\n---", "a|b\n-|-\n\n---"],
  ["<?a@b.c>", "&lt;?a@b.c>"],
  ["Text\n- \u00A0", "Text\n\\-"],
  ["a|b\n-|-\n-", "a|b\n-|-\n\n-"],
  ["> a\n    > ~~~\n    > <b>", "> a\n```\n> ~~~\n> <b>\n```"],
  ["Text\n- \nMore", "Text\n\\- \nMore"],
])("the description %j is printed as %j", (text, safe) => expect(safeBlock(text)).toBe(safe));

test("text that is nested too deeply to parse is printed as code", () => {
  const text = `${"> ".repeat(60)}<b>`;
  expect(safeBlock(text)).toBe(`\`\`\`\n${text}\n\`\`\``);
});

test("no nesting of blocks lets a description out of its list item", () => {
  const marks = fc.constantFrom("", " ", "  ", "    ", "\t", "> ", ">", "- ", "1. ", "2. ");
  const text = fc.constantFrom(
    ..."a¦¦```¦~~~¦<b>¦# a¦---¦a|b¦-|-¦`<b>|`¦`¦[x]: /a¦[x]¦<br>¦[a](¦b)".split("¦"),
  );
  const line = fc.tuple(marks, marks, text).map((parts) => parts.join(""));
  holds(fc.array(line, { maxLength: 7 }), (lines) => {
    const indented = safeBlock(lines.join("\n")).replace(/^(?=.)/gm, "  ");
    const { headings, html, rendered } = readMarkdown(`- Title\n\n${indented}\n\nEnd [x]`);
    expect(headings).toEqual([]);
    expect(html.filter((tag) => !/^<(?:br|\/?sup)>$/.test(tag))).toEqual([]);
    expect(rendered).toMatch(/<\/ul>\n<p>End \[x\]<\/p>\n$/);
  });
});

test("a title keeps tags and links, but not inside another link", () => {
  const title = "<kbd>F1</kbd> opens [`a[0]`](b) or <help@example.com>";
  expect(safeLine(title)).toBe(title);
  expect(readMarkdown(`[${safeLinkText(title)}](outer)`).links).toEqual(["outer"]);
});

test("replacements leave code and links alone", () => {
  const shout = (text) => mapText(text, (plain) => plain.toUpperCase());
  expect(safeBlock("a `b` [c [d]](e_(f)) <g@h.i>\n\n> ```\n> j\n> ```", shout)).toBe(
    "A `b` [c [d]](e_(f)) <g@h.i>\n\n> ```\n> j\n> ```",
  );
});

test("a fence that opens a list item is not paired with a later one", () => {
  const lines = ["- ```", "  a", "  ```", "## 1.0.0", "```", "b", "```"];
  expect([...fencedLines(lines)]).toEqual([0, 1, 2, 4, 5, 6]);
});

test("a terminal shows text as it was typed", () => {
  const text = "# Vec<T> and [a<b](c)\n\n`&lt;\\#`\n\n```\n&lt;\n```";
  expect(forTerminal(safeBlock(text))).toBe(text);
  expect(forTerminal(safeBlock("::error::a"))).toBe(":\u2060:error::a");
});
