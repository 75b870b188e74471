const { parseCommitMessage } = require("mkchlog");
const { entry, repo } = require("../../support/repo");

const STORED = entry("It\x92s 5\x9610 \x80");
const TYPED = "It’s 5–10 €";

test.each(["UTF-8", "ISO-8859-1", "windows-1252"])("with i18n.commitEncoding=%s", (encoding) => {
  const project = repo();
  project.git("config", "i18n.commitEncoding", encoding);
  project.out("install-hooks");
  const file = project.write("message.txt", Buffer.from(STORED, "latin1"));
  const { status, stderr } = project.tryGit("commit", "--allow-empty", "-F", file);
  expect(status).toBe(0);
  if (encoding === "UTF-8") expect(stderr).toContain(TYPED);
  expect(project.out("gen")).toContain(TYPED);
  expect(project.out("gen", "--format", "json")).toContain(`"title": "${TYPED}"`);
});

test("in a message file and in the library", () => {
  const project = repo();
  const file = project.write("message.txt", Buffer.from("It\x92s 5\x9610 \x80\n", "latin1"));
  expect(project.mkchlog("check", "--message", file).stdout).toContain(`1 | ${TYPED}`);
  expect(parseCommitMessage(STORED).entries[0].title).toBe(TYPED);
});
