const { parse } = require("yaml");
const { examples } = require("../support/docs");
const { BIN, Folder, repo } = require("../support/repo");

const recipe = (name) => parse(examples(`yaml ${name}`)[0][1]);
const runsOf = ({ steps }) => steps.flatMap(({ run }) => run ?? []);

function published() {
  const project = repo();
  project.write("package.json", '{ "name": "app", "version": "1.0.0" }\n');
  project.git("add", ".");
  project.add("First");
  project.tag("v1.0.0", "2026-02-03T12:00:00Z");
  const remote = project.addRemote();
  project.git("push", "-q", "--tags", "origin", "main");
  return { project, remote };
}

/** Runs a job's commands in a clone. `gh` and `curl` only record their arguments. */
function runJob(clone, commands, env) {
  const bin = new Folder();
  for (const name of ["gh", "curl"]) bin.script(name, 'echo "$@" > published');
  clone.script("node_modules/.bin/mkchlog", `exec node "${BIN}" "$@"`);
  const script = commands.filter((command) => command !== "npm ci").join("\n");
  return clone.sh(`set -e\n${script}`, { env: { PATH: `${bin.dir}:${process.env.PATH}`, ...env } });
}

const GITLAB = {
  CI_COMMIT_BRANCH: "main",
  CI_API_V4_URL: "api",
  CI_PROJECT_ID: "7",
  CI_JOB_TOKEN: "token",
  GITLAB_USER_NAME: "Maintainer",
  GITLAB_USER_EMAIL: "maintainer@example.com",
};

describe.each([
  ["GitHub", runsOf(recipe("github-release").jobs.release), {}, /^release create v1\.1\.0 /],
  [
    "GitLab",
    recipe("gitlab-release").release.script,
    GITLAB,
    /tag_name=v1\.1\.0 .* api\/projects\/7\/releases/,
  ],
])("the %s release job", (forge, commands, env, call) => {
  function checkOut(remote) {
    const clone = remote.clone();
    if (forge === "GitLab") clone.git("switch", "-q", "--detach");
    return clone;
  }

  test("pushes the commit and an annotated tag, and publishes the notes", () => {
    const { project, remote } = published();
    project.add("Export");
    project.git("push", "-q", "origin", "main");
    const clone = checkOut(remote);
    expect(runJob(clone, commands, env)).toMatchObject({ status: 0 });
    expect(remote.git("describe", "--exact-match", "main")).toBe("v1.1.0");
    expect(remote.git("show", "main:CHANGELOG.md")).toContain("- Export");
    expect(clone.read("release-notes.md")).toContain("- Export");
    expect(clone.read("published")).toMatch(call);
  });

  test.each([
    ["there is nothing to release", []],
    ["the branch has moved on", ["Export"]],
  ])("publishes nothing if %s", (_, titles) => {
    const { project, remote } = published();
    for (const title of titles) project.add(title);
    project.git("push", "-q", "origin", "main");
    const clone = checkOut(remote);
    project.add("Later");
    project.git("push", "-q", "origin", "main");
    expect(runJob(clone, commands, env).status).toBe(1);
    expect([remote.git("tag"), clone.exists("published")]).toEqual(["v1.0.0", false]);
  });
});

test("a job that a tag starts gets the tag's date back", () => {
  const clone = published().remote.clone();
  const date = () => clone.changelog("v1.0.0").releases[0].date;
  // This is the second fetch of actions/checkout.
  clone.git("fetch", "-q", "--no-tags", "origin", `+${clone.head()}:refs/tags/v1.0.0`);
  expect(date()).toMatch(/^2026-01-01/);
  const env = { GITHUB_REF: "refs/tags/v1.0.0", GITHUB_REF_NAME: "v1.0.0" };
  expect(runJob(clone, runsOf(recipe("github-tag").jobs.notes), env)).toMatchObject({ status: 0 });
  expect(date()).toMatch(/^2026-02-03/);
  expect(clone.read("release-notes.md")).toContain("2026-02-03");
});
