const { parse } = require("yaml");
const { examples } = require("../support/docs");
const { BIN, entry, Folder, repo } = require("../support/repo");

const ZEROS = "0".repeat(40);
let origin, base, first, head;

beforeAll(() => {
  origin = repo();
  base = origin.commit("Old, without a block");
  origin.git("switch", "-qc", "topic");
  first = origin.commit(entry("100%\n::error::x", "featrues"));
  head = origin.add("Export <b>");
  origin.git("switch", "-q", "main");
  origin.commit("On main, without a block");
  origin.git("switch", "-qc", "synthetic");
  origin.merge("topic");
});

function github(event, env = {}) {
  const files = new Folder();
  return {
    GITHUB_ACTIONS: "true",
    GITHUB_EVENT_PATH: files.write("event.json", JSON.stringify(event)),
    GITHUB_STEP_SUMMARY: files.path("summary"),
    ...env,
  };
}

const pullRequest = (sha = head) =>
  github({ pull_request: { head: { sha }, base: { sha: base } } }, { GITHUB_BASE_REF: "main" });
const push = (before) =>
  github(
    { before, after: head, repository: { default_branch: "main" } },
    { GITHUB_REF_NAME: "topic" },
  );
const gitlab = (env) => ({
  GITLAB_CI: "true",
  CI_COMMIT_SHA: head,
  CI_COMMIT_REF_NAME: "topic",
  CI_DEFAULT_BRANCH: "main",
  ...env,
});

test.each([
  ["a pull request", pullRequest, 2],
  ["a push", () => push(first), 1],
  ["a new branch", () => push(ZEROS), 2],
  ["a forced push", () => push("f".repeat(40)), 2],
  ["a merge queue", () => github({ merge_group: { base_sha: base, head_sha: head } }), 2],
  ["a scheduled run", () => github({}), 5],
  [
    "a merge request",
    () => gitlab({ CI_MERGE_REQUEST_DIFF_BASE_SHA: base, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: "" }),
    2,
  ],
  [
    "merged results",
    () =>
      gitlab({ CI_MERGE_REQUEST_DIFF_BASE_SHA: base, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: first }),
    1,
  ],
  ["a GitLab push", () => gitlab({ CI_COMMIT_BEFORE_SHA: first }), 1],
  ["a new GitLab branch", () => gitlab({ CI_COMMIT_BEFORE_SHA: ZEROS }), 2],
])("%s: check finds its commits and says so", (_, env, checked) => {
  const { stdout, stderr } = origin
    .clone()
    .mkchlogWith({ env: env() }, "check", "--format", "json");
  expect([JSON.parse(stdout).checked, stderr]).toEqual([
    checked,
    expect.stringMatching(/^Checking the /),
  ]);
});

test.each([
  ["a shallow clone", ["--depth=1"], pullRequest, "fetch-depth: 0"],
  [
    "a shallow clone of a push",
    ["--depth=1", "--branch=topic"],
    () => push(first),
    "fetch-depth: 0",
  ],
  ["a head that was not fetched", [], () => pullRequest("f".repeat(40)), "nothing was checked"],
  ["an empty range", [], () => pullRequest(base), "nothing was checked"],
  [
    "a missing event",
    [],
    () => ({ ...pullRequest(), GITHUB_EVENT_PATH: "" }),
    "nothing was checked",
  ],
  [
    "a merge request without its base",
    [],
    () => gitlab({ CI_MERGE_REQUEST_IID: "1" }),
    "nothing was checked",
  ],
])("%s does not pass", (_, flags, env, text) => {
  expect(origin.clone(...flags).mkchlogWith({ env: env() }, "check")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(text),
  });
});

test("GitHub gets annotations that say how to fix the commit, and a summary", () => {
  const env = pullRequest();
  const { status, stdout } = origin.clone().mkchlogWith({ env }, "check");
  const lines = stdout.trimEnd().split("\n");
  expect([status, lines.filter((line) => !line.startsWith("::error title="))]).toEqual([1, []]);
  expect(lines[0]).toMatch(
    new RegExp(`^::error title=unknown-section in ${first.slice(0, 7)}::.*%0A`),
  );
  expect(lines[0]).toMatch(/git rebase -i \w+\^.*reword.*overrides/);
  expect(require("node:fs").readFileSync(env.GITHUB_STEP_SUMMARY, "utf8")).toContain(
    "## New features\n\n* Export &lt;b>",
  );
});

/** A clone in which the docs' commands find mkchlog. */
function withMkchlog() {
  const clone = origin.clone();
  clone.write("package.json", "{}");
  clone.script("node_modules/.bin/mkchlog", `exec node "${BIN}" "$@"`);
  return clone;
}

const recipe = (name) =>
  parse(examples(`yaml ${name}`)[0][1]).jobs?.changelog ??
  parse(examples(`yaml ${name}`)[0][1]).changelog;

test("the GitHub recipe", () => {
  expect(withMkchlog().sh(recipe("github").steps.at(-1).run, { env: pullRequest() })).toMatchObject(
    { status: 1, stdout: expect.stringMatching(/^::error/) },
  );
});

test("the GitLab recipe writes a code quality report", () => {
  const [clone, { script, artifacts }] = [withMkchlog(), recipe("gitlab")];
  const report = (since) => [
    clone.sh(script.at(-1), { env: gitlab({ CI_MERGE_REQUEST_DIFF_BASE_SHA: since }) }).status,
    JSON.parse(clone.read(artifacts.reports.codequality)),
  ];
  expect(report(first)).toEqual([0, []]);
  const [status, issues] = report(base);
  expect([status, new Set(issues.map(({ fingerprint }) => fingerprint)).size]).toEqual([
    1,
    issues.length,
  ]);
  expect(issues[0]).toEqual({
    description: expect.stringContaining("featrues"),
    check_name: "unknown-section",
    fingerprint: expect.any(String),
    severity: "major",
    location: { path: first.slice(0, 7), lines: { begin: 5 } },
  });
});

test("the squash recipe", () => {
  const check = (BODY) =>
    withMkchlog().sh(recipe("squash").steps.at(-1).run, { env: { TITLE: "$(exit 1)", BODY } })
      .status;
  expect([check("## Why\r\n\r\nchangelog: skip"), check("")]).toEqual([0, 1]);
});
