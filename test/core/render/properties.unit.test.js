const fc = require("fast-check");
const { render, resolveConfig } = require("mkchlog");
const { readMarkdown } = require("../../support/markdown");
const { holds, MARKDOWN_PIECES, textOf } = require("../../support/properties");

const { insertIntoFile } = require("../../../src/changelog-file/insert");
const { complete } = require("../../../src/core/render/complete");
const { chooseTemplate } = require("../../../src/config-file/load-template");

const STYLES = "default keepachangelog clogs gitlab git-cliff git-chglog git-changelog".split(" ");
const SITE = "https://example.com";
const repository = {
  forge: null,
  url: SITE,
  path: null,
  commit: null,
  compare: null,
  issue: `${SITE}/{number}`,
  pullRequest: null,
  user: `${SITE}/{handle}`,
};
const configs = [{}, { links: true }].map((settings) => resolveConfig(settings));
const text = textOf(MARKDOWN_PIECES, 14);

function release(version, title = "Title", description = null) {
  const commit = { sha: "a".repeat(40), url: `${SITE}/commit`, subject: title };
  const entries = [{ title, description, commit }];
  return { version, date: "2026-01-31", sections: [{ id: "fixes", title: "Fixes", entries }] };
}

test.each(STYLES)("no title or description changes the document in the style %s", (style) => {
  const read = (config, title, description) => {
    const releases = [release("2.0.0", title, description), release("1.0.0", "Last")];
    return readMarkdown(render({ schemaVersion: 1, repository, releases }, { style, config }));
  };
  // Some styles make a heading of the entry's own title, so only its level is compared.
  const tame = configs.map((config) => read(config, "Mine", "Text").headings);
  const shape = (headings, like) =>
    headings.map((heading, index) =>
      like[index]?.includes("Mine") ? heading.split(" ")[0] : heading,
    );

  holds(text, text.filter(Boolean), fc.nat(1), (title, description, which) => {
    const { headings, html, links } = read(configs[which], title, description);
    expect(shape(headings, tame[which])).toEqual(shape(tame[which], tame[which]));
    expect(html).toEqual([]);
    expect(links.filter((link) => /^(?!https?:|mailto:)[a-z][a-z\d+.-]*:/i.test(link))).toEqual([]);
  });
});

test("inserting changes nothing outside the new section, and twice equals once", () => {
  const line = fc.constantFrom(
    ...[
      "",
      "",
      "",
      "# Changelog",
      "Text é",
      "* item  ",
      "## Unreleased",
      "### Fixes",
      "<!-- note -->",
    ],
    ...["## 1.0.0 (2020-01-01)", "## [3.0.0] - 2021-01-01", "# v0.5.0", "4.0.0\n-----"],
    ...['<a name="1.0.0"></a>', "```\n## 2.0.0\n```", `[1.0.0]: ${SITE}`, "---"],
  );
  const file = fc.record({
    lines: fc.array(line, { minLength: 1, maxLength: 14, size: "max" }),
    eol: fc.constantFrom("\n", "\r\n"),
    saved: fc.constantFrom(["", "utf8"], ["\uFEFF", "utf8"], ["\uFEFF", "utf16le"], ["", "latin1"]),
  });
  holds(
    file,
    text,
    text,
    fc.constantFrom(...STYLES),
    ({ lines, eol, saved }, title, description, style) => {
      const [mark, encoding] = saved;
      const old = mark + lines.join("\n").replaceAll("\n", eol);
      fc.pre(old !== "");
      const config = resolveConfig({});
      const format = { config, heading: true, template: chooseTemplate(config, { style }) };
      const releases = [release("2.0.0", title, description)];
      const insert = (bytes) =>
        insertIntoFile(bytes, complete({ schemaVersion: 1, releases }), format, {});

      const once = insert(Buffer.from(old, encoding));
      const now = once.bytes.toString(encoding);
      let kept = 0;
      while (kept < old.length && old[kept] === now[kept]) kept++;
      expect(now.endsWith(old.slice(kept))).toBe(true);
      expect(once.added).toHaveLength(1);
      expect(insert(once.bytes)).toMatchObject({ bytes: once.bytes, added: [] });
    },
  );
});
