const { parse } = require("yaml");
const { repo } = require("../support/repo");

function init(project) {
  const { stderr, status } = project.mkchlog("init", "-y");
  expect(status).toBe(0);
  const text = project.read(".mkchlog.yml");
  project.git("add", "-A");
  project.commit("chore: set up\n\nchangelog: skip");
  return { stderr, text, config: parse(text) };
}

function released(files, ...tags) {
  const project = repo();
  for (const tag of tags) {
    for (const [name, text] of Object.entries(files)) project.write(name, text(tag));
    project.git("add", "-A");
    project.commit("chore: release");
    project.tag(tag);
  }
  return project;
}

/** Makes many commits with one process. A message that is a version tags the commit before it. */
function withHistory(messages) {
  const project = repo();
  const branch = project.git("symbolic-ref", "HEAD");
  const commands = messages.map((text, at) =>
    /^v\d/.test(text)
      ? `reset refs/tags/${text}\nfrom :${at}\n`
      : `commit ${branch}\nmark :${at + 1}\ncommitter A <a@example.com> ${1e9 + at} +0000\ndata ${text.length}\n${text}\n`,
  );
  project.must("git", ["fast-import", "--quiet"], { input: commands.join("\n") });
  return project;
}

const times = (amount, make) => Array.from({ length: amount }, (_, at) => make(at)).flat();
const notes = (tag) => (tag === "v1.0.0" ? "" : "## 1.1.0\n\n- B\n\n") + "## 1.0.0\n\n- A\n";

test("the series in use gets the next tag, and the older one is named", () => {
  const project = released({}, "0.9.0", "app-1.0.0", "app-2.0.0");
  init(project);
  project.commit("fix: a");
  expect(project.mkchlog("release").stderr).toContain("such as 0.9.0");
  expect(project.git("tag", "--points-at", "HEAD")).toBe("app-2.0.1");
});

test("calendar versions are found, and follow the date of the release", () => {
  const project = repo();
  for (const [tag, date] of [
    ["24.4.0", "2024-07-17T12:00:00Z"],
    ["25.5.0", "2025-10-27T12:00:00Z"],
  ]) {
    project.commit("chore: release", { date });
    project.tag(tag, date);
  }
  expect(init(project).config.bump).toEqual({ calendar: "year" });
  project.commit("feat: a");
  expect(project.out("gen", "--release", "auto", "--date", "2026-06-06")).toContain("## 26.1.0");
});

test.each([
  ["docs/changelog.md", undefined, {}],
  ["site/whats-new.md", "site/whats-new.md", {}],
  ["docs/about/news.md", "docs/about/news.md", { "CHANGELOG.md": () => "See the site.\n" }],
])("a release goes to %s", (name, setting, others) => {
  const project = released({ [name]: notes, ...others }, "v1.0.0", "v1.1.0");
  expect(init(project).config.changelog).toBe(setting);
  project.commit("fix: a");
  project.out("release");
  expect(project.git("show", "--name-only", "--format=", "HEAD")).toBe(name);
});

test("init says that a changelog is not Markdown, and what to do", () => {
  const project = released({ "CHANGES.rst": () => "1.0.0\n-----\n\n- A\n" }, "v1.0.0");
  expect(init(project).stderr).toMatch(
    /CHANGES.rst is .*reStructuredText.*changelog: CHANGELOG.md/,
  );
});

test("a part of the code before the colon is a scope, and raises no more than a chore", () => {
  const project = released({}, "v1.0.0");
  project.commit("Parser: read tabs");
  project.commit("tests: cover tabs");
  const { config } = init(project);
  expect(config.sections.parser).toBeUndefined();
  expect(project.out("gen")).toContain("**Parser:** read tabs");
  expect(project.mkchlog("next-version").status).toBe(1);
});

test("where most subjects start with a part of the code, docs is one too", () => {
  const project = withHistory([...times(9, (at) => `part${at}: change`), "v1.0.0", "docs: a"]);
  expect(init(project).config.conventions).toEqual(["block"]);
});

test.each([
  [["Fixed", "Chores"], undefined],
  [["Chores", "Chores"], { title: "Chores", bump: "none" }],
])("after the sections %j, chores release nothing", (titles, section) => {
  const text = titles.map((title, at) => `## 1.${1 - at}.0\n\n### ${title}\n\n- A\n`).join("\n");
  const project = released({ "CHANGELOG.md": () => text }, "v1.1.0");
  expect(init(project).config.sections.chore).toEqual(section);
  expect(project.mkchlog("next-version").status).toBe(1);
});

test.each([
  ["released", [...times(400, () => "Plain"), ...times(200, () => "fix: old"), "v1.0.0"], 0],
  ["mixed", [...times(200, () => ["Plain", "fix: old"]), "v1.0.0"], 0],
  ["unreleased", ["Start", "v1.0.0", ...times(200, (at) => [`fix: ${at}`, "Plain"])], 200],
  ["long", [...times(1600, () => ["Plain", "fix: old"]), "v1.0.0"], 0],
])("a history that became conventional gives short settings: %s", (name, messages, entries) => {
  const project = withHistory(["docs: by chance", ...messages, "feat: new"]);
  const { text, stderr } = init(project);
  expect(text.split("\n").length).toBeLessThan(130);
  expect(stderr.includes("is skipped as a whole")).toBe(name !== "unreleased");
  expect([project.mkchlog("check").status, project.titles().length]).toEqual([0, entries + 1]);
});
