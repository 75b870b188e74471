const { repo } = require("../../support/repo");

function imported(files) {
  const project = repo();
  project.commit("a\n\nChangelog: added");
  for (const [name, text] of Object.entries(files)) project.write(name, text);
  const { status, stderr } = project.mkchlog("init", "--from", Object.keys(files)[0]);
  expect(status).toBe(0);
  return { project, named: [...stderr.matchAll(/not carried over: ([^:\n]+)/g)].map((m) => m[1]) };
}

test("as in GitLab, only semantic versions are releases by default", () => {
  const { project } = imported({ "changelog_config.yml": "categories: {added: Added}" });
  project.tag("v1.0.0");
  project.commit("b\n\nChangelog: added");
  project.tag("1.1");
  expect(project.out("gen", "--all").match(/^## \S+/gm)).toEqual(["## Unreleased", "## 1.0.0"]);
});

const CATEGORIES = "conventions:\n  categories: [{tag: fix, title: Fixes}]\n";
const SCOPES = "unknown scopes";

test("init says that a scope which git-changelog would leave out is listed", () => {
  const scopes = '  scopes: [{tag: "", title: ""}, {tag: api, title: API}]';
  const { project, named } = imported({ ".changelog.yml": CATEGORIES + scopes });
  project.commit("b\n\n- fix(ui): Wider buttons");
  expect(named).toEqual([SCOPES]);
  expect(project.out("gen")).toContain("## ui\n\n### Fixes\n\n- Wider buttons");
});

test.each([
  [{ "changelog_config.yml": 'date_format: "%F %H:%M"' }, ["date_format"]],
  [{ "changelog_config.yml": 'date_format: "%-d %B %Y"' }, []],
  [{ ".changelog.yml": "output: {json: false}" }, ["conventions.categories", SCOPES]],
  [
    { ".changelog.yml": `${CATEGORIES}  scopes: [{tag: a, title: A}]` },
    ["conventions.scopes", SCOPES],
  ],
  [{ ".changelog.yml": CATEGORIES, ".changelog.hbs": "{{x}}" }, [SCOPES, ".changelog.hbs"]],
])("for %j, init names %j", (files, named) => {
  expect(imported(files).named).toEqual(named);
});
