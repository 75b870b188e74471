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
  expect([status, lines.filter((line) => !/^::(?:error|warning) title=/.test(line))]).toEqual([
    1,
    [],
  ]);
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

test.each(["--no-ff", "--ff-only"])(
  "the summary of a push that merged main with %s leaves out main's entries",
  (how) => {
    const project = repo();
    project.add("Old");
    project.git("switch", "-qc", "topic");
    const own = how === "--no-ff" ? ["Own"] : [];
    for (const title of own) project.add(title);
    const before = project.head();
    project.git("switch", "-q", "main");
    project.add("Theirs");
    project.git("switch", "-q", "topic");
    project.git("merge", "-q", "--no-edit", how, "main");
    const event = { before, after: project.head(), repository: { default_branch: "main" } };
    const env = github(event, { GITHUB_REF_NAME: "topic" });
    expect(project.clone().mkchlogWith({ env }, "check").status).toBe(0);
    const summary = project.run("cat", [env.GITHUB_STEP_SUMMARY]).stdout;
    expect(summary).toContain("no problems");
    expect(summary.match(/(?<=^\* ).*/gm) ?? []).toEqual(own);
  },
);

/** Whether GitLab's rules let a pipeline or job run. Only `&&`, `==` and bare variables are known. */
function passes(rules, variables) {
  const value = (word) => (word.startsWith("$") ? variables[word.slice(1)] : JSON.parse(word));
  const holds = (term) => {
    const [left, right] = term.split(" == ");
    return right === undefined ? Boolean(value(left)) : value(left) === value(right);
  };
  const rule = rules.find((one) => one.if?.split(" && ").every(holds) ?? true);
  return rule !== undefined && rule.when !== "never";
}

test.each([
  ["merge_request_event", undefined, "g/r!1", true],
  ["push", "topic", "g/r!1", false],
  ["push", "topic", undefined, true],
  ["push", "main", undefined, true],
  ["push", "main", "g/r!1", true],
  ["push", undefined, undefined, false],
])(
  "the GitLab recipe on %s, branch %s, open requests %s: runs is %s",
  (source, branch, open, runs) => {
    const { workflow, changelog } = parse(examples("yaml gitlab")[0][1]);
    const variables = {
      CI_PIPELINE_SOURCE: source,
      CI_COMMIT_BRANCH: branch,
      CI_OPEN_MERGE_REQUESTS: open,
      CI_DEFAULT_BRANCH: "main",
    };
    expect(passes(workflow.rules, variables) && passes(changelog.rules, variables)).toBe(runs);
  },
);

describe("check --pull-request", () => {
  const EVENTS = {
    github: (title, body) => github({ pull_request: { number: 12, title, body: body || null } }),
    gitlab: (title, body, truncated = "false") =>
      gitlab({
        CI_MERGE_REQUEST_IID: "12",
        CI_MERGE_REQUEST_TITLE: title,
        CI_MERGE_REQUEST_DESCRIPTION: body,
        CI_MERGE_REQUEST_DESCRIPTION_IS_TRUNCATED: truncated,
      }),
  };
  const run = (env, args = [], config) =>
    repo({ config }).mkchlogWith({ env }, "check", "--pull-request", ...args);
  const problems = (env, config) =>
    JSON.parse(run(env, ["--format", "json"], config).stdout).diagnostics;
  const LONG = "word ".repeat(30).trim();

  test.each(["github", "gitlab"])("%s: a position is in the text as written", (forge) => {
    const body = `${LONG}\r\n\r\nchangelog: featrues\r\n`;
    expect(problems(EVENTS[forge]("Export", body))).toMatchObject([
      { rule: "unknown-section", commit: null, line: 5, column: 12, source: "changelog: featrues" },
    ]);
  });

  test.each([
    ["github", []],
    ["gitlab", [3]],
  ])("%s: the lines that are stored too long are %j", (forge, lines) => {
    const config = { rules: { "body-line-length": "error" } };
    const env = EVENTS[forge]("Export", `${LONG}\n\nchangelog: skip`);
    expect(problems(env, config).map(({ line }) => line)).toEqual(lines);
  });

  test("a problem that the wrapping causes is explained", () => {
    const body = `${"x".repeat(70)} changelog: featrues`;
    expect(problems(EVENTS.github("Export", body))).toMatchObject([
      {
        rule: "unknown-section",
        line: 3,
        column: 83,
        source: body,
        hint: expect.stringContaining("GitHub will wrap"),
      },
    ]);
  });

  test("GitHub's number is part of the subject, and shows in the summary", () => {
    const env = EVENTS.github("Export", "changelog: features");
    expect(run(env).status).toBe(0);
    expect(origin.run("cat", [env.GITHUB_STEP_SUMMARY]).stdout).toContain("* Export (#12)");
  });

  test("GitLab's draft mark is not part of the subject", () => {
    expect(
      problems(EVENTS.gitlab("Draft: feat: export", ""), { conventions: ["conventional"] }),
    ).toEqual([]);
  });

  test.each([
    ["text", /^pull request:3:12 error/],
    ["github", /^::error title=unknown-section in pull request::/],
    ["gitlab", /"location":\{"path":"pull request","lines":\{"begin":3\}/],
  ])("--format %s", (format, pattern) => {
    expect(run(EVENTS.github("Export", "changelog: featrues"), ["--format", format])).toEqual({
      status: 1,
      stdout: expect.stringMatching(pattern),
      stderr: expect.stringContaining("edit the title or the description"),
    });
  });

  test.each([
    ["neither GitHub Actions nor GitLab CI", () => ({}), []],
    ["the event of this run has none", () => push(first), []],
    ["GITHUB_EVENT_PATH", () => ({ GITHUB_ACTIONS: "true" }), []],
    ["merge_request_event", () => gitlab(), []],
    ["first 2700 characters", () => EVENTS.gitlab("x", "changelog: skip", "true"), []],
    ["first 2700 characters", () => EVENTS.gitlab("x", "changelog: skip".padEnd(2700), ""), []],
    ["--pull-request and a range cannot", pullRequest, ["HEAD~1.."]],
    ["--pull-request and --message cannot", pullRequest, ["--message", "-"]],
  ])("it cannot run, and says: %s", (text, env, args) => {
    expect(run(env(), args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(text),
    });
  });
});
