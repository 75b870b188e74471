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

test.each([
  ["0.3.0", { bump: { "major-before-1": "major" } }, "Go\n\nchangelog: breaking", "major", /^$/],
  ["0.3.0", { bump: { "minor-before-1": "patch" } }, "Go\n\nchangelog: features", "patch", /^$/],
  [
    "1.3.0",
    { conventions: ["conventional"], bump: { types: { major: "^fix$" } } },
    "fix: go",
    "major",
    /^$/,
  ],
  ["1.3.0", {}, "Go\n\nchangelog: skip\nRelease-As: 2.0.0", "major", /from Release-As in \w+\.$/],
  ["1.3.0", {}, "Go\n\nchangelog: skip\nRelease-As: 1.7.0", "minor", /asks for 1.7.0.*gives 1.4.0/],
  [
    undefined,
    { bump: { "first-version": "0.1.0" } },
    "Go\n\nchangelog: fixes",
    "patch",
    /first-version asks/,
  ],
])("after %s with %j, %j is %s", async (version, config, message, type, log) => {
  const project = repo({ config });
  const gitHead = project.commit("Start\n\nchangelog: skip");
  const lines = [];
  const context = {
    cwd: project.dir,
    lastRelease: version ? { version, gitHead } : {},
    commits: [{ hash: project.commit(message) }],
    logger: { log: (_, line) => lines.push(line) },
  };
  expect(await require("mkchlog/semantic-release").analyzeCommits({}, context)).toBe(type);
  expect(lines.join("\n")).toMatch(log);
});
