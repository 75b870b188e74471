const { entry, repo } = require("../support/repo");
const { inTerminal, KEYS } = require("../support/terminal");

test("preview shows < in a terminal, and prints Markdown into a pipe", async () => {
  const project = repo();
  project.commit(entry("Accept Vec<T>"));
  expect((await inTerminal(project, "preview")).screen).toContain("* Accept Vec<T>");
  expect(project.out("preview")).toContain("* Accept Vec&lt;T>");
});

test("the preview of mkchlog commit shows <", async () => {
  const { screen } = await inTerminal(repo(), "commit -m 'Accept Vec<T>' -- --allow-empty", [
    ["Section", KEYS.enter],
    ["Title", KEYS.enter],
    ["Description", KEYS.enter],
    ["Commit?", KEYS.ctrlC],
  ]);
  expect(screen).toMatch(/Users will read[^]*\* Accept Vec<T>/);
});
