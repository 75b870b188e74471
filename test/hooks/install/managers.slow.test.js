const fs = require("node:fs");
const { examples } = require("../../support/docs");
const { expectRejected, expectSetUpWorks } = require("../../support/hook-scenario");
const { BIN, Folder, repo, ROOT, SKIP } = require("../../support/repo");
const { linkPackages, npmTool, testWith } = require("../../support/tools");

const LEFTHOOK = "lefthook@2";
const SIMPLE = "simple-git-hooks@2";
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

/** What `npm install` does with these packages. */
function setUp(project, spec) {
  linkPackages(project, ROOT, npmTool(spec).dir);
  const name = spec.replace(/@.*/, "");
  project.must(project.path("node_modules/.bin", name), name === "lefthook" ? ["install"] : []);
}

function projectWith(spec, files, options) {
  const project = repo({ config: "sections: { features: Features }\n", ...options });
  const all = { ".gitignore": "node_modules\n", "package.json": json({ name: "app" }), ...files };
  for (const [name, text] of Object.entries(all)) project.write(name, Buffer.from(text, "latin1"));
  project.git("add", ".");
  project.commit(SKIP);
  project.addRemote();
  project.git("push", "-qu", "origin", "main");
  setUp(project, spec);
  return project;
}

/** A teammate has no record of the install, and must still get every byte back. */
function expectRoundTrip(spec, file, text) {
  const project = projectWith(spec, { [file]: text });
  const before = project.head();
  project.out("install-hooks");
  expect(project.out("install-hooks")).toBe("");
  expectRejected(project.tryCommit("No block"));
  project.git("add", ".");
  project.commit(SKIP);
  const teammate = project.clone();
  teammate.out("uninstall-hooks");
  teammate.git("add", ".");
  expect(teammate.git("diff", "--cached", before)).toBe("");
}

describe("lefthook", () => {
  test.each([
    [LEFTHOOK, (run) => `commit-msg:\n  jobs:\n    - run: ${run} # theirs\n`],
    ["lefthook@1", (run) => `commit-msg:\n  commands:\n    other:\n      run: ${run}\n`],
  ])("%s passes the scenario", (spec, settings) => {
    expectSetUpWorks({
      create(project, otherHook) {
        project.write("package.json", json({ name: "app" }));
        project.write("lefthook.yml", settings(otherHook));
      },
      setUpClone: (clone) => setUp(clone, spec),
    });
  });

  test.each([
    ["lefthook.yml", "# Only comments\n#\n# pre-push:\n"],
    ["lefthook.yaml", "\xEF\xBB\xBFcolors: false\r\npre-push: # later\r\n#  jobs:\r\n"],
    [
      ".lefthook.yml",
      "source_dir: tools\npre-push:\n    jobs:\n    - run: |\n        true\n\n# End",
    ],
    [".config/lefthook.yml", "pre-push: { scripts: { a.sh: { runner: sh } } } # caf\xC3\xA9\n"],
    ["lefthook.json", json({ "pre-push": { commands: { a: { run: "true" } } } })],
    [".lefthook.jsonc", '{ // Hooks\n  "pre-push": { /* a, b */ "parallel": true } // End\n}\n'],
    [".config/lefthook.toml", '# Hooks\n[[pre-push.jobs]]\nrun = "true" # theirs\n'],
  ])("%s comes back to the byte", (file, text) => expectRoundTrip(LEFTHOOK, file, text));

  test("a push that changes no file is checked, and both jobs get the refs", () => {
    const project = projectWith(LEFTHOOK, {
      "lefthook.yml": "pre-push:\n  jobs:\n    - { run: cat >.git/refs.log, use_stdin: true }\n",
    });
    project.out("install-hooks");
    project.commit("No block");
    expectRejected(project.tryGit("push"));
    const id = project.commit(SKIP, { files: ["a"] });
    expectRejected(project.tryGit("push"));
    expect(project.read(".git/refs.log")).toContain(id);
  });

  test("the editor gets the skeleton, in a worktree whose path has spaces", () => {
    const project = projectWith(LEFTHOOK, { "lefthook.yml": "colors: false\n" }, { name: "a b" });
    project.out("install-hooks");
    project.git("add", ".");
    project.commit(SKIP);
    project.git("worktree", "add", "-q", "--detach", "../c d");
    const result = project.sub("../c d").editCommit("No block");
    expectRejected(result);
    expect(result.seen).toContain("Sections:");
  });

  test("an alias is not edited: the lines are printed", () => {
    const text = "pre-commit: &all\n  jobs: [{ run: 'true' }]\npre-push: *all\n";
    const project = projectWith(LEFTHOOK, { "lefthook.yml": text });
    expect(project.mkchlog("install-hooks")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("use_stdin: true"),
    });
    expect(project.read("lefthook.yml")).toBe(text);
  });
});

describe("simple-git-hooks", () => {
  test("passes the scenario", () => {
    expectSetUpWorks({
      create: (project, otherHook) =>
        project.write("package.json", json({ "simple-git-hooks": { "commit-msg": otherHook } })),
      setUpClone: (clone) => setUp(clone, SIMPLE),
    });
  });

  test.each([
    ["package.json", '{\n\t"author": "Ren\xE9",\n\t"simple-git-hooks": {}\n}'],
    ["package.json", '{"scripts":{"pre-push":"x"},"simple-git-hooks":{"pre-push":"\\u0074rue"}}'],
    [".simple-git-hooks.json", '{\r\n  "pre-commit": "true"\r\n}\r\n'],
    ["simple-git-hooks.json", '{ "commit-msg": "exit 0" }'],
  ])("%s comes back to the byte", (file, text) => expectRoundTrip(SIMPLE, file, text));

  test("the user's pre-push gets the refs, and a hook outside the settings stays", () => {
    const settings = json({ "pre-push": "cat >.git/refs.log" });
    const project = projectWith(SIMPLE, { "simple-git-hooks.json": settings });
    project.script(".git/hooks/post-merge", "true");
    project.out("install-hooks");
    expect(project.exists(".git/hooks/post-merge")).toBe(true);
    const id = project.commit(SKIP);
    project.git("push");
    expect(project.read(".git/refs.log")).toContain(id);
    project.commit("No block");
    expectRejected(project.tryGit("push"));
  });

  test("a hook that it would replace stops the install", () => {
    const project = projectWith(SIMPLE, { "simple-git-hooks.json": "{}" });
    project.script(".git/hooks/commit-msg", "true");
    expect(project.mkchlog("install-hooks").stderr).toContain(
      "would replace .git/hooks/commit-msg",
    );
    expect(project.git("status", "--porcelain")).toBe("");
  });

  test("a JavaScript file is neither run nor edited, and the printed lines work", () => {
    const file = ".simple-git-hooks.cjs";
    const project = projectWith(SIMPLE, { [file]: "module.exports = {};" });
    project.write(file, 'require("node:fs").writeFileSync("ran", "");');
    const { status, stderr } = project.mkchlog("install-hooks");
    expect([status, project.exists("ran")]).toEqual([2, false]);
    project.write(file, `module.exports = {${stderr.match(/"[\w-]+": .*/g).join("\n")}};`);
    expect(project.mkchlog("install-hooks").stderr).toContain("npx simple-git-hooks");
    setUp(project, SIMPLE);
    expectRejected(project.tryCommit("No block"));
    expect(project.tryCommit(SKIP).status).toBe(0);
  });
});

describe.each([
  [LEFTHOOK, "lefthook.yml", "pre-commit:\n  jobs: [{ run: touch .git/ran }]\n"],
  [SIMPLE, "package.json", json({ "simple-git-hooks": { "pre-commit": "touch .git/ran" } })],
])("beside %s", (spec, file, text) => {
  test.each(["--husky", "--plain"])("hooks from %s move to the manager", (mode) => {
    const project = projectWith(spec, { [file]: text });
    project.remove(".git/hooks");
    project.out("install-hooks", mode);
    project.out("install-hooks");
    expect(project.exists(".husky")).toBe(false);
    expect(project.read("package.json")).not.toContain('"prepare"');
    project.git("add", project.write("a", ""));
    expectRejected(project.tryCommit("No block"));
    expect(project.exists(".git/ran")).toBe(true);
    setUp(project, spec);
    expectRejected(project.tryCommit("No block"));
  });

  test("doctor tells a teammate who had husky what to run", () => {
    const owner = projectWith(spec, { [file]: text });
    const commitAll = () => owner.git("add", ".") + owner.commit(SKIP);
    owner.out("install-hooks", "--husky");
    commitAll();
    const teammate = owner.clone();
    linkPackages(teammate, ROOT, npmTool(spec).dir);
    teammate.out("install-hooks", "--husky", "--clone-only");
    owner.out("install-hooks");
    commitAll();
    teammate.git("pull", "-q");
    expect(teammate.mkchlog("doctor").stdout).toContain("mkchlog install-hooks");
    teammate.out("install-hooks");
    expect(teammate.exists(".husky")).toBe(false);
    expectRejected(teammate.tryCommit("No block"));
    expect(teammate.mkchlog("doctor")).toMatchObject({ status: 0 });
  });
});

describe("pre-commit", () => {
  const FILE = ".pre-commit-config.yaml";

  testWith("pre-commit").each([
    ["global/bin", "pre-push"],
    ["node_modules/.bin", "pre-push"],
    // Earlier releases printed this name.
    ["global/bin", "push"],
  ])("the printed lines work, with mkchlog in %s and the stage %s", (folder, stage) => {
    const project = repo();
    project.write(".git/info/exclude", "global\nnode_modules\n");
    fs.mkdirSync(project.path(folder), { recursive: true });
    fs.symlinkSync(BIN, project.path(`${folder}/mkchlog`));
    project.env = { ...project.env, PRE_COMMIT_HOME: new Folder().dir };
    if (folder === "global/bin") project.env.PATH = `${project.path(folder)}:${process.env.PATH}`;
    project.write(FILE, "repos: []\n");
    const { stderr } = project.mkchlog("install-hooks");
    const [lines] = /^default_install_hook_types.*\nrepos:\n(?: .*\n)+/m.exec(stderr);
    project.write(FILE, lines.replace("[pre-push]", `[${stage}]`));
    project.out("install-hooks");
    project.git("add", ".");

    const rejected = project.tryCommit("No block");
    expect(rejected.status).toBe(1);
    expect(rejected.stderr.includes("deprecated stage")).toBe(stage === "push");
    expect(rejected.stderr).toMatch(/mkchlog commit-msg\.+Failed/);
    expect(rejected.stderr.match(/\[missing-changelog]/g)).toHaveLength(1);
    expect(project.editCommit("No block").seen).toContain("Sections:");
    expect(project.tryCommit(SKIP).status).toBe(0);

    project.addRemote();
    project.git("push", "origin", "main");
    project.git("commit", "--allow-empty", "--no-verify", "-m", "No block");
    const pushed = project.tryGit("push", "origin", "main");
    expect(pushed.status).toBe(1);
    expect(pushed.stdout + pushed.stderr).toContain("[missing-changelog]");
  });

  testWith("pre-commit")(
    "builds mkchlog from its repository, and passes the scenario",
    () => {
      const source = repo();
      const parts = [
        "bin",
        "hooks",
        "schema",
        "scripts",
        "src",
        ".npmrc",
        ".pre-commit-hooks.yaml",
      ];
      for (const name of [...parts, "package.json", "package-lock.json", "tsconfig.json"])
        fs.cpSync(`${ROOT}/${name}`, source.path(name), { recursive: true });
      fs.cpSync(`${ROOT}/.gitignore`, source.path(".gitignore"));
      source.git("add", ".");
      const own = examples("yaml pre-commit")[1][1]
        .replace("URL_OR_PATH", source.dir)
        .replace("COMMIT_OR_TAG", source.commit(SKIP));
      // Pre-commit changes the prefix of npm, which hides the global settings. They may name a mirror.
      const registry = source.must("npm", ["config", "get", "registry"]).trim();
      const env = { PRE_COMMIT_HOME: new Folder().dir, npm_config_prefer_offline: "true" };
      const npmEnv = {
        npm_config_registry: registry,
        NODE_EXTRA_CA_CERTS: process.env.MKCHLOG_TEST_CA_CERTS,
      };

      let other;
      const { teammate } = expectSetUpWorks({
        env,
        create(project, otherHook) {
          const hook = `{ id: other, name: other, language: system, entry: ${otherHook}, stages: [pre-commit] }`;
          other = `  - { repo: local, hooks: [${hook}] }\n`;
          project.write(FILE, `repos:\n${other}`);
        },
        setUpClone: (clone) => clone.must("pre-commit", ["install"]),
        install(owner) {
          owner.write(FILE, own + other);
          owner.out("install-hooks");
          expect(owner.must("pre-commit", ["install-hooks"], { env: npmEnv })).not.toMatch(/WARN/);
        },
        uninstall(owner) {
          owner.must("pre-commit", ["uninstall"]);
          owner.git("add", owner.write(FILE, `repos:\n${other}`));
          owner.must("pre-commit", ["install"]);
          owner.out("uninstall-hooks");
        },
      });
      expect(teammate.editCommit("No block").seen).toContain("Sections:");
    },
    600_000,
  );
});
