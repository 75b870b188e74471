const { parse } = require("yaml");
const { examples } = require("../support/docs");
const { BIN, repo } = require("../support/repo");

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

/** Runs a job's commands in a clone. */
function runJob(clone, commands, env) {
  clone.script("node_modules/.bin/mkchlog", `exec node "${BIN}" "$@"`);
  const script = commands.filter((command) => command !== "npm ci").join("\n");
  return clone.sh(`set -e\n${script}`, { env });
}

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
