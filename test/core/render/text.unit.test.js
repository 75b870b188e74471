const { buildChangelog, parseCommitMessage, render } = require("mkchlog");
const { markdownToText } = require("../../../src/core/markdown/plain-text");

test.each([
  ["## Title\n\nUnderlined\n---\n\n**a** _b_ `c*` ~~d~~", "Title\n\nUnderlined\n\na b c* d\n"],
  ["&lt;T> &amp; \\* Vec<T> <kbd>Esc</kbd>", "<T> & * Vec<T> Esc\n"],
  ["\\# one\n#12 two\n\n```sh\n# three\n```", " # one\n #12 two\n\n    # three\n"],
  ["[a][1] <https://x.test/ü>\n\n[1]: https://x.test/a", "a (https://x.test/a) https://x.test/ü\n"],
  ["![chart](https://x.test/c.png)", "chart (https://x.test/c.png)\n"],
  ["* a\n  b\n  1. c\n* d\n\n> e", "- a\n  b\n  1. c\n- d\n\n  e\n"],
  ["| a | b |\n| - | - |\n| 1 | 2 |\n\nend", "a | b\n1 | 2\n\nend\n"],
  ["<!-- note -->\n\n<details><summary>More</summary>\n\ntext\n\n</details>", "More\n\ntext\n"],
  ["a&#10;#b", "a\n #b\n"],
  ["", ""],
])("%j as plain text", (markdown, text) => {
  expect(markdownToText(markdown)).toBe(text);
});

test("a description stands below its title", () => {
  const messages = [
    "Fix `a<b>`\n\nSee **this**.\n\nchangelog: {section: fixes, inherit: all}",
    "Other\n\nchangelog: fixes",
  ].map((text) => parseCommitMessage(text));
  expect(render(buildChangelog(messages, {}, { version: "1.0.0" }), { format: "text" })).toBe(
    "1.0.0\n\nBug fixes\n\n- Fix a<b>\n\n  See this.\n\n- Other\n",
  );
});
