const fs = require("node:fs");
const { join } = require("node:path");
const { examples, PAGES, readPage } = require("../support/docs");
const { Folder, repo, ROOT, SKIP } = require("../support/repo");
const { testWith } = require("../support/tools");
const { ACTION, Forge, recipe } = require("./forge");

testWith("actionlint")("actionlint accepts our workflows and those of the docs", () => {
  const project = repo();
  fs.cpSync(join(ROOT, ".github"), project.path(".github"), { recursive: true });
  // It checks inputs and outputs only for an action in the same repository.
  project.write("action/action.yml", readPage("action.yml"));
  const kinds = new Set(
    PAGES.flatMap((page) => readPage(page).match(/(?<=^```)yaml github.*/gm) ?? []),
  );
  const workflows = [...kinds].flatMap(examples);
  expect(workflows.length).toBeGreaterThan(2);
  for (const [at, [, code]] of workflows.entries())
    project.write(
      `.github/workflows/${at}.yml`,
      code.replaceAll("OWNER/mkchlog@COMMIT", "./action"),
    );
  expect(project.run("actionlint")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("no script of the action has an expression", () => {
  expect(ACTION.runs.steps.filter(({ run }) => run.includes("${{"))).toEqual([]);
});

test("the action builds itself, and checks a merge group of a project without package.json", async () => {
  const [project, copy] = [repo(), new Folder()];
  const base_sha = project.commit(SKIP);
  const head_sha = project.commit("Export\n\nchangelog: featrues");
  const forge = new Forge("github", project);
  for (const name of new Folder(ROOT)
    .must("git", ["ls-files", "-z", ":!test"])
    .split("\0")
    .filter(Boolean))
    fs.cpSync(join(ROOT, name), copy.path(name));
  forge.actionPath = copy.dir;
  const env = {
    GITHUB_EVENT_NAME: "merge_group",
    NODE_EXTRA_CA_CERTS: process.env.MKCHLOG_TEST_CA_CERTS,
    npm_config_prefer_offline: "true",
  };
  try {
    for (const name of ["", "squash"]) {
      expect(JSON.stringify(recipe(`github${name && `-${name}`}`).on)).toContain("merge_group");
      expect(
        await forge.run(name, { env, event: { merge_group: { base_sha, head_sha } } }),
      ).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/^::error.*featrues/),
      });
    }
  } finally {
    forge.close();
  }
}, 300_000);
