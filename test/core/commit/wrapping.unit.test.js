const fc = require("fast-check");
const { parseCommitMessage, validate } = require("mkchlog");
const { holds } = require("../../support/properties");
const { wrapLikeGitHub, wrapLikeVim } = require("../../support/wrap");

const WORDS = "Reports open in Excel or a 30 5% é 보고 `code` (soon) now. #12 - 1. C:\\x".split(
  " ",
);
const sentence = (words) =>
  fc
    .array(fc.constantFrom(...words), { maxLength: 40, size: "max" })
    .map((rest) => ["Now", ...rest, "done."].join(" "));
const FORMS = [
  (title) => `changelog: fixes(api)!: ${title}`,
  (title, text) => `changelog:\n  section: fixes\n  title: ${title}\n  description: ${text}`,
  (title, text) => `changelog:\n  description: ${text}\n  title: ${title}\n  section: fixes`,
  (title, text) => `changelog:\nsection: fixes\ntitle: ${title}\ndescription: ${text}`,
  (title, text) =>
    `changelog:\n  section: fixes\n  title: '${title}'\n  description: |\n    ${text}`,
  (title, text) =>
    `changelog:\n  - title: ${title}\n    section: fixes\n    description: >\n      ${text}\n  - section: perf\n    inherit: all`,
];
const below = fc.constantFrom("", "Signed-off-by: A\n", "Closes #1\n", "\nchangelog: skip\n");
const wrapper = fc.constantFrom(wrapLikeVim, wrapLikeGitHub);
const width = fc.integer({ min: 72, max: 80 });
const wordsOf = (message) =>
  parseCommitMessage(message).entries.map((entry) => [
    entry.section,
    entry.title,
    entry.description?.split(/\s+/),
  ]);
const messageOf = (words) =>
  fc
    .tuple(fc.constantFrom(...FORMS), sentence(words), sentence(words), below)
    .map(([form, title, text, end]) => `Subject\n\n${form(title, text)}\n${end}`);

test("a wrapped entry has the same words", () => {
  holds(messageOf(WORDS), wrapper, width, (message, wrap, columns) => {
    const wrapped = wrap(message, columns);
    expect([wordsOf(wrapped), validate(wrapped).diagnostics]).toEqual([wordsOf(message), []]);
  });
});

test("wrapped text that looks like keys or trailers has the same words, or is reported", () => {
  const words = [...WORDS, "Note:", "See:", "Fixes", "title:", "note:", "changelog:", "#x", ">"];
  holds(messageOf(words), wrapper, width, (message, wrap, columns) => {
    const wrapped = wrap(message, columns);
    if (validate(wrapped).valid) expect(wordsOf(wrapped)).toEqual(wordsOf(message));
  });
});

test("every word of a block is in an entry, or at or below a diagnostic", () => {
  const indent = fc.constantFrom("", "  ", "    ", "\t");
  const start = fc.constantFrom(
    ...["", "", "Word ", "- ", "1. ", "> ", "| ", "Note: a ", "title: ", "description: ", '"'],
    ...["scope: ", "titel: ", "- title: ", "description: |\n", "See: 1 "],
  );
  const opening = fc.constantFrom(
    "changelog: fixes",
    "changelog: fixes: T",
    "changelog:\n  section: fixes\n  inherit: all",
    "changelog:\nsection: fixes\ninherit: all",
    "changelog:\n  - section: fixes\n    inherit: all",
  );
  holds(opening, fc.array(fc.tuple(indent, start), { maxLength: 6 }), (head, rows) => {
    const typed = rows.map((row, index) => `${row.join("")}w${index}.`);
    const message = `Subject\n\n${head}\n${typed.join("\n")}\n`;
    const { entries, trailers } = parseCommitMessage(message);
    const reported = validate(message).diagnostics[0]?.line ?? Infinity;
    const above = message.split("\n").slice(0, reported - 1);
    for (const word of above.join().match(/w\d/g) ?? [])
      expect(JSON.stringify([entries, trailers])).toContain(word);
  });
});
