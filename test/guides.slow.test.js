// Runs every command of every guide. test/support/run-page.js says how to write such a page.
const { existsSync } = require("node:fs");
const { basename, join } = require("node:path");
const { PAGES } = require("./support/docs");
const { checkPage, withRealOutput } = require("./support/run-page");

test.each(PAGES.filter((page) => page.startsWith("docs/guides/")))(
  "%s shows what its commands print",
  (page) => {
    const setUp = join(__dirname, "support/guides", `${basename(page, ".md")}.js`);
    checkPage(page, existsSync(setUp) ? require(setUp) : undefined);
  },
);

describe("running a page", () => {
  const block = (code, info = "console") => `\`\`\`${info}\n${code}\n\`\`\`\n`;

  test.each([
    ["stdout and stderr in order", block("$ echo a; echo b >&2; echo c\na\nb\nc")],
    ["cut output", block("$ seq 9\n1\n...\n5\n6\n...")],
    ["a failure", block("$ echo no; exit 2 # fails on purpose\nno")],
    ["a continued command", block("$ echo a \\\n    b\na b")],
    ["a change of folder", block("$ cd ..") + block("$ pwd\n/home/me")],
    [
      "files",
      block("a", "text file=x/y") + block("b", "text append=x/y") + block("$ cat x/y\na\nb"),
    ],
    ["a block that is not run", block("$ false", "console not-run")],
    [
      "a fixed identity and date",
      block("$ git var GIT_AUTHOR_IDENT\nMaintainer <maintainer@example.com> 1772452800 +0000"),
    ],
  ])("accepts %s", (_, page) => expect(withRealOutput(page)).toBe(page));

  test.each([
    ["a wrong line", "1\n2\n4"],
    ["a missing first line", "2\n3"],
    ["a missing last line", "1\n2"],
    ["a line too many", "1\n2\n3\n4"],
    ["a wrong line after a cut", "...\n4"],
    ["a wrong order around a cut", "3\n...\n1"],
    ["dots that are not alone on their line", "1\n2...\n3"],
  ])("corrects %s", (_, shown) => {
    expect(withRealOutput(block(`$ seq 3\n${shown}`))).toBe(block("$ seq 3\n1\n2\n3"));
  });

  test("corrects a block in a list", () => {
    const inList = (code) => `- Step\n\n${block(code).replace(/^(?=.)/gm, "  ")}`;
    expect(withRealOutput(inList("$ echo a\nb"))).toBe(inList("$ echo a\na"));
  });

  test.each([
    [block("$ false"), "Unexpected exit status 1"],
    [block("$ true # fails"), "Unexpected exit status 0"],
    [block("echo a"), 'must start with "$ "'],
    [block("$ false", "console notrun"), 'not "console notrun"'],
  ])("rejects %j", (page, message) => expect(() => withRealOutput(page)).toThrow(message));
});
