const { repo } = require("../../support/repo");

/** Each step is a message, `@name` for a tag, or a message with the files that it changes. */
function imported(toml, steps, name = "cliff.toml") {
  const project = repo();
  for (const step of steps) {
    if (Array.isArray(step)) project.commit(step[0], { files: step.slice(1) });
    else if (step.startsWith("@")) project.tag(step.slice(1));
    else project.commit(step);
  }
  project.write(name, toml);
  const { status, stderr } = project.mkchlog("init", "--from", name);
  expect([status, stderr]).toEqual([0, expect.any(String)]);
  return Object.assign(project, { said: stderr });
}

function listed(project) {
  return project
    .changelog("--all")
    .releases.flatMap(({ tag, sections }) =>
      sections.flatMap(({ title, entries }) =>
        entries.map((one) => [tag, title, one.scope, one.title].filter(Boolean).join(" / ")),
      ),
    );
}

const git = (parsers, more = "") => `[git]\n${more}\ncommit_parsers = [${parsers}]`;
const ALL = '{ message = ".*", group = "A" }';
const FIX = '{ message = "^fix", group = "F" }';
const SKIP = '{ message = "^chore", skip = true }';

test.each([
  [
    "built-in groups and skips",
    "[git]",
    ["fix: a", "chore(deps): b", "feat: c", "net/http: d"],
    ["🚀 Features / c", "🐛 Bug Fixes / a", "💼 Other / d"],
  ],
  [
    "unconventional commits are left out",
    git(FIX),
    ["fix typo", "fix: a\nwrapped", "fix:b"],
    ["F / b"],
  ],
  ["or listed", git(FIX, "filter_unconventional = false"), ["fix typo", "Other"], ["F / fix typo"]],
  [
    "a pattern sees the body",
    git('{ message = "CVE", group = "S" }'),
    ["fix: a\n\nCVE-1"],
    ["S / a"],
  ],
  [
    "an empty body",
    git(`{ body = "$^", skip = true }, ${ALL}`),
    ["fix: a", "fix: b\n\nWhy."],
    ["A / b"],
  ],
  ["a footer", git('{ footer = "^Team:db", group = "D" }'), ["fix: a\n\nTeam: db"], ["D / a"]],
  [
    "groups of a pattern",
    git(String.raw`{ message = '^fix\((\w)(.*)\)', group = "Fix (${"${1}"})", scope = "$2" }`),
    ["fix(ab): c"],
    ["Fix (a) / b / c"],
  ],
  [
    "a type is its own group",
    git('{ message = "^x", group = "Features" }'),
    ["net/http: a", "feat: b"],
    ["feat / b", "net/http / a"],
  ],
  ["filter_commits", git(FIX, "filter_commits = true"), ["fix: a", "feat!: b"], ["F / a"]],
  ["a skipped breaking change", git(SKIP), ["chore!: a"], []],
  [
    "a protected one",
    git(SKIP, "protect_breaking_commits = true"),
    ["chore!: a", "chore: b"],
    ["chore / a"],
  ],
  [
    "split_commits",
    git(ALL, "split_commits = true"),
    ["fix: a\nfeat: b\n\nc"],
    ["A / a", "A / b", "A / c"],
  ],
  ["repeats and order", git(ALL), ["fix: a", "fix: a", "fix!: b"], ["A / a", "A / a", "A / b"]],
  [
    "skip_tags",
    git(ALL, 'skip_tags = "beta"\nignore_tags = "-"'),
    ["fix: a", "@v1.0.0-beta", "fix: b", "@v1.0.0-rc", "fix: c", "@v1.0.0"],
    ["v1.0.0 / A / b", "v1.0.0 / A / c"],
  ],
  [
    "any tag",
    git(ALL),
    ["fix: a", "@v1.0.0", "fix: b", "@spring"],
    ["spring / A / b", "v1.0.0 / A / a"],
  ],
  [
    "paths",
    git(ALL, 'include_paths = ["a/**/*"]\nexclude_paths = ["**/*.md"]'),
    [
      ["fix: a", "a/x"],
      ["fix: b", "b/x"],
      ["fix: c", "a/x.md"],
    ],
    ["A / a"],
  ],
  [
    "limit_commits",
    git(ALL, "limit_commits = 2"),
    ["fix: a", "fix: b", "fix: c"],
    ["A / b", "A / c"],
  ],
  [
    "a lower version that came later",
    git(ALL),
    ["fix: a", "@v2.0.0", "fix: b", "@v1.0.1"],
    ["v1.0.1 / A / b", "v2.0.0 / A / a"],
  ],
])("entries: %s", (_, toml, steps, expected) => {
  expect(listed(imported(toml, steps))).toEqual(expected);
});

test("a reverted commit stays", () => {
  const project = imported(git(ALL), [["fix: a", "x"]]);
  project.git("revert", "--no-edit", "HEAD");
  expect(listed(project)).toEqual(["A / a"]);
});

test.each([
  [git('{ message = "^feat", group = "Shiny" }'), "feat: a", "0.2.0"],
  [git('{ message = "add", group = "Added" }'), "fix: add a", "0.1.1"],
  ["[git]", "feat!: a", "1.0.0"],
  ["[git]\nconventional_commits = false", "feat(x): a", "0.2.0"],
  ["[git]\nconventional_commits = false", "fix!: a", "1.0.0"],
  ["[bump]\nbreaking_always_bump_major = false", "feat!: a", "0.2.0"],
  ["[bump]\nfeatures_always_bump_minor = false", "feat: a", "0.1.1"],
  ['[bump]\ncustom_major_increment_regex = "^epic$"', "epic(x): a", "1.0.0"],
  ['[bump]\ncustom_minor_increment_regex = "more"', "more: a", "0.2.0"],
  ['[bump]\nbump_type = "minor"', "fix: a", "0.2.0"],
  ['[bump]\nbump_type = "patch"', "feat!: a", "0.1.1"],
  ['[bump]\nno_increment_regex = "ci"', "ci: a", ""],
])("%j and %j after v0.1.0 give %j", (toml, message, version) => {
  const project = imported(toml, ["fix: first", "@v0.1.0", message]);
  expect(project.mkchlog("next-version").stdout.trim()).toBe(version);
});

test.each([
  ["cliff.toml", "[git]", "0.1.0"],
  [".cliff.toml", '[bump]\ninitial_tag = "v2.0.0"', "2.0.0"],
  ["Cargo.toml", '[workspace.metadata.git-cliff.bump]\ninitial_tag = "3.0.0"', "3.0.0"],
  ["pyproject.toml", '[tool.git-cliff.bump]\ninitial_tag = "4.0.0"', "4.0.0"],
])("the first version from %s", (name, toml, version) => {
  expect(imported(toml, ["fix: a"], name).out("next-version").trim()).toBe(version);
});

test.each([
  ["fail_on_unmatched_commit", "feat: b"],
  ["require_conventional", "fix typo"],
])("%s fails the check, and is named", (key, message) => {
  const project = imported(git(FIX, `${key} = true`), ["fix: a"]);
  expect([project.mkchlog("check").status, project.said]).toEqual([
    0,
    expect.stringContaining(key),
  ]);
  project.commit(message);
  expect([project.mkchlog("check").status, project.mkchlog("gen", "--strict").status]).toEqual([
    1, 1,
  ]);
});

test("names what the repository makes differ", () => {
  const project = imported("[git]\ntopo_order = true", [
    "fix: a",
    "@v2.0.0",
    ["fix: b", ".cliffignore"],
    "@v1.0.1",
  ]);
  expect(project.said).toMatch(/\.cliffignore[^]*v1\.0\.1 was tagged after a higher version/);
});

test("names other branches and fixup commits, but only where the history has them", () => {
  expect(imported("[git]", []).said).not.toMatch(/merged|fixup/);
  const project = repo();
  project.commit("fix: a");
  project.tag("v1.0.0");
  project.git("switch", "-qc", "side");
  project.commit("fixup! fix: a");
  project.git("switch", "-q", "-");
  project.merge("side");
  project.git("switch", "-q", "side");
  project.commit("fix: b");
  project.tag("v1.0.1");
  project.git("switch", "-q", "-");
  project.write("cliff.toml", "[git]");
  expect(project.mkchlog("init", "--from", "cliff.toml").stderr).toMatch(
    /merged branches[^]*such as v1\.0\.1[^]*fixup!/,
  );
});

test("a parser with a sha puts that commit in its group, before a later parser skips it", () => {
  const project = repo({ config: null });
  const sha = project.commit("chore: a");
  project.commit("chore: b");
  project.write("cliff.toml", git(`{ sha = "${sha.toUpperCase()}", group = "G" }, ${SKIP}`));
  expect(project.mkchlog("init", "--from", "cliff.toml").stderr).not.toMatch(/not carried/);
  expect(listed(project)).toEqual(["G / a"]);
});

test("a release has the day of its commit in UTC, also without a template", () => {
  const project = repo({ config: null });
  project.commit("fix: a", { date: "2026-03-01T23:00:00-08:00" });
  project.tag("v1.0.0", "2026-04-01T12:00:00Z");
  project.write("cliff.toml", "[git]");
  project.out("init", "--from", "cliff.toml");
  expect(project.out("gen", "--all")).toContain("## [1.0.0] - 2026-03-02");
});

test.each([
  ["limit_commits = 0", "git.limit_commits"],
  ['commit_parsers = [{ sha = "main", group = "G" }]', "sha: it is not a commit id"],
])("%s is named", (line, name) => {
  expect(imported(`[git]\n${line}`, ["fix: a"]).said).toContain(name);
});

test("recurse_submodules becomes submodules", () => {
  const project = imported("[git]\nrecurse_submodules = true", []);
  expect(project.read(".mkchlog.yml")).toMatch(/^submodules: true$/m);
});

test("the first release has a previous one for the template", () => {
  const body = "{% if previous %}## {{ version }}{% endif %}";
  const project = imported(`[changelog]\nbody = "${body}"`, ["fix: a", "@v1.0.0"]);
  expect(project.out("gen", "--all").trim()).toBe("## v1.0.0");
});

test.each([
  [true, "0 changes"],
  [false, ""],
])("render_always = %s prints %j for no commits", (always, text) => {
  const toml = `[changelog]\nrender_always = ${always}\nbody = "{{ commits | length }} changes"`;
  expect(imported(toml, ["fix: a", "@v1.0.0"]).out("gen", "--unreleased").trim()).toBe(text);
});

test("an empty body with a header that cannot be translated still gives a changelog", () => {
  const project = imported(`[changelog]\nheader = "{{ releases | odd }}"\nbody = ""`, ["fix: a"]);
  expect(project.said).toContain('the style "git-cliff" is used');
  expect(project.out("gen", "--all")).toContain("- A\n");
});

test.each([
  [undefined, "ZAb"],
  ["one in commits | commit_groups(groups=commit_parsers_groups)", "ZAb"],
  ["name, list in commits | group_by(attribute='group')", "AZb"],
])("the order of the groups with the loop %s", (name, order) => {
  const body = `[changelog]\nbody = "{% for ${name} %}A group{% endfor %}"\n`;
  const parsers = git('{ message = "^z", group = "Z" }, { message = "^a", group = "A" }');
  const project = imported((name ? body : "") + parsers, ["b: b", "a: a", "z: z"]);
  expect(listed(project).map(([first]) => first)).toEqual([...order]);
});

test("a template that prints footers is told which ones it gets", () => {
  const body = "{% for commit in commits %}{{ commit.footers | length }}{% endfor %}";
  expect(imported(`[changelog]\nbody = "${body}"`, []).said).toContain("commit.footers: only");
});
