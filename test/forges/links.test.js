const { entry, repo } = require("../support/repo");

function linked(remote = "https://github.com/o/r", config = { links: true }) {
  const project = repo({ config });
  project.git("remote", "add", "origin", remote);
  return project;
}

test.each([
  [
    "https://user:secret@github.com/o/r.git",
    "https://github.com/o/r",
    "/commit/",
    "/compare/v1.0.0...v2.0.0",
    "/issues/1",
    "/pull/2",
  ],
  [
    "ssh://git@gitlab.com:2222/g/sub/r.git",
    "https://gitlab.com/g/sub/r",
    "/-/commit/",
    "/-/compare/v1.0.0...v2.0.0",
    "/-/issues/1",
    "/-/merge_requests/2",
  ],
  [
    "git@bitbucket.org:o/r.git",
    "https://bitbucket.org/o/r",
    "/commits/",
    "/branches/compare/v2.0.0%0Dv1.0.0",
    "/issues/1",
    "/pull-requests/2",
  ],
  [
    "https://secret@codeberg.org/o/r",
    "https://codeberg.org/o/r",
    "/commit/",
    "/compare/v1.0.0...v2.0.0",
    "/issues/1",
    "/pulls/2",
  ],
  [
    "git@ssh.dev.azure.com:v3/o/p/r",
    "https://dev.azure.com/o/p",
    "/_git/r/commit/",
    "/_git/r/branchCompare?baseVersion=GTv1.0.0&targetVersion=GTv2.0.0",
    "/_workitems/edit/1",
    "/_git/r/pullrequest/2",
  ],
])("%s", (remote, base, commit, compare, issue, request) => {
  const project = linked(remote, {});
  project.add("a");
  project.tag("v1.0.0");
  const sha = project.commit(
    "Repair (#2)\n\nCloses #1\n\nchangelog: {section: fixes, inherit: all}",
  );
  project.tag("v2.0.0");
  const changelog = project.changelog();
  expect(changelog.releases[0]).toMatchObject({
    compareUrl: base + compare,
    sections: [
      {
        entries: [
          {
            commit: { url: base + commit + sha },
            closes: [{ url: base + issue }],
            pullRequest: { number: 2, url: base + request },
          },
        ],
      },
    ],
  });
  expect(JSON.stringify(changelog)).not.toContain("secret");
  expect(project.out("gen", "--all")).not.toContain("http");
});

test.each([
  "https://u:sec/ret@github.com/o/r",
  "https://github.com/o/r?token=secret",
  "u:secret@github.com:o/r",
])("no credential of %s is printed", (remote) => {
  const project = linked(remote);
  project.add("a");
  expect(project.out("gen", "--format", "json")).not.toMatch(/secret|ret@/);
});

test("settings name the repository, its forge, or patterns for any host", () => {
  const project = linked("/srv/git/r", {
    links: {
      repository: "https://code.example.com/o/r",
      forge: "forgejo",
      issue: "https://bugs.example.com/?id={number}",
    },
  });
  const sha = project.add("Fix #7");
  expect(project.out("gen")).toContain(
    `* Fix [#7](https://bugs.example.com/?id=7) ([${sha.slice(0, 7)}](https://code.example.com/o/r/commit/${sha}))`,
  );
});

test.each([
  "Merge pull request #5 from o/topic",
  "Merge branch 'topic' into 'main'\n\nSee merge request g/r!5",
  "Merged in topic (pull request #5)",
  "Merged PR 5: Topic",
])("%j gives its number to the commits that it brings in", (message) => {
  const project = linked();
  project.add("base");
  project.git("switch", "-qc", "topic");
  project.add("merged");
  project.git("switch", "-q", "main");
  project.add("beside");
  project.merge("topic", message);
  expect(project.entries().map(({ title, pullRequest }) => [title, pullRequest?.number])).toEqual([
    ["beside", undefined],
    ["merged", 5],
    ["base", undefined],
  ]);
});

test("handles come from private addresses, through .mailmap, for co-authors too", () => {
  const project = linked();
  project.write(
    ".mailmap",
    "One <1+one@users.noreply.github.com> <one@example.com>\nTwo <2-two@users.noreply.gitlab.com> <two@example.com>\n",
  );
  project.commit(
    `${entry("X")}\nCo-authored-by: 2 <two@example.com>\nCo-authored-by: 1 <one@example.com>\n`,
    { author: "1 <one@example.com>" },
  );
  expect(project.entries()[0].authors).toMatchObject([
    { name: "One", handle: "one", url: "https://github.com/one" },
    { name: "Two", handle: "two" },
  ]);
  expect(project.out("gen")).toContain("by [@one](https://github.com/one) and [@two]");
});

test("mentions and replacements become links, except in code, links, addresses and package names", () => {
  const project = linked(undefined, {
    links: true,
    replacements: [
      { pattern: "JIRA-(?P<id>\\d+)", replace: "[JIRA-$id](https://jira.example.com/$id)" },
    ],
  });
  const untouched = "`#3 @a JIRA-1` @scope/package a@example.com [#4](https://example.com/#5)";
  project.add(`#12 by @name for JIRA-9, not ${untouched}`);
  expect(project.out("gen")).toContain(
    `* [#12](https://github.com/o/r/issues/12) by [@name](https://github.com/name) for [JIRA-9](https://jira.example.com/9), not ${untouched} (`,
  );
});

test("a title's own pull request is linked as one, and authors can be left out", () => {
  const project = linked(undefined, { links: { authors: false } });
  project.commit(
    "Repair (#1) again (#2)\n\nchangelog: fixes\n\nCo-authored-by: Two <two@users.noreply.github.com>",
  );
  const text = project.out("gen");
  expect(text).toContain(
    "([#1](https://github.com/o/r/issues/1)) again ([#2](https://github.com/o/r/pull/2))",
  );
  expect(text).not.toContain("@two");
  project.write(
    ".mkchlog.yml",
    project.read(".mkchlog.yml").replace(/(authors"?: ?)false/, "$1true"),
  );
  expect(project.out("gen")).toContain("by [@two]");
});
