const {
  check,
  generate,
  insertReleases,
  loadConfig,
  nextVersion,
  release,
  render,
  resolveConfig,
  validate,
} = require("mkchlog");
const core = require("mkchlog/core");
const { repo, SKIP } = require("../support/repo");

function released(config) {
  const app = repo({ config });
  app.add("Old");
  app.git("tag", "-a", "v1.0.0", "-m", "The first one");
  app.commit(SKIP);
  app.add("Export", { author: "Newcomer <newcomer@example.com>" });
  app.git("tag", "-a", "v1.1.0", "-m", "The second one");
  return app;
}

describe("check with custom rules", () => {
  const subjects = { id: "acme/subject", check: ({ subject }) => [{ message: subject }] };

  test.each(["v1.1.0", "v1.0.0..HEAD"])("reports in %s what validate does", async (range) => {
    const app = released({ rules: { "acme/subject": "warn" } });
    const [config, rules] = [await loadConfig({ cwd: app.dir }), [subjects]];
    const expected = ["HEAD", "HEAD~"].flatMap((name) => {
      const [sha, text] = ["%H", "%B"].map((part) =>
        app.git("log", "-1", `--format=${part}`, name).trim(),
      );
      return validate(text, config, { sha, rules }).diagnostics;
    });
    expect(expected).toMatchObject([{ severity: "warn" }, { severity: "warn" }]);
    expect((await check({ cwd: app.dir, range, rules })).diagnostics).toEqual(expected);
  });

  test("passes on what a rule throws", async () => {
    const rules = [{ id: "acme/broken", check: ({ missing }) => missing.length }];
    await expect(check({ cwd: released().dir, range: "HEAD", rules })).rejects.toThrow("length");
  });
});

describe("generate with render prints what gen prints", () => {
  let app, changelog;
  beforeAll(async () => {
    app = released();
    ({ changelog } = await generate({ cwd: app.dir, all: true }));
  });

  test.each([
    ["{{ release.message }}", /The second one\s+The first one/],
    ["{{ release.commitCount }} {{ release.sha }}", /^2 \w{40}/],
    ["{{ release.previous.commitDate }}", /^\d{4}-/],
    ["{{ release.contributors | map: 'isFirstTime' | first }}", /^true/],
    ["{% assign key = 'mess' | append: 'age' %}{{ release[key] }}", /The second one/],
    ["{{ release.previous | json }}", /"sha":"\w{40}"/],
  ])("with %s", (body, expected) => {
    const template = `{% for release in releases %}${body}\n{% endfor %}`;
    const printed = app.out("gen", "--all", "--template", app.write("notes.liquid", template));
    expect(printed).toMatch(expected);
    expect(render(changelog, { template })).toBe(printed);
  });

  test.each([{ format: "json" }, { format: "text" }, { style: "git-cliff" }, { style: "default" }])(
    "with %j",
    (options) => {
      const [[name, value]] = Object.entries(options);
      expect(render(changelog, options)).toBe(app.out("gen", "--all", `--${name}`, value));
    },
  );
});

test("errors name options, and not flags", async () => {
  const app = released();
  const cwd = app.dir;
  const textOf = (job) => job.then(String, ({ message, hint }) => `${message}\n${hint}`);
  const texts = [
    await textOf(generate({ cwd, all: true, latest: true })),
    await textOf(generate({ cwd, release: "auto" })),
    await textOf(release({ cwd, edit: true, dryRun: true })),
    await textOf(release({ cwd, version: "1.0.0", dryRun: true })),
    await textOf(release({ cwd, run: "" })),
  ];
  app.add("Import");
  texts.push(
    await textOf(generate({ cwd }).then(({ changelog }) => insertReleases("", changelog))),
  );
  expect(texts).toEqual(
    [
      '"all" and "latest"',
      "release: VERSION",
      '"dryRun"',
      '"version"',
      '"run"',
      'release: "auto"',
    ].map((part) => expect.stringContaining(part)),
  );
  expect(texts.join("\n")).not.toContain("--");
});

describe.each([
  ["JSON", (config) => JSON.parse(JSON.stringify(config))],
  ["structuredClone", (config) => structuredClone(config)],
])("a configuration that went through %s", (_, clone) => {
  let app, config;
  beforeAll(async () => {
    app = repo();
    app.write("packages/api/package.json", '{"name": "@team/api", "version": "1.0.0"}');
    app.write(
      ".mkchlog.yml",
      `sections: {features: New, 2: Second, 1: First}
scopes: {ui: UI, 3: Three}
projects: {all: {dirs: [packages/*]}, 7: {dirs: [seven], tag-pattern: ^seven-}}
ignore: {authors: [Bot], messages: [^WIP]}
overrides: {abcdef1: skip}
bump: {first-version: 0.5.0}
`,
    );
    app.add("Export", { files: ["packages/api/index.js"] });
    config = await loadConfig({ cwd: app.dir });
  });
  const ordered = ({ sections, scopes, projects }) => [
    sections.map(({ id }) => id),
    [...scopes.keys()],
    projects.list.map(({ name }) => name),
  ];

  test.each([resolveConfig, core.resolveConfig])("is resolved to the same (%#)", (resolve) => {
    const again = resolve(clone(resolve(clone(config))));
    expect(again).toEqual(config);
    expect(ordered(again)).toEqual([
      ["features", "2", "1"],
      ["ui", "3"],
      ["api", "7"],
    ]);
  });

  test("keeps its patterns, authors and overrides", () => {
    const isValid = (text, options) => core.validate(text, clone(config), options).valid;
    expect(isValid("Tidy")).toBe(false);
    expect(isValid("WIP")).toBe(true);
    expect(isValid("Tidy", { author: { name: "bot", email: "" } })).toBe(true);
    expect(isValid("Tidy\n\n(cherry picked from commit abcdef1234)")).toBe(true);
  });

  test("keeps the changes of a copy, made before or after", () => {
    const before = resolveConfig({ ...config, sections: config.sections.slice(0, 1) });
    const after = resolveConfig({ ...clone(before), inherit: "all" });
    expect([after.sections.length, after.inherit, after.file]).toEqual([1, "all", config.file]);
    expect(resolveConfig(clone({ ...config, sections: { ux: "UX" } })).sections).toMatchObject([
      { id: "ux" },
    ]);
  });

  test("says so if a new wildcard has no files to match", () => {
    const projects = { all: { dirs: ["apps/*"] } };
    expect(() => resolveConfig({ ...clone(config), projects })).toThrow("needs the files");
  });

  test("serves a function that reads the repository", async () => {
    const options = { cwd: app.dir, project: "api" };
    expect(await nextVersion({ ...options, config: clone(config) })).toBe(
      await nextVersion(options),
    );
  });
});

test("the main entry stops a slow pattern in a template", () => {
  const template = `{{ "${"a".repeat(60)}!" | matches: "^(a+)+$" }}`;
  expect(() => render(core.buildChangelog([]), { template })).toThrow("takes too long");
});
