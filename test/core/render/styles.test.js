const { symlinkSync } = require("node:fs");
const { insertReleases, render } = require("mkchlog");
const { repo } = require("../../support/repo");

const URL = "https://gitlab.com/g/r";
let project, changelog;

beforeAll(() => {
  project = repo({ config: { conventions: ["conventional"] } });
  project.git("remote", "add", "origin", URL);
  project.commit("fix: first");
  project.tag("v1.0.0");
  project.commit("feat(api)!: new paths\n\nBREAKING CHANGE: Use `/v2`.");
  project.commit("feat: export\n\nSee merge request g/r!7");
  project.tag("v2.0.0");
  changelog = project.changelog();
  Object.assign(changelog.releases[0].sections[0].entries[1].authors[0], {
    handle: "guest",
    credit: true,
  });
});

const COMPARE = `${URL}/-/compare/v1.0.0...v2.0.0`;
const STYLES = {
  keepachangelog: `## [2.0.0] - 2026-01-01\n\n### New features\n\n- **Breaking:** **api:** new paths\n\n  Use \`/v2\`.\n\n- export\n\n[2.0.0]: ${COMPARE}\n`,
  clogs: `## 2.0.0 (2026-01-01)\n\n### New features\n\n- **Breaking:** [new paths](${URL}/-/commit/SHA)\n\n  Use \`/v2\`.\n\n- [export](${URL}/-/commit/SHA)\n`,
  gitlab:
    "## 2.0.0 (2026-01-01)\n\n### New features (2 changes)\n\n- **Breaking:** [new paths](g/r@SHA)\n\n  Use `/v2`.\n\n- [export](g/r@SHA) by @guest ([merge request](g/r!7))\n",
  "git-cliff":
    "## [2.0.0] - 2026-01-01\n\n### New features\n\n- *(api)* [**breaking**] New paths\n\n  Use `/v2`.\n\n- Export\n",
  "git-chglog": `## [v2.0.0] - 2026-01-01\n\n### New features\n- **Breaking:** **api:** new paths\n\n  Use \`/v2\`.\n\n- export\n\n[v2.0.0]: ${COMPARE}\n`,
  "git-changelog": `# v2.0.0 (2026-01-01)\n\n- [feat(api)!: new paths](${URL}/-/commit/SHA)\n- [feat: export](${URL}/-/merge_requests/7)\n\n### New features\n\n- export\n\n## api\n\n### New features\n\n- **Breaking:** new paths\n\n  Use \`/v2\`.\n`,
};

describe.each(Object.entries(STYLES))("%s", (style, expected) => {
  test("has its tool's layout", () =>
    expect(render(changelog, { style }).replace(/[0-9a-f]{40}/g, "SHA")).toBe(expected));

  test("says when a release is empty", () => {
    expect(render({ releases: [{ version: "1.0.0", sections: [] }] }, { style })).toMatch(
      /1\.0\.0\]?\n\nNo changes\.\n$/,
    );
  });

  test("can be printed, and then used as a template", () => {
    project.write("own.liquid", project.out("template", style));
    expect(project.out("gen", "--all", "--template", "own.liquid")).toBe(
      project.out("gen", "--all", "--style", style),
    );
  });

  test("inserting release by release gives the whole, and replacing changes nothing", () => {
    for (const args of [["v1.0.0"], ["v2.0.0"], ["--all", "--replace"]])
      project.out("gen", ...args, "--style", style, "--insert", `${style}.md`);
    project.out("gen", "--all", "--style", style, "--insert", `${style}-whole.md`);
    expect(project.read(`${style}.md`)).toBe(project.read(`${style}-whole.md`));
  });
});

test.each([
  ['{{ releases[0].date | date: "%e %b %Y" }}', "1 Jan 2026"],
  ["{{ releases[0].entries[1].title | upper_first }} {{ 'a' | upcase }}", "Export A"],
  ["{{ 'a\nb' | indent: 3 }}", "   a\n   b"],
  [
    "{% assign groups = releases[0].entries | group_by: 'breaking' %}{{ groups | map: 'name' | join: ',' }}",
    "true,false",
  ],
  ["{{ 'v12' | replace_regex: 'v(?P<n>[0-9]+)', '#$n' }} {{ 'aa' | replace: 'a', 'b' }}", "#12 bb"],
  [
    "{% for release in releases %}\n  {% if release.version %}\n{{ release.version }}\n  {% endif %}\n{% endfor %}\n",
    "2.0.0\n",
  ],
])("the template %j", (template, text) => expect(render(changelog, { template })).toBe(text));

test("filters see the fields that are computed on demand, and see them escaped", () => {
  const model = structuredClone(changelog);
  model.releases[0].sections[0].entries[0].commit.subject = "z <b>";
  const print = (expression) => render(model, { template: `{{ ${expression} }}` });
  const { commit, author } = JSON.parse(print("releases[0].entries[0] | json"));
  expect(commit).toMatchObject({ subject: "z &lt;b>", linkText: "z &lt;b>" });
  expect(author.name).toBe(model.releases[0].sections[0].entries[0].authors[0].name);
  expect(print("releases[0].entries | sort: 'commit.subject' | map: 'linkText' | join: ','")).toBe(
    "export,new paths",
  );
  expect(print("releases[0].entries | uniq_by: 'commit.subject' | size")).toBe("2");
  expect(() => print("releases[0].entries[0].toString")).toThrow(/undefined variable/);
});

test("each inserted release starts with fresh variables and a fresh memory limit", () => {
  const template = `## {{ releases[0].version }}

{% increment count %} {{ 'x' | indent: 12000000 | size }}`;
  expect(insertReleases("", project.changelog("--all"), { template })).toBe(
    "# Changelog\n\n## 2.0.0\n\n0 12000001\n\n## 1.0.0\n\n0 12000001\n",
  );
});

test("header and footer frame any style", () => {
  expect(render(changelog, { template: "x", config: { header: "# Top", footer: "End" } })).toBe(
    "# Top\n\nx\n\nEnd\n",
  );
});

test.each([
  [
    "{% for release in releases %}\n\n{{ release.versoin }}{% endfor %}",
    /^template:3:\d+: undefined variable: release.versoin/,
  ],
  ["\n{{ 1 | nope }}", /^template:2:\d+: undefined filter/],
  ["\n\n{% if heading %}", /^template:3:\d+: .*not closed/],
  ["{{ releases.constructor }}", /undefined variable/],
  ["{% include 'package.json' %}", /cannot include/],
  ["{% for i in (1..999999999) %}{% endfor %}", /memory/],
  [
    "{% assign a = 'x' %}{% for i in (1..99) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}",
    /memory/,
  ],
  ["{{ 'x' | indent: 999999999 }}", /memory/],
  [
    "{% assign r = (1..9999) %}{% for a in r %}{% for b in r %}{% for c in r %}{% endfor %}{% endfor %}{% endfor %}",
    /limit/,
  ],
  [`{{ '${"a".repeat(60)}!' | replace_regex: '(a+)+$' }}`, /too long/],
])("%j is refused", (template, message) => {
  expect(() => render(changelog, { template })).toThrow(
    expect.objectContaining({ code: "invalid-template", message: expect.stringMatching(message) }),
  );
});

test("a template includes .liquid files from its folder, and nothing else", () => {
  project.write("secret.liquid", "secret");
  project.write("t/.env", "secret");
  project.write("t/part.liquid", "{{ releases[0].version }}");
  project.write("t/self.liquid", "{% include 'self' %}");
  symlinkSync("../secret.liquid", project.path("t/link.liquid"));
  const gen = (name) =>
    project.mkchlog("gen", "--template", project.write("t/main.liquid", `{% render '${name}' %}`));
  expect(gen("part").stdout).toBe("2.0.0");
  for (const name of ["../secret", project.path("secret.liquid"), "link", "./.env", "self"])
    expect(gen(name)).toMatchObject({ status: 2, stdout: "" });
  for (const template of [".git/config", "t/.env"]) {
    expect(
      project.mkchlog("gen", "--config", project.write("c.yml", `template: ${template}`)),
    ).toMatchObject({ status: 2, stdout: "" });
  }
});

test.each([0, 1, 2])("JSON with %i releases is what JSON.stringify gives", (count) => {
  const model = { ...changelog, releases: Array(count).fill(changelog.releases[0]) };
  expect(render(model, { format: "json" })).toBe(`${JSON.stringify(model, null, 2)}\n`);
});

test("JSON in a file is what stdout gets", () => {
  project.out("gen", "--all", "--format", "json", "-o", "all.json");
  expect(project.read("all.json")).toBe(project.out("gen", "--all", "--format", "json"));
});
