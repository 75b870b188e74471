const { parse } = require("yaml");
const { entry, repo } = require("../support/repo");

function history(...messages) {
  const project = repo();
  for (const message of messages) project.commit(message);
  return project;
}

function converted(name, text, ...messages) {
  const project = history(...messages);
  project.write(name, text);
  const { status, stderr } = project.mkchlog("init", "--from", name);
  expect([status, project.mkchlog("check").status]).toEqual([0, 0]);
  const sections = project
    .changelog()
    .releases[0].sections.map(({ title, entries }) => [title, ...entries.map((one) => one.title)]);
  return {
    project,
    sections,
    config: parse(project.read(".mkchlog.yml")),
    left: [...stderr.matchAll(/not carried over: ([^:\n]+)/g)].map((match) => match[1]),
  };
}

test.each([
  [[], ["block"], []],
  [["Start", "api: plain"], ["block"], []],
  [["Start", entry("a")], ["block"], ["a"]],
  [["Start", "feat: a", "Stray", "fix: b", "chore: c"], ["conventional"], ["a", "b"]],
  [["a\n\nChangelog: changed", "Start", "b\n\nChangelog: changed"], ["trailer"], ["b", "a"]],
  [["S\n\n- feature: a"], ["tagged-lines"], ["a"]],
])(
  "for the history %j init proposes %j, under which it passes",
  (messages, conventions, titles) => {
    const project = history(...messages);
    project.out("init", "--yes");
    expect([
      parse(project.read(".mkchlog.yml")).conventions,
      project.mkchlog("check").status,
      project.titles(),
    ]).toEqual([conventions, 0, titles]);
  },
);

test("init never overwrites", () => {
  const project = repo({ config: "broken: [" });
  project.write("clogs.json", "{}");
  for (const args of [["--yes"], ["--from", "clogs.json"]])
    expect(project.mkchlog("init", ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("exists already"),
    });
  expect(project.read(".mkchlog.yml")).toBe("broken: [");
});

test.each([
  ["cliff.toml", "[git =\n", "cliff.toml:1:"],
  ["other.yml", "a: b", "no configuration that mkchlog can convert"],
])("%s with %j is refused", (name, text, message) => {
  const project = repo();
  project.write(name, text);
  expect([project.mkchlog("init", "--from", name).stderr, project.exists(".mkchlog.yml")]).toEqual([
    expect.stringContaining(message),
    false,
  ]);
});

test("from clogs", () => {
  const text =
    '{"url": "https://example.com/o/r/commit/%s", "changelog": "NEWS.md", "categories": {"fixed": "Fixed", "1": "One"}}';
  const { project, sections, config, left } = converted(
    "clogs.json",
    text,
    "a\n\nChangelog: 1",
    "None",
    "b\n\nChangelog: fixed",
  );
  expect([sections, config.changelog, left]).toEqual([
    [
      ["Fixed", "b"],
      ["One", "a"],
    ],
    "NEWS.md",
    [],
  ]);
  expect(project.out("gen")).toContain(`- [b](https://example.com/o/r/commit/${project.head()})`);
});

test("from GitLab, which also lists categories that it was not told of", () => {
  const text = `date_format: "%d.%m.%Y"
categories: {feature: Features, added: Features}
include_groups: [g/friends]
tag_regex: '^r-(?P<major>\\d+)\\.(?P<minor>\\d+)\\.(?P<patch>\\d+)$'
template: "{% each categories %}{% end %}"
`;
  const { sections, config, left } = converted(
    ".gitlab/changelog_config.yml",
    text,
    "a\n\nChangelog: added",
    "b\n\nChangelog: security",
  );
  expect([sections, left]).toEqual([
    [
      ["Features", "a"],
      ["Security", "b"],
    ],
    ["template"],
  ]);
  expect(config).toMatchObject({
    style: "gitlab",
    "date-format": "%d.%m.%Y",
    "credit-groups": ["g/friends"],
    "tag-pattern": expect.stringContaining("^r-"),
  });
});

test("from git-cliff", () => {
  const text = String.raw`[changelog]
header = "# News"
[remote.github]
owner = "o"
repo = "r"
token = "secret"
[git]
commit_preprocessors = [{ pattern = "^wip ", replace = "" }, { pattern = ".*", replace_command = "rm" }]
commit_parsers = [
  { field = "author.name", pattern = "^Nobody$", skip = true },
  { message = "^fix", group = "<!-- 10 -->Bug Fixes" },
  { message = "^feat", body = "shiny", group = "<!-- 2 -->Features" },
  { message = "^chore\\(release\\)", skip = true },
  { message = "a(?x)b", group = "<!-- 2 -->Features" },
]
link_parsers = [{ pattern = "RFC(\\d+)", href = "https://example.com/$1" }]
tag_pattern = "v[0-9].*"
ignore_tags = "beta"
limit_commits = 0
`;
  const messages = [
    "fix: a",
    "wip feat: b RFC1",
    "docs: c\n\nshiny",
    "chore(release): 1",
    "chore: d",
    "Free text",
  ];
  const { project, sections, left } = converted("cliff.toml", text, ...messages);
  expect(sections).toEqual([
    ["Bug Fixes", "a"],
    ["Features", "b RFC1", "c"],
    ["chore", "d"],
  ]);
  expect(left).toEqual([
    "remote.github.token",
    "git.commit_preprocessors.1.replace_command",
    "git.commit_parsers.4",
    "git.limit_commits",
  ]);
  expect(project.read(".mkchlog.yml")).not.toContain("secret");
  for (const name of ["v1.0.0", "v2.0.0-beta"]) project.tag(name);
  expect(project.out("gen", "--all")).toMatch(
    /^# News\n\n## \[1\.0\.0\] .*\n\n### Bug Fixes\n\n- A\n\n### Features\n\n- B RFC1\n/,
  );
});

test("from git-chglog", () => {
  const text = String.raw`style: github
template: CHANGELOG.tpl.md
info: {title: CHANGELOG, repository_url: "https://github.com/o/r"}
options:
  commit_groups:
    sort_by: Custom
    title_order: [fix, feat]
    title_maps: {feat: Features, fix: Bug Fixes}
  header:
    pattern: '^(?:(\w*)|(?:\[(.*)\])?)\:\s(.*)$'
    pattern_maps: [Type, JiraIssueID, Subject]
  notes: {keywords: [DANGER]}
  jira:
    info: {token: secret, url: "https://jira.example.com"}
    issue: {type_maps: {Story: feat}}
`;
  const { project, sections, config, left } = converted(
    ".chglog/config.yml",
    text,
    "feat: a",
    "fix: b\n\nDANGER: c",
    "[APP-1]: d",
    "test: e",
  );
  expect([sections, left]).toEqual([
    [
      ["Bug Fixes", "b"],
      ["Test", "e"],
      ["Features", "a"],
      ["Other changes", "d"],
    ],
    ["template", "options.notes.keywords", "options.jira.info.token"],
  ]);
  expect([config.jira, project.entries()[0].breaking]).toEqual([
    { url: "https://jira.example.com", types: { Story: "feat" } },
    true,
  ]);
});

test("from git-changelog", () => {
  const text = String.raw`conventions:
  categories: [{tag: break, title: Breaks}, {tag: brk, title: Breaks}, {tag: "", title: Notes}]
  scopes: [{tag: "", title: ""}, {tag: api, title: The API}]
output:
  post_processors: [{lookup: 'J-(?P<id>\d+)', replace: "ticket $id"}]
`;
  const { project, sections, left } = converted(
    ".changelog.yml",
    text,
    "S\n\n- brk(api): a J-1\n- chore: b",
    "Plain",
  );
  expect([sections, left]).toEqual([
    [
      ["Breaks", "a J-1"],
      ["Notes", "Plain"],
    ],
    ["unknown scopes"],
  ]);
  expect(project.out("gen")).toContain("## The API\n\n### Breaks\n\n- a ticket 1");
});

test.each(["false", "true", "null", "yes", "not needed"])(
  "a history with the trailer value %j twice gets that section, and init says so",
  (value) => {
    const project = history(`a\n\nChangelog: ${value}`, `b\n\nChangelog: ${value}`);
    expect(project.mkchlog("init", "-y")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`Added sections that trailers name: ${value}.`),
    });
    expect(project.mkchlog("check").status).toBe(0);
    expect(project.changelog().releases[0].sections.map(({ id }) => id)).toEqual([value]);
  },
);
