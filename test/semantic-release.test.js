const { repo } = require("./support/repo");

test.each([
  ["0.3.0", "minor"],
  ["1.3.0", "major"],
])("a breaking change after %s is %s", async (version, type) => {
  const project = repo();
  const lastRelease = { version, gitHead: project.add("First") };
  const commits = [{ hash: project.add("Gone", { section: "breaking" }) }];
  const context = { cwd: project.dir, lastRelease, commits, logger: console };
  expect(await require("mkchlog/semantic-release").analyzeCommits({}, context)).toBe(type);
});
