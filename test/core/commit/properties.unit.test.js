const fc = require("fast-check");
const { parseCommitMessage, resolveConfig, validate } = require("mkchlog");
const { holds, MESSAGE_PIECES, textOf } = require("../../support/properties");

const { formatBlock } = require("../../../src/core/commit/conventions/block/write");
const { cleanMessage } = require("../../../src/core/commit/cleanup");

const text = textOf(MESSAGE_PIECES);
const config = fc.constantFrom(
  ...[
    {},
    { conventions: ["trailer"], inherit: "all" },
    { conventions: ["conventional"], conventional: { "split-squash": true } },
    { conventions: ["tagged-lines"] },
    {
      conventions: ["block", "trailer", "tagged-lines", "conventional"],
      rules: { "subject-length": "warn", "title-length": "warn", "full-stop": "warn" },
      limits: { subject: 5, title: 5 },
    },
  ].map((settings) => resolveConfig(settings)),
);

test("the parser never throws, and its positions lie inside the text", () => {
  holds(text, config, (message, settings) => {
    const lines = message.split(/\r\n?|\n/);
    const parsed = parseCommitMessage(message, settings);
    const positions = [
      parsed.positions.subject,
      ...parsed.entries.flatMap((entry) => Object.values(entry.positions)),
      ...validate(parsed, settings).diagnostics,
    ];
    const outside = positions.filter(({ line, column, length }) => {
      // An empty line has room for one caret.
      const width = Math.max(lines[line - 1]?.length, 1);
      return !(column >= 1 && length >= 1 && column - 1 + length <= width);
    });
    expect(outside).toEqual([]);
  });
});

test("an entry that is written as a block reads back the same, also after git has tidied it", () => {
  const line = text.map((any) => any.replace(/\s*\n\s*/g, " ").trim()).filter(Boolean);
  const entry = fc.record({
    section: fc.constant("fixes"),
    title: line,
    description: text.map((any) => any.trim() || null),
    scope: fc.option(line),
    projects: fc.subarray(["api", "@scope/web", "my app"]),
    breaking: fc.boolean(),
  });
  const below = fc.constantFrom("", "Signed-off-by: A <a@example.com>\n", "\nMore prose.\n");
  holds(entry, below, (written, rest) => {
    const message = `Subject\n\n${formatBlock(written)}${rest}`;
    for (const stored of [message, cleanMessage(message, new Map(), true)])
      expect(parseCommitMessage(stored)).toMatchObject({ entries: [written], problems: [] });
  });
});
