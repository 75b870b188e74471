const { repo } = require("../support/repo");

const FEATURE = "\n\nchangelog: features: Export";
const warnings = (project, ...args) => project.mkchlog("gen", ...args).stderr;

function hosted() {
  const project = repo();
  project.git("remote", "add", "origin", "git@github.com:acme/app.git");
  project.add("Base");
  return project;
}

function mergeBranch(project, name, message, commit) {
  project.git("switch", "-qc", name);
  const sha = commit();
  project.git("switch", "-q", "main");
  project.merge(name, message);
  return sha;
}

describe("a revert of a pull request", () => {
  test.each([
    [null, "Reverts Acme/app#2"],
    ["Merge pull request #2 from acme/export", "Reverts https://github.com/acme/app/pull/2"],
    [
      "Merge branch 'export'\n\nSee merge request https://gitlab.com/acme/app/-/merge_requests/2",
      "This reverts merge request !2",
    ],
  ])("merged as %j, with %j", (merge, note) => {
    const project = hosted();
    if (merge) mergeBranch(project, "export", merge, () => project.add("Export"));
    else project.commit(`Export (#2)${FEATURE}`);
    expect(project.entries()[0].pullRequest.number).toBe(2);
    project.commit(`Revert "Export" (#3)\n\n${note}`);
    expect(project.out("check")).toBe("");
    expect(project.titles("--strict")).toEqual(["Base"]);
    project.commit('Revert "Revert "Export"" (#4)\n\nReverts acme/app#3');
    expect(project.titles("--strict")).toEqual(["Export", "Base"]);
  });

  test("that is itself merged, and then undone", () => {
    const project = hosted();
    project.commit(`Export (#2)${FEATURE}`);
    const merge = 'Merge pull request #3 from acme/revert-2-export\n\nRevert "Export"';
    const inner = mergeBranch(project, "undo", merge, () => project.commit('Revert "Export"'));
    expect(project.titles()).toEqual(["Base"]);
    project.commit(`Reapply "Export"\n\nThis reverts commit ${inner}.`);
    expect(project.titles()).toEqual(["Export", "Base"]);
  });

  test.each([
    ["Reverts other/lib#2", "belongs to another repository"],
    ["Reverts acme/app#20", "is not in this history"],
    ["Reverts acme/app#2 in part", "missing-changelog"],
  ])("%j keeps the entry, and warns", (note, warning) => {
    const project = hosted();
    project.commit(`Export (#2)${FEATURE}`);
    project.commit(`Revert "Export"\n\n${note}`);
    expect(project.titles()).toEqual(["Export", "Base"]);
    expect(warnings(project)).toContain(warning);
  });

  test("of an earlier release warns, and its own revert brings the entry back", () => {
    const project = hosted();
    project.commit(`Export (#2)${FEATURE}`);
    project.tag("v1.0.0");
    project.commit('Revert "Export" (#3)\n\nReverts acme/app#2');
    expect(warnings(project)).toContain("which an earlier release has");
    project.tag("v1.0.1");
    project.commit('Revert "Revert "Export"" (#4)\n\nReverts acme/app#3');
    expect(project.titles("--strict")).toEqual(["Export"]);
  });
});

test("git revert --reference -m 2 drops the first parent's side", () => {
  const project = hosted();
  project.git("switch", "-qc", "side");
  project.add("Side");
  project.git("switch", "-q", "main");
  project.add("Main");
  project.merge("side", "Merge branch 'side' (at last)");
  project.git("revert", "--no-edit", "--reference", "-m", "2", "HEAD");
  expect(project.titles()).toEqual(["Side", "Base"]);
});

describe("in a monorepo", () => {
  const config = { projects: { core: { dirs: ["core"] }, cli: { dirs: ["cli"] } } };

  test("a revert leaves the same entry of another project", () => {
    const project = repo({ config });
    project.add("Update OpenSSL", { files: ["core/a"] });
    project.add("Update OpenSSL", { files: ["cli/a"] });
    project.git("revert", "--no-edit", "HEAD");
    expect(project.titles("--project", "core")).toEqual(["Update OpenSSL"]);
    expect(project.titles("--project", "cli")).toEqual([]);
    expect(project.titles()).toEqual(["Update OpenSSL"]);
  });

  test("commits outside a project are no concern of it", () => {
    const project = repo({ config });
    project.add("Guide", { section: "docs", files: ["README.md"] });
    project.commit("No entry", { files: ["Makefile"] });
    expect(warnings(project, "--project", "core", "--strict")).toBe("");
    expect(project.mkchlog("check").status).toBe(1);
    project.commit("No entry", { files: ["core/a"] });
    expect(warnings(project, "--project", "core")).toContain("missing-changelog");
  });
});

test("a revert of a pull request counts although it says skip", () => {
  const project = repo();
  project.commit("Add export (#12)\n\nchangelog: features");
  project.commit('Revert "Add export" (#13)\n\nReverts acme/app#12\n\nchangelog: skip\n');
  expect(project.titles()).toEqual([]);
});
