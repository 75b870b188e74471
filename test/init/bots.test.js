const { Folder, SKIP, repo } = require("../support/repo");

const BUMP = "Bump yaml from 2.8.0 to 2.8.1";

function checkPullRequest(project, env) {
  return project.mkchlogWith({ env }, "check", "--pull-request", "--format", "text");
}

function github(login) {
  const event = { pull_request: { number: 7, title: BUMP, user: { login, id: 1 } } };
  const path = new Folder().write("event.json", JSON.stringify(event));
  return { GITHUB_ACTIONS: "true", GITHUB_EVENT_PATH: path };
}

test.each([
  ["init", {}],
  ["install-hooks", {}],
  ["init", { ".commitlintrc.json": '{"rules":{"type-empty":[2,"never"]}}' }],
  ["init", { "cliff.toml": "[git]\nrequire_conventional = true\n" }],
])("after %s with %j, only a bot that writes code needs an entry", (command, files) => {
  const project = repo();
  for (const [name, text] of Object.entries(files)) project.write(name, text);
  project.commit("chore: start\n\nchangelog: skip");
  project.out(command);
  for (const name of ["dependabot[bot]", "renovate[bot]", "pre-commit-ci[bot]"]) {
    project.commit(BUMP, { author: `${name} <bot@example.com>` });
    expect(checkPullRequest(project, github(name)).status).toBe(0);
  }
  project.out("check");

  project.commit("Add print");
  project.commit("Add export", { author: "coder[bot] <bot@example.com>" });
  project.commit("Add import");
  for (const result of [
    project.mkchlog("check"),
    checkPullRequest(project, github("coder[bot]")),
  ]) {
    expect(result.status).toBe(1);
    expect(result.stdout).toContain('add "coder[bot]" to ignore.authors');
  }
});

test.each([
  ["Updater <bot@example.com>", 0],
  ["Ada <ada@example.com>", 1],
])("on GitLab, a merge request from %s ends with %i", (author, status) => {
  const project = repo({ config: { ignore: { authors: ["bot@example.com"] } } });
  const env = { GITLAB_CI: "true", CI_MERGE_REQUEST_TITLE: BUMP, CI_COMMIT_AUTHOR: author };
  expect(checkPullRequest(project, env).status).toBe(status);
});

test.each([
  [["A (#1)", "B (#2)", "Merged PR 3: C"], true],
  [["A (#1)", "B", "C"], false],
])("init suggests require: branch after %j: %s", (subjects, suggests) => {
  const project = repo();
  for (const message of [SKIP, ...subjects]) project.commit(message);
  expect(project.mkchlog("init").stderr.includes('"require: branch"')).toBe(suggests);
});
