const { repo } = require("../../support/repo");

test.each([
  ["block", 'Fix it\'s "$5" `x`!', 'Fix it\'s "$5" `x`!\n\nchangelog: fixes'],
  ["block", "Add export\n\nWhy.", "Add export\n\nWhy.\n\nchangelog: features"],
  ["block", "WIP", "WIP\n\nchangelog: skip"],
  ["block", "perf: cache", "perf: cache\n\nchangelog: perf"],
  ["trailer", "Add export", "Add export\n\nChangelog: features"],
  ["conventional", "Add export", "feat: Add export"],
  ["tagged-lines", "Add export", "Add export\n\n- features: Add export"],
])(
  "under %s, the command in the rejection of %j commits once its section is filled in",
  (name, typed, stored) => {
    const project = repo({ config: `conventions: [${name}]` });
    project.out("install-hooks");
    project.add("Old");
    project.write("Old.txt", "changed");
    const { stderr } = project.tryGit("commit", "-am", typed);
    const command = /^ +(git commit -m .*)$/m.exec(stderr)[1];
    const filled = command.replace("SECTION", "features").replace("TYPE", "feat");
    expect(stderr.match(/^.+$/gm).length).toBeLessThanOrEqual(12);
    if (filled !== command) expect(project.sh(command).status).toBe(1);
    project.must("sh", ["-c", filled]);
    expect(project.message()).toBe(stored);
  },
);
