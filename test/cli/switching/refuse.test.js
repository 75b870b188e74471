const { repo } = require("../../support/repo");

test.each([
  ["gen --strip header", "gen --no-heading"],
  ["gen --strip=all", "gen --no-heading"],
  ["--latest", "mkchlog gen --latest"],
  ["v1..v2 -o NEWS.md", "mkchlog gen --all -o FILE"],
  ["-C . --bumped-version", "mkchlog next-version"],
  ["gen -qu", "gen --unreleased"],
  ["gen -tv1.0.0", "git-cliff's -t, use \"mkchlog gen --release"],
  ["gen -t x", "git-chglog's -t, use \"mkchlog gen --template"],
  ["--config cliff.toml", "mkchlog init --from cliff.toml"],
  ["gen --stirct", "Did you mean --strict?"],
  ["check --strip", "unknown option '--strip'\n(add --help"],
])("%s is refused with %j", (line, text) => {
  expect(repo().mkchlog(...line.split(" "))).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(text),
  });
});

test("the value of a refused flag is not printed", () => {
  const { stderr } = repo().mkchlog("gen", "--github-token=secret");
  expect([stderr.includes("GITHUB_TOKEN"), stderr.includes("secret")]).toEqual([true, false]);
});

test("values and git's arguments are not taken for flags", () => {
  const project = repo();
  project.add("a");
  project.out("gen", "-o", "-u", "--", "-i", "--grep=WORK", "--topo-order");
  expect(project.read("-u")).toContain(" a");
});

test.each([
  ["gen", "cliff.toml", "[git]\nsplit_commits = true\n"],
  ["init", "cliff.toml", "[git]\nsplit_commits = true\n"],
  ["gen", ".chglog/config.yml", "options: {}"],
  ["check", ".commitlintrc.json", '{"extends": []}'],
])("%s --config %s points to init --from", (command, name, text) => {
  const project = repo();
  project.write(name, text);
  expect(project.mkchlog(command, "--config", name)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`mkchlog init --from ${name}`),
  });
});

test("our own configuration may have the name of another tool's", () => {
  const project = repo();
  project.add("a");
  project.write(".changelog.yml", "sections: {features: {title: Shiny}}");
  expect(project.out("gen", "--config", ".changelog.yml")).toContain("Shiny");
});
