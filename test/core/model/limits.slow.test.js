// How long these take is measured by `npm run bench -- limits`.
const { buildChangelog, parseCommitMessage, render, validate } = require("mkchlog");
const { BIN, entry, repo, SKIP } = require("../../support/repo");

const MIB = 1024 * 1024;
const project = repo();
project.env = { NODE_OPTIONS: "--max-old-space-size=512" };

const rulesOf = (input) =>
  JSON.parse(
    project.mkchlogWith({ input }, "check", "--message", "-", "--format", "json").stdout,
  ).diagnostics.map(({ rule }) => rule);
const padded = (size) => `Subject\n\n${"x".repeat(size - 27)}\n\nchangelog: skip\n`;
const block = (size) =>
  `Subject\n\n${"changelog:\n  section: fixes\n  inherit: all\n  title: ".padEnd(size, "x")}`;
const nested = (depth) =>
  `Subject\n\nchangelog: {skip: true, a: ${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;

test.each([
  ["a message", padded, MIB, []],
  ["a block", block, 64 * 1024, []],
  ["nesting", nested, 32, ["invalid-block"]],
])("%s may reach its limit, but not pass it", (_, make, limit, rules) => {
  expect(rulesOf(make(limit))).toEqual(rules);
  expect(rulesOf(make(limit + 1))).toEqual(["too-large"]);
});

test.each([
  ["50 MB", "word\n".repeat(10 * MIB)],
  ["keys nested on one line", `Subject\n\nchangelog: {a: b} ${"a: ".repeat(20_000)}`],
  [
    "entries that all inherit a large body",
    `Subject\n\n${"word\n".repeat(100_000)}\n${"changelog:\n  section: fixes\n  inherit: all\n".repeat(10_000)}`,
  ],
])("a message of %s is too large", (_, message) => expect(rulesOf(message)).toEqual(["too-large"]));

test("a message that never ends is refused", () => {
  const line = `yes | "${process.execPath}" "${BIN}" check --message -`;
  expect(project.sh(line).stdout).toContain("[too-large]");
});

test("aliases in a block are never expanded", () => {
  const { diagnostics } = validate("Subject\n\nchangelog: {section: &a [fixes], title: *a}");
  expect(diagnostics).toContainEqual(expect.objectContaining({ message: "expected text" }));
});

const aliases = Array.from(
  { length: 20 },
  (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]\n`,
);
test.each([
  ["is too large", `# ${"x".repeat(MIB)}`, "larger than 1 MiB"],
  ["nests brackets", `a: ${"[".repeat(MIB - 3)}`, "more than 32 levels"],
  ["nests dashes", "- ".repeat(MIB / 2), "more than 32 levels"],
  ["nests keys", "a: ".repeat(MIB / 4), "more than 32 levels"],
  [
    "nests by indentation",
    Array.from({ length: 1400 }, (_, n) => `${" ".repeat(n)}a:\n`).join(""),
    "more than 32 levels",
  ],
  ["has a key that holds itself", "&a {*a : b}", "more than 32 levels"],
  ["multiplies aliases", `a0: &a0 x\n${aliases.join("")}`, "aliases make this file too large"],
])("a configuration that %s is refused", (_, text, cause) => {
  const { status, stderr } = project.mkchlog("gen", "--config", project.write("large.yml", text));
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test("an oversized commit does not stop gen", () => {
  const history = repo();
  history.add("Before");
  const sha = history.commit(padded(8 * MIB));
  history.add("After");
  expect(history.mkchlog("gen")).toEqual({
    status: 0,
    stdout: "## New features\n\n* After\n* Before\n",
    stderr: expect.stringMatching(`${sha.slice(0, 7)}.*too-large`),
  });
});

test("thousands of entries in one commit are all listed, without a copy of its message each", () => {
  const history = repo({ config: { conventions: ["tagged-lines"] } });
  const items = Array.from({ length: 10_000 }, (_, n) => `- fixes(s${n}): Closes #${n}\n`);
  history.commit(`Subject\n\n${items.join("")}`);
  const entries = history.entries();
  expect(entries).toHaveLength(10_000);
  expect(entries[0]).toMatchObject({
    commit: { subject: "Subject", body: "" },
    authors: [{ name: "Author" }],
  });
});

test("a link definition cannot multiply the text", () => {
  const body = `${"[a] ".repeat(20_000)}\n\n[a]: https://example.com/${"x".repeat(50_000)}`;
  const message = `Subject\n\n${body}\n\nchangelog:\n  section: fixes\n  inherit: all\n`;
  const { length } = render(buildChangelog([parseCommitMessage(message)]));
  expect(length - body.length).toBeLessThan(100);
});

test("a diff of 50 MB under commit -v is no problem", () => {
  const large = repo();
  large.out("install-hooks");
  large.env = project.env;
  large.write("data.txt", `${"x".repeat(99)}\n`.repeat(500_000));
  large.git("add", "data.txt");
  expect(large.editCommit("No block\n", "-v").stderr).toContain("[missing-changelog]");
  expect(large.read(".git/mkchlog-rejected")).toBe("No block\n");
  expect(large.editCommit(entry("Data"), "-v").status).toBe(0);
});

test("the number of git processes does not grow with commits, tags or projects", () => {
  function processes(size) {
    const names = Array.from({ length: size }, (_, n) => `p${n}`);
    const projects = Object.fromEntries(names.map((name) => [name, { dirs: [name] }]));
    const history = repo({ config: { projects, links: true } });
    const first = history.commit(SKIP);
    for (const [n, name] of names.entries()) {
      const sha = history.add(`Work ${n}`, { files: [`${name}/file`] });
      history.tag(`v1.${n}.0`, "2026-01-01T12:00:00Z");
      history.git("revert", "--no-edit", sha);
    }
    const input = `refs/heads/main ${history.head()} refs/heads/main ${first}\n`;
    return [
      ["gen"],
      ["gen", "--all", "--project", "p0"],
      ["check", "..HEAD"],
      ["hook", "pre-push", "origin", "url"],
    ].map((args, index) => {
      history.mkchlogWith({ input, env: { GIT_TRACE: history.path(`trace-${index}`) } }, ...args);
      return history.read(`trace-${index}`).match(/built-in: git/g).length;
    });
  }
  expect(processes(12)).toEqual(processes(2));
});
