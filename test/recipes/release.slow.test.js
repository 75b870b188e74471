const { repo, SKIP } = require("../support/repo");
const { serve } = require("../support/server");
const { BRANCH, Forge } = require("./forge");

let forge;
afterEach(() => forge.close());

function start(kind, files, tags, config = "inherit: none\n") {
  const project = repo({ config });
  for (const [name, text] of Object.entries(files)) project.write(name, text);
  project.git("add", ".");
  project.commit(SKIP);
  for (const name of tags) project.tag(name);
  forge = new Forge(kind, project);
  return project;
}

const onePackage = (kind) =>
  start(kind, { "pyproject.toml": '[project]\nname = "app"\nversion = "1.0.0"\n' }, ["v1.0.0"]);

function monorepo(kind, tags = ["core@1.0.0", "app@1.0.0"]) {
  const manifest = (fields) => JSON.stringify({ version: "1.0.0", ...fields });
  const files = {
    "package.json": JSON.stringify({ private: true, workspaces: ["p/*"] }),
    "p/core/package.json": manifest({ name: "core" }),
    "p/app/package.json": manifest({ name: "app", dependencies: { core: "1.0.0" } }),
    ...(tags.length > 1 && {
      "p/site/package.json": manifest({ name: "site", private: true }),
      "p/site/CHANGELOG.md": "# Changelog\n",
    }),
  };
  return start(kind, files, tags, { projects: { "*": { dirs: ["p/*"] } } });
}

const change = (name, title, section = "fixes") =>
  forge.project.commit(`${title}\n\nchangelog: ${section}`, { files: [`p/${name}/file`] });
const published = () => forge.releases.map(({ tag }) => tag);
const tip = () => forge.remote.git("rev-parse", BRANCH);

function editBranch(edit, ...flags) {
  const clone = forge.remote.clone("--branch", BRANCH);
  clone.write("CHANGELOG.md", edit(clone.read("CHANGELOG.md")));
  clone.git("commit", "-qa", ...(flags.length > 0 ? flags : ["-m", SKIP]));
  clone.git("push", "-qf");
}

describe.each(["github", "gitlab"])("on %s", (kind) => {
  test("one package is released twice, and nothing is pushed to main", async () => {
    const project = onePackage(kind);
    project.add('Open $(touch x) `touch x` "é" a\\b', { section: "fixes" });
    expect(project.tryGit("push", forge.remote.dir, "main").status).toBe(1);
    expect(await forge.push()).toEqual({
      released: false,
      releases: [],
      "pull-request": "request/1",
    });
    project.add("Export");
    await forge.push();
    expect(forge.requests).toMatchObject([
      {
        title: "Release 1.1.0",
        text: expect.stringMatching(/Export[^]*`touch x` "é" a\\+b[^]*\nRelease-Base: \w+$/),
      },
    ]);
    const commit = forge.merge();
    expect(project.mkchlog("check", "HEAD^..HEAD").status).toBe(0);
    project.add("Import");
    expect(await forge.push()).toEqual({
      released: true,
      releases: [{ project: null, version: "1.1.0", tag: "v1.1.0", preRelease: false }],
      "pull-request": "request/2",
    });
    expect(forge.remote.git("rev-parse", "v1.1.0^{}")).toBe(commit);
    forge.merge("merge");
    await forge.push();
    expect(await forge.push()).toEqual({ released: false, releases: [], "pull-request": "" });
    expect(forge.releases).toMatchObject([
      { tag: "v1.1.0", text: expect.stringContaining("Export") },
      { tag: "v1.2.0", text: expect.stringMatching(/^### .*\n\n. Import$/) },
    ]);
    expect(forge.remote.git("show", "v1.2.0:pyproject.toml")).toContain("1.2.0");
  });

  test("a monorepo is released twice, although the forge fails in between", async () => {
    monorepo(kind);
    change("core", "Export", "features");
    change("site", "New logo");
    await forge.push();
    expect(forge.open()[0].text).toMatch(/## site 1\.0\.1[^]*New logo/);
    forge.merge();
    expect(forge.project.mkchlog("check", "HEAD^..HEAD").status).toBe(0);
    forge.fails = (call) => call === "POST releases" && forge.releases.length === 1;
    expect(await forge.run("release")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("502"),
    });
    forge.fails = () => false;
    const tagsOf = ({ releases }) => releases.map(({ tag }) => tag).sort();
    expect(tagsOf(await forge.push())).toEqual(["app@1.0.1", "core@1.1.0"]);
    expect(forge.open()).toEqual([]);
    change("app", "Totals round");
    await forge.push();
    expect(forge.open()[0].text).not.toMatch(/logo|Requires/);
    forge.merge("merge");
    expect(tagsOf(await forge.push())).toEqual(["app@1.0.2"]);
    expect(published().sort()).toEqual(["app@1.0.1", "app@1.0.2", "core@1.1.0"]);
    expect(forge.tags().join()).not.toContain("site");
    expect(forge.releases.at(-1).text).toContain("Totals round");
  });

  test("an outdated release fails the checks, and is replaced if it is merged", async () => {
    const project = onePackage(kind);
    const base = project.add("Empty files open", { section: "fixes" });
    await forge.push();
    const options = {
      at: BRANCH,
      event: { pull_request: { head: { sha: tip() } } },
      env: {
        GITHUB_BASE_REF: "main",
        GITHUB_HEAD_REF: BRANCH,
        CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
        CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
      },
    };
    expect((await forge.run("squash", options)).status).toBe(0);
    project.add("Export");
    forge.sync();
    for (const name of ["", "squash"]) {
      const { status, stdout, stderr } = await forge.run(name, options);
      expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("outdated-release")]);
    }
    forge.merge();
    expect((await forge.push()).released).toBe(false);
    expect([forge.tags(), forge.open()[0].title]).toEqual([["v1.0.0"], "Release 1.1.0"]);
    forge.merge();
    await forge.push();
    expect(published()).toEqual(["v1.1.0"]);
  });

  test("the pull request is closed when its only entry is reverted", async () => {
    const project = onePackage(kind);
    project.add("Export");
    await forge.push();
    project.git("revert", "--no-edit", "HEAD");
    await forge.push();
    expect(forge.requests).toMatchObject([{ isOpen: false }]);
  });

  test("the squash check reads the description", async () => {
    onePackage(kind);
    const check = async (body) => {
      const event = { pull_request: { number: 12, title: "$(exit 1)", body } };
      const env = {
        CI_MERGE_REQUEST_IID: "12",
        CI_MERGE_REQUEST_TITLE: "$(exit 1)",
        CI_MERGE_REQUEST_DESCRIPTION: body,
      };
      return (await forge.run("squash", { event, env })).status;
    };
    expect([await check("## Why\r\n\r\nchangelog: skip"), await check("")]).toEqual([0, 1]);
  });
});

test("edits on the branch are kept, and a conflict leaves the branch alone", async () => {
  const project = onePackage("github");
  project.add("Empty files open", { section: "fixes" });
  project.add("Export");
  await forge.push();
  editBranch((text) => text.replace("Empty files open", "Opening works"));
  const edited = tip();
  await forge.push();
  expect(tip()).toBe(edited);
  project.add("Import");
  await forge.push();
  expect(forge.open()[0].text).toMatch(/Import[^]*Opening works/);
  const kept = tip();
  project.add("Totals round", { section: "fixes" });
  forge.sync();
  expect(await forge.run("release")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("do not fit"),
  });
  expect(tip()).toBe(kept);
  forge.open()[0].isOpen = false;
  await forge.push();
  editBranch((text) => `${text}\nThanks.\n`, "--amend", "--no-edit");
  expect((await forge.run("release")).stderr).toContain("was amended");
  expect(forge.remote.git("show", `${BRANCH}:CHANGELOG.md`)).toContain("Thanks.");
});

test("a run for an older commit leaves the pull request alone", async () => {
  const project = onePackage("github");
  const at = project.add("Export");
  project.add("Import");
  await forge.push();
  const before = tip();
  await forge.push({ at });
  expect([tip(), forge.open()[0].text]).toEqual([before, expect.stringContaining("Import")]);
});

test("another refusal of tag fails the job, also beside missing entries", async () => {
  const project = onePackage("github");
  project.add("Export");
  await forge.push();
  project.add("Import");
  forge.merge();
  project.git("checkout", "HEAD^", "--", "pyproject.toml");
  project.git("commit", "-q", "--amend", "--no-edit");
  forge.remote.git("update-ref", "refs/heads/main", "main^");
  forge.sync();
  expect(await forge.run("release")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("[stale-version]"),
  });
  expect([forge.tags(), forge.open()]).toEqual([["v1.0.0"], []]);
});

test("projects under one tag get one pre-release", async () => {
  monorepo("github", ["v1.0.0"]);
  change("core", "Export", "features");
  change("app", "Totals round");
  const inputs = { pre: "rc", run: 'echo "built$MKCHLOG_TOKEN" > p/core/file' };
  await forge.push({ inputs });
  forge.merge();
  expect((await forge.push({ inputs })).releases).toHaveLength(2);
  expect(forge.releases).toEqual([
    {
      tag: "v1.1.0-rc.0",
      prerelease: true,
      text: expect.stringMatching(/## app [^]*Totals[^]*## core [^]*Export/),
    },
  ]);
  expect([forge.open(), forge.project.read("p/core/file")]).toEqual([[], "built\n"]);
});

test.each([
  ["github", 4000],
  ["gitlab", 16000],
])("long notes are cut for %s, outside a code block", async (kind, count) => {
  const project = onePackage(kind);
  const code = "a line of code that fills the notes\n".repeat(count / 4);
  const text = `/close\n\n${`\`\`\`\n${code}\`\`\`\n\n`.repeat(4)}`;
  project.write("CHANGELOG.md", `# Changelog\n\n## Unreleased\n\n${text}`);
  project.git("add", ".");
  project.add("Export");
  await forge.push();
  const cut = /notes\n```\n\nThe notes are cut here\. \[.*\/commit\/\w{40}\)/;
  expect(forge.open()[0].text).toMatch(cut);
  expect(forge.open()[0].text).toMatch(kind === "gitlab" ? /^ \/close/m : /^\/close/m);
  forge.merge("merge");
  await forge.push();
  expect(forge.releases[0].text).toMatch(cut);
});

test.each([
  [{ inputs: { mode: "$(touch x)" } }, "mode must be"],
  [{ inputs: { pre: "$(touch x)" } }, "mkchlog release failed"],
  [{ inputs: { token: "" } }, "MKCHLOG_TOKEN is not set"],
  [{ inputs: { token: "wrong" } }, "the token must write"],
  [{ env: { GITHUB_REF: "refs/pull/1/merge" } }, "push to a branch"],
])("%j fails the job before it pushes", async (options, message) => {
  onePackage("github").add("Export");
  forge.sync();
  const { status, stdout, stderr, clone } = await forge.run("release", options);
  expect([status, stdout + stderr]).toEqual([2, expect.stringContaining(message)]);
  expect([clone.exists("x"), forge.remote.git("branch")]).toEqual([false, "* main"]);
});

test("git gets the job's token in place of the one that cloned", async () => {
  onePackage("github");
  const { url, seen } = await serve(() => [403]);
  const env = {
    GITHUB_SERVER_URL: url,
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `http.${url}/.extraheader`,
    GIT_CONFIG_VALUE_0: "AUTHORIZATION: basic other",
  };
  const { status, stderr } = await forge.run("release", { env });
  const login = btoa("x-access-token:secret");
  expect([status, seen[0].headers.authorization]).toEqual([2, `Basic ${login}`]);
  expect(stderr).not.toContain(login);
});

test("an entry of a project without tags is not lost when it is merged first", async () => {
  monorepo("github");
  change("site", "New logo");
  await forge.push();
  change("site", "New footer");
  forge.merge();
  expect((await forge.push()).released).toBe(false);
  expect(forge.open()).toMatchObject([{ text: expect.stringContaining("New footer") }]);
  forge.merge();
  await forge.push();
  expect([forge.open(), forge.project.read("p/site/CHANGELOG.md").match(/New \w+/g)]).toEqual([
    [],
    ["New footer", "New logo"],
  ]);
});
