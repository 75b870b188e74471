const { buildChangelog, parseCommitMessage, render } = require("mkchlog");
const { readMarkdown } = require("../../support/markdown");
const { entry } = require("../../support/repo");

function rendered(title, description = null) {
  const section = (id, entries) => ({ id, title: id, entries });
  const sections = [
    section("First", [{ title, description }]),
    section("Last", [{ title: "End" }]),
  ];
  return readMarkdown(render({ schemaVersion: 1, releases: [{ version: null, sections }] }));
}

test("parseCommitMessage and render work without git", () => {
  const changelog = buildChangelog(
    [parseCommitMessage(entry("Export"))],
    {},
    { version: "1.0.0", date: "2026-01-31" },
  );
  expect(render(changelog)).toBe("## 1.0.0 (2026-01-31)\n\n### New features\n\n* Export\n");
  expect(render(JSON.parse(render(changelog, { format: "json" })))).toBe(render(changelog));
});

test.each([
  ["**Bold** and `Vec<T>`", "<strong>Bold</strong> and <code>Vec&lt;T&gt;</code>"],
  ["Vec<T> and <script>", "Vec&lt;T&gt; and &lt;script&gt;"],
  ["[docs](https://example.com/a_(b))", '<a href="https://example.com/a_(b)">docs</a>'],
  ["[x](javascript:alert(1))", "[x](javascript:alert(1))"],
  ["[x](java&#115;cript:alert(1))", "[x](javascript:alert(1))"],
  ["<javascript:alert(1)>", "&lt;javascript:alert(1)&gt;"],
  ["# Not a heading", "# Not a heading"],
  ["1. Not a list", "1. Not a list"],
  ["<!-- open", "&lt;!-- open"],
  ["```", "```"],
])("the title %s", (title, html) => expect(rendered(title).rendered).toContain(`<li>${html}</li>`));

test.each([
  "## 9.9.9 (2030-01-01)",
  "Release\n===",
  "Release\n---",
  "> ## Quoted",
  "- ## Listed",
  "```\nopen",
  "~~~~\nopen\n~~~",
  "<!-- open",
  "<pre>",
  "- item\n  ```\n## Out",
  "[x]: javascript:alert(1)\n\n[x]",
  "    <b>\n## After code",
])("the description %j changes nothing around it", (description) => {
  expect(rendered("Title", description)).toMatchObject({
    headings: ["## First", "### Title", "## Last"],
    html: [],
    links: [],
  });
});

test("code and lists in a description stay what they are", () => {
  expect(rendered("Title", "- one\n- two\n\n```sh\n# <b>\n```").rendered).toContain(
    '<ul>\n<li>one</li>\n<li>two</li>\n</ul>\n<pre><code class="language-sh"># &lt;b&gt;\n</code></pre>',
  );
});
