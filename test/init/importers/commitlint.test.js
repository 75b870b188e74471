const { validate } = require("mkchlog");
const { parse } = require("yaml");
const { repo } = require("../../support/repo");
const { inTerminal, KEYS } = require("../../support/terminal");

const CONVENTIONAL = { extends: ["@commitlint/config-conventional"] };
const FILE = ".commitlintrc.json";

function convert(settings, project = repo()) {
  project.write(FILE, JSON.stringify(settings));
  const { status, stderr } = project.mkchlog("init", "--from", FILE);
  expect(status).toBe(0);
  const config = parse(project.read(".mkchlog.yml"));
  const passes = (text) =>
    validate(text, config).diagnostics.every(({ severity }) => severity !== "error");
  return { stderr, config, passes };
}

test.each([
  [
    CONVENTIONAL,
    ["chore: x", "feat!: x", "fixup! x", "Revert it", "v1.2.3"],
    ["x", "fix: X", "wip: x", "fix: x."],
  ],
  [{ extends: "@commitlint/config-angular" }, ["fix(a): x"], ["chore: x", "feat!: x", "fix(A): x"]],
  [
    {
      ...CONVENTIONAL,
      rules: {
        "subject-case": [0],
        "type-enum": [2, "always", ["wip"]],
        "header-max-length": [2, "always", 9],
        "scope-empty": [1, "never"],
      },
    },
    ["wip: X"],
    ["fix: x", "wip: too long"],
  ],
  [{ rules: {} }, ["anything", "wip: x", "fix:x"], []],
  [
    {
      rules: { "type-empty": [2, "never"] },
      parserPreset: {
        parserOpts: {
          headerPattern: String.raw`^\[(\w+)\] (.+)$`,
          headerCorrespondence: ["type", "subject"],
        },
      },
    },
    ["[fix] x"],
    ["fix: x"],
  ],
])("gives the verdicts of %j", (settings, good, bad) => {
  expect([...good, ...bad].filter(convert(settings).passes)).toEqual(good);
});

test("names what it cannot convert", () => {
  const { stderr } = convert({
    extends: ["acme"],
    rules: { "body-case": [2, "always", "lower-case"], "type-enum": [2, "never", ["a"]], odd: 2 },
    parserPreset: "./parser.js",
    defaultIgnores: false,
    ignores: [null],
    plugins: ["acme"],
  });
  expect(stderr.match(/(?<=not carried over: )[\w.-]+/g)).toEqual([
    "extends",
    "rules.body-case",
    "rules.type-enum",
    "rules.odd",
    "parserPreset",
    "defaultIgnores",
    "ignores",
    "plugins",
  ]);
});

test.each([
  ["package.json", JSON.stringify({ name: "a", commitlint: CONVENTIONAL })],
  [".commitlintrc", "rules:\n  header-max-length: [2, always, 100]\n"],
])("reads %s", (name, text) => {
  const project = repo();
  project.write(name, text);
  project.out("init", "--from", name);
  expect(parse(project.read(".mkchlog.yml")).limits.subject).toBe(100);
});

test("never runs a JavaScript file, and takes its printed settings on stdin", () => {
  const project = repo();
  project.write("commitlint.config.js", 'require("fs").writeFileSync("ran", "")');
  const refused = project.mkchlog("init", "--from", "commitlint.config.js");
  expect(refused.status).toBe(2);
  expect(refused.stderr).toContain("--print-config json | mkchlog init --from -");
  expect(project.exists("ran")).toBe(false);

  const input = JSON.stringify({
    extends: ["acme"],
    formatter: "/a/node_modules/@commitlint/format/lib/index.js",
    plugins: {},
    rules: { "scope-enum": [2, "always", ["api"]] },
    helpUrl: "https://github.com/conventional-changelog/commitlint/#what-is-commitlint",
    prompt: {},
  });
  expect(project.mkchlogWith({ input }, "init", "--from", "-").stderr).not.toContain("not carried");
  expect(parse(project.read(".mkchlog.yml")).scopes).toEqual(["api"]);
});

test("old commits pass and keep their entries, and a new bad one fails", () => {
  const project = repo();
  for (const message of ["Start", "feat: Capital", "oops", "chore: Tidy."]) project.commit(message);
  convert(CONVENTIONAL, project);
  expect(project.mkchlog("check").status).toBe(0);
  expect(project.out("gen")).toContain("Capital");
  project.commit("feat: Another");
  expect(project.mkchlog("check").status).toBe(1);
});

describe("commitlint in the hook", () => {
  const call = "npx --no -- commitlint --edit $1";
  const lint = "pre-commit:\n  commands:\n    lint:\n      run: make\n";
  test.each([
    [".husky/commit-msg", `echo a\n${call}\necho b\n`, "echo a\necho b\n"],
    [
      "lefthook.yml",
      `commit-msg:\n  commands:\n    message:\n      run: npx commitlint --edit {1}\n${lint}`,
      lint,
    ],
    [
      "package.json",
      `{"simple-git-hooks": {"pre-commit": "make", "commit-msg": "${call}"}}`,
      '{"simple-git-hooks": {"pre-commit": "make"}}',
    ],
  ])("is taken out of %s on a terminal", async (file, before, after) => {
    const project = repo();
    project.write(file, before);
    project.write(FILE, JSON.stringify(CONVENTIONAL));
    await inTerminal(project, `init --from ${FILE}`, [["Take commitlint out", KEYS.enter]]);
    expect(project.read(file)).toBe(after);
  });

  test("is only named without a terminal", () => {
    const project = repo();
    project.write(".husky/commit-msg", `# commitlint\n${call}\n`);
    expect(convert(CONVENTIONAL, project).stderr).toContain(`.husky/commit-msg:2: ${call}`);
    expect(project.read(".husky/commit-msg")).toContain(call);
  });

  test.each([`${call} && make\n`, `if true; then\n${call}\nfi\n`])(
    "stays in %j",
    async (script) => {
      const project = repo();
      project.write(".husky/commit-msg", script);
      project.write(FILE, JSON.stringify(CONVENTIONAL));
      expect((await inTerminal(project, `init --from ${FILE}`)).screen).toContain("take it out of");
      expect(project.read(".husky/commit-msg")).toBe(script);
    },
  );
});
