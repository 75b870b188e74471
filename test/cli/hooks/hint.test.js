const { repo } = require("../../support/repo");

test.each([
  ["block", 'Fix it\'s "$5" `x`!', 'Fix it\'s "$5" `x`!\n\nchangelog: fixes'],
  ["block", "Add export\n\nWhy.", "Add export\n\nWhy.\n\nchangelog: features"],
  ["trailer", "Add export", "Add export\n\nChangelog: features"],
  ["conventional", "Add export", "feat: Add export"],
  ["tagged-lines", "Add export", "Add export\n\n- features: Add export"],
])("under %s, the command in the rejection of %j commits when pasted", (name, typed, stored) => {
  const project = repo({ config: `conventions: [${name}]` });
  project.out("install-hooks");
  project.add("Old");
  project.write("Old.txt", "changed");
  const { stderr } = project.tryGit("commit", "-am", typed);
  project.must("sh", ["-c", /^ +(git commit -m .*)$/m.exec(stderr)[1]]);
  expect(project.message()).toBe(stored);
});
