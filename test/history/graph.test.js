const { repo, SKIP } = require("../support/repo");

/** a (1.0.0), b (1.1.0), c (1.2.0), d */
function linear() {
  const project = repo();
  ["a", "b", "c"].forEach((title, index) => {
    project.add(title, { author: `${title} <${title}@example.com>` });
    project.tag(`v1.${index}.0`);
  });
  project.add("d");
  return project;
}

describe("selecting", () => {
  let project;
  beforeAll(() => (project = linear()));

  test.each([
    [
      ["--all"],
      [
        [null, "d"],
        ["1.2.0", "c"],
        ["1.1.0", "b"],
        ["1.0.0", "a"],
      ],
    ],
    [
      ["v1.0.0..v1.2.0"],
      [
        ["1.2.0", "c"],
        ["1.1.0", "b"],
      ],
    ],
    [
      ["v1.1.0.."],
      [
        [null, "d"],
        ["1.2.0", "c"],
      ],
    ],
    [
      ["..v1.1.0"],
      [
        ["1.1.0", "b"],
        ["1.0.0", "a"],
      ],
    ],
    [["v1.1.0"], [["1.1.0", "b"]]],
    [
      ["--all", "--path", "a.txt", "--path", "c.txt"],
      [["1.2.0", "c"], ["1.1.0"], ["1.0.0", "a"]],
    ],
    [
      ["--all", "--", "--author=b@"],
      [["1.2.0"], ["1.1.0", "b"], ["1.0.0"]],
    ],
  ])("%j", (args, expected) => expect(project.releases(...args)).toEqual(expected));

  test("headings", () => {
    expect(project.out("gen", "v1.1.0..")).toBe(
      "## Unreleased\n\n### New features\n\n* d\n\n## 1.2.0 (2026-01-01)\n\n### New features\n\n* c\n",
    );
    expect(project.out("gen", "v1.1.0", "--no-heading")).toBe("## New features\n\n* b\n");
  });
});

test("a filter that hides the tagged commit keeps the release's boundary", () => {
  const project = repo();
  project.add("old", { files: ["lib/a"] });
  project.commit("1.0.0");
  project.tag("v1.0.0");
  project.add("new", { files: ["lib/b"] });
  expect(project.releases("--all", "--path", "lib")).toEqual([
    [null, "new"],
    ["1.0.0", "old"],
  ]);
  expect(project.sub("lib").titles("--path", ".")).toEqual(["new"]);
});

test("a branch started before a release and merged after it belongs to the later one", () => {
  const project = repo();
  project.add("base");
  project.git("switch", "-qc", "topic");
  project.add("early", { date: "2001-01-01T00:00:00Z" });
  project.git("switch", "-q", "main");
  project.add("one");
  project.tag("v1.0.0");
  project.merge("topic");
  expect(project.titles()).toEqual(["early"]);
  project.tag("v1.1.0");
  expect(project.releases("--all")).toEqual([
    ["1.1.0", "early"],
    ["1.0.0", "one", "base"],
  ]);
});

test("tags on a maintenance branch disturb nothing, and hold what no lower version has", () => {
  const project = linear();
  const before = project.releases("--all");
  project.git("switch", "-qc", "maintenance", "v1.0.0");
  project.add("fix");
  project.tag("v1.0.1");
  project.add("other fix");
  project.tag("v1.0.2");
  project.git("switch", "-q", "main");
  expect([project.releases("--all"), project.titles()]).toEqual([before, ["d"]]);
  expect(project.releases("v1.0.2")).toEqual([["1.0.2", "other fix"]]);
});

test("several tags on a commit, late tags, and tags that are no versions", () => {
  const project = repo();
  const first = project.add("a");
  project.add("b");
  project.tag("nightly");
  project.add("c");
  for (const name of ["2.0.0", "v2.0.0", "v2", "latest"]) project.tag(name);
  project.tag("v2.0.1+build.5", "2026-03-01T00:00:00Z");
  project.git("tag", "-a", "-m", "late", "1.0.0", first);
  for (const order of ["version", "date"]) {
    project.config({ "tag-order": order });
    expect(project.releases("--all").sort()).toEqual([
      ["1.0.0", "a"],
      ["2.0.0", "c", "b"],
      ["2.0.1+build.5"],
    ]);
  }
  expect(project.out("gen", "v2.0.1+build.5")).toBe(
    "## 2.0.1+build.5 (2026-03-01)\n\nNo changes.\n",
  );
});

test.each([
  [{}, ["2025.9", "2025.10", "2026.01.15"], ["2025.9", "2025.10", "2026.01.15"]],
  [{}, ["2025-12-01", "2026-01-02"], ["2025-12-01", "2026-01-02"]],
  [
    { "tag-pattern": "^release-" },
    ["release-1.9", "release-1.10", "v5.0.0"],
    ["1.9", "1.10", null],
  ],
  [
    { "tag-pattern": "^r(?P<major>\\d+)_(?P<minor>\\d+)_(?P<patch>\\d+)(?:_(?P<pre>\\w+))?$" },
    ["r1_0_0", "r1_1_0", "r2_0_0_beta"],
    ["1.0.0", "1.1.0", null],
  ],
  [{ "tag-order": "date" }, ["v9.0.0", "v1.0.0"], ["9.0.0", "1.0.0"]],
  [{ "tag-pattern": "^[a-z]+$" }, ["zebra", "aardvark"], ["zebra", "aardvark"]],
])("%j reads the tags %j", (config, tags, versions) => {
  const project = repo({ config });
  for (const name of tags) {
    project.add(`in ${name}`);
    project.tag(name);
  }
  expect(project.releases("--all").reverse()).toEqual(
    versions.map((version, index) => [version, `in ${tags[index]}`]),
  );
});

test("pre-releases fold into their final release, unless they are set apart", () => {
  const project = repo();
  for (const version of ["1.0.0-rc.9", "1.0.0-rc.10", "1.0.0"]) {
    project.add(version);
    project.tag(`v${version}`);
  }
  expect(project.releases()).toEqual([["1.0.0", "1.0.0", "1.0.0-rc.10", "1.0.0-rc.9"]]);
  project.config({ "pre-releases": "separate" });
  expect(project.releases("--all")).toEqual(
    ["1.0.0", "1.0.0-rc.10", "1.0.0-rc.9"].map((version) => [version, version]),
  );
});

test("dates come from the tag, in any time zone, or from --date or SOURCE_DATE_EPOCH", () => {
  const project = repo({ config: { "date-format": "%-d %B %Y" } });
  project.add("a");
  project.tag("v1.0.0", "2026-01-31T23:30:00-08:00");
  project.commit(SKIP);
  const heading = (env, ...args) =>
    project.mkchlogWith({ env }, "gen", ...args).stdout.split("\n")[0];
  for (const TZ of ["Pacific/Kiritimati", "America/Adak"]) {
    expect(heading({ TZ }, "v1.0.0")).toBe("## 1.0.0 (31 January 2026)");
    expect(heading({ TZ, SOURCE_DATE_EPOCH: "86400" }, "--release", "v2.0.0")).toBe(
      "## 2.0.0 (2 January 1970)",
    );
  }
  expect(heading({}, "--release", "2.0.0", "--date", "2027-02-03")).toBe(
    "## 2.0.0 (3 February 2027)",
  );
  expect(project.mkchlog("gen", "--release", "2.0.0", "--date", "2027-02-30").status).toBe(2);
});
