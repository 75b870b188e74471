const { repo } = require("../../../support/repo");

const BODY = String.raw`
{% if version %}\
  ## {{ version }} after {{ previous.version | default(value="nothing") }}
{% endif %}\
{% if message %}> {{ message }}\n{% endif %}\
{% for group, commits in commits | group_by(attribute="group") %}
  ### {{ group }}
  {% for commit in commits %}
    - {{ commit.message }}\
  {% endfor %}
{% endfor %}
{% for person in github.contributors | filter(attribute="is_first_time", value=true) %}\
  Welcome, @{{ person.username }}
{% endfor %}\n
`;

const settings = (body) => String.raw`
[changelog]
header = "# News of <REPO>\n\n"
body = """${body}"""
footer = "<!-- end -->"
postprocessors = [
  { pattern = "<REPO>", replace = "https://example.com/r" },
  { pattern = "Welcome", replace = "Hello" },
]
[git]
commit_preprocessors = [{ pattern = '#(\d+)', replace = "[#$1](<REPO>/issues/$1)" }]
commit_parsers = [{ message = "^fix", group = "Fixed" }]
`;

function converted(body = BODY, files = {}) {
  const project = repo({ config: null });
  const by = (name) => ({ author: `${name} <${name}@users.noreply.github.com>` });
  project.git("remote", "add", "origin", "https://github.com/o/r");
  project.commit("fix: one", by("old"));
  project.git("tag", "-a", "v1.0.0", "-m", "First <b>");
  project.commit("fix: two #1", by("old"));
  project.commit("fix: three", by("new"));
  for (const [name, text] of Object.entries({ ...files, "cliff.toml": settings(body) }))
    project.write(name, text);
  return { project, init: project.mkchlog("init", "--from", "cliff.toml") };
}

const NEW =
  "## v1.0.1 after v1.0.0\n\n### Fixed\n\n- two [#1](https://example.com/r/issues/1)\n- three\n\nHello, @new\n\n";
const OLD =
  "## v1.0.0 after nothing\n> First &lt;b>\n\n### Fixed\n\n- one\n\nHello, @old\n\n<!-- end -->\n";
const HEADER = "# News of https://example.com/r\n\n";

test("the translated template prints the whole changelog", () => {
  const { project, init } = converted();
  expect(init.stderr).not.toMatch(/carried over: changelog/);
  expect(project.mkchlog("gen", "--all", "--release", "auto").stdout).toBe(HEADER + NEW + OLD);
});

test("release adds neither the header nor the footer again", () => {
  const { project } = converted(BODY, { "CHANGELOG.md": HEADER + OLD });
  project.git("add", ".");
  project.commit("chore: switch\n\nchangelog: skip");
  expect(project.mkchlog("release").status).toBe(0);
  expect(project.read("CHANGELOG.md")).toBe(HEADER + NEW + OLD);
});

test("an existing template file is kept", () => {
  const { project } = converted(BODY, { "changelog.liquid": "mine" });
  expect(project.read("changelog.liquid")).toBe("mine");
  expect(project.read(".mkchlog.yml")).toContain("template: changelog-2.liquid");
});

test("a body that cannot be translated is named, and the style takes its place", () => {
  const { project, init } = converted("a\n{{ now() }}");
  expect(init.stderr).toContain("changelog.body: line 2: now() cannot be translated");
  expect(project.mkchlog("gen").stdout).toContain("- Two [#1](https://example.com/r/issues/1)");
});

test("a body without a version gets a heading only in the changelog file", () => {
  const body = "{% for commit in commits %}- {{ commit.message }}\n{% endfor %}";
  const { project } = converted(body, { "CHANGELOG.md": "# News\n" });
  expect(project.out("gen", "--all")).not.toContain("##");
  project.out("gen", "--release", "auto", "--insert", "CHANGELOG.md");
  expect(project.read("CHANGELOG.md")).toContain("# News\n\n## 1.0.1\n\n- two");
});
