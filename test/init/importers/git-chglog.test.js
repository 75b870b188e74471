const { parse } = require("yaml");
const { repo } = require("../../support/repo");

const TYPED = String.raw`style: github
info: {title: News, repository_url: "https://github.com/o/r/"}
options:
  header: {pattern: '^(\w*)(?:\((.*)\))?\:\s(.*)$', pattern_maps: [Type, Scope, Subject]}
`;
const FILTERED = `${TYPED}  commits: {filters: {Type: [feat, fix]}}\n`;
const GROUPS = `{{ range .CommitGroups -}}
### {{ .Title }}
{{ range .Commits }}- {{ .Subject }}
{{ end }}{{ end -}}
`;
const versions = (body) => `{{ range .Versions -}}\n## {{ .Tag.Name }}\n${body}{{ end -}}\n`;
const NO_UNRELEASED = expect.stringContaining("CHANGELOG.tpl.md has no .Unreleased part");

function imported(config, template, messages, tag = "v1.0.0") {
  const project = repo();
  for (const message of messages) project.commit(message);
  project.tag(tag);
  project.write(".chglog/config.yml", config);
  if (template !== null) project.write(".chglog/CHANGELOG.tpl.md", template);
  const { status, stderr } = project.mkchlog("init", "--from", ".chglog/config.yml");
  expect(status).toBe(0);
  const named = [...stderr.matchAll(/not carried over: (.*)/g)].map((match) => match[1]);
  return { project, named, all: () => project.mkchlog("gen", "--all") };
}

test("a type that the filters leave out is skipped quietly, and no title is added", () => {
  const { project, named, all } = imported(FILTERED, versions(GROUPS), ["wip: a", "fix: b", "C"]);
  expect(named).toEqual([NO_UNRELEASED]);
  expect(all()).toMatchObject({ stdout: "## v1.0.0\n### Fix\n- b\n", stderr: "" });
  expect(project.mkchlog("check").stdout).not.toContain("wip");
});

test("without filters, every type is listed, in the order of the titles", () => {
  const config = `${TYPED}  commit_groups: {title_maps: {feat: Features}}\n`;
  const { all } = imported(config, versions(GROUPS), ["test: a", "feat: b", "chore: c"]);
  expect(all().stdout).toBe("## v1.0.0\n### Chore\n- c\n### Features\n- b\n### Test\n- a\n");
});

test("reverts, pull requests and notes have their own lists, by the default patterns", () => {
  const lists = `{{ range .RevertCommits }}undone: {{ .Revert.Header }}
{{ end }}{{ range .MergeCommits }}merged: {{ .Merge.Ref }}, {{ .Header }}
{{ end }}{{ if .NoteGroups }}{{ range .NoteGroups }}{{ .Title }}: {{ range .Notes }}{{ .Body }}
{{ end }}{{ end }}{{ end }}`;
  const { all } = imported(FILTERED, versions(GROUPS + lists), [
    "feat!: a\n\nBREAKING CHANGE: Do this.",
    'Revert "fix: b"',
    "Merge pull request #7 from o/c",
  ]);
  expect(all().stdout).toBe(`## v1.0.0
### Feat
- a
undone: fix: b
merged: 7, Merge pull request [#7](https://github.com/o/r/issues/7) from o/c
BREAKING CHANGE: Do this.
`);
});

test("without a header pattern there are no groups, and any tag is a release", () => {
  const template = versions(`${GROUPS}{{ range .Commits }}* {{ .Subject }}\n{{ end }}`);
  const { all } = imported("info: {title: X}", template, ["fix: a", "B"], "spring");
  expect(all().stdout).toBe("## spring\n* B\n* fix: a\n");
});

test("the template's title becomes the header, and unreleased changes are printed", () => {
  const template = `# {{ .Info.Title }}

{{ if .Versions }}## Next, after {{ (index .Versions 0).Tag.Name }}
{{ with .Unreleased }}${GROUPS}{{ end }}{{ end }}${versions("")}`;
  const { project, named, all } = imported(TYPED, template, ["fix: a"]);
  expect(named).toEqual([]);
  expect(parse(project.read(".mkchlog.yml")).header).toBe("# News");
  expect(all().stdout).toBe("# News\n\n## v1.0.0\n");
  project.commit("fix: b");
  expect(project.out("gen")).toContain("## Next, after v1.0.0\n### Fix\n- b\n");
  project.tag("v1.0.1");
  expect(all().stdout).toBe("# News\n\n## Next, after v1.0.1\n## v1.0.1\n## v1.0.0\n");
});

test("init says where a template without an Unreleased part prints unreleased changes", () => {
  const { project, named, all } = imported(TYPED, versions(GROUPS), ["fix: a"]);
  project.commit("fix: b");
  expect(named).toEqual([NO_UNRELEASED]);
  expect(project.out("gen")).toBe("## Unreleased\n### Fix\n- b\n");
  expect(all().stdout).toBe("## v1.0.0\n### Fix\n- a\n");
});

test("a release that is added to the file does not repeat the Unreleased heading", () => {
  const template = `{{ if .Versions }}## Unreleased\n{{ with .Unreleased }}${GROUPS}{{ end }}{{ end }}`;
  const { project, all } = imported(TYPED, template + versions(GROUPS), ["fix: a"]);
  project.write("CHANGELOG.md", `## Unreleased\n\n${all().stdout}`);
  project.commit("fix: b");
  project.mkchlog("gen", "--release", "auto", "--insert", "CHANGELOG.md");
  const headings = project.read("CHANGELOG.md").match(/^## .*/gm);
  expect(headings).toEqual(["## Unreleased", "## v1.0.1", "## v1.0.0"]);
});

test.each([
  [TYPED, "\n\n{{ env `HOME` }}", 'CHANGELOG.tpl.md, line 3: this "env" cannot be translated'],
  [TYPED, null, "CHANGELOG.tpl.md is not a UTF-8 file in the work tree"],
  [`${TYPED}template: ../.git/HEAD`, "", "../.git/HEAD is not a UTF-8 file in the work tree"],
  [`${TYPED}template: ${__filename}`, "", `${__filename} is not a UTF-8 file in the work tree`],
])("a template that cannot be used is named, and the style is used (%#)", (config, text, why) => {
  const { project, named } = imported(config, text, ["fix: a"]);
  expect(named).toEqual([`template: ${why}; the git-chglog style is used`]);
  const { style, template, header } = parse(project.read(".mkchlog.yml"));
  expect([style, template, header]).toEqual(["git-chglog", undefined, undefined]);
});
