// The library and the command line must agree, because the one is built on the other.
const { check, generate, loadConfig, nextVersion, render } = require("mkchlog");
const { entry, repo, SKIP } = require("../support/repo");

test("check returns what check --format json prints", async () => {
  const project = repo();
  const first = project.commit("No block");
  project.commit(entry("X", "featrues".repeat(200)));
  for (const range of [undefined, `${first}..`]) {
    const { stdout } = project.mkchlog("check", "--format", "json", ...(range ? [range] : []));
    expect(await check({ cwd: project.dir, range })).toEqual(JSON.parse(stdout));
  }
  const config = { rules: { "missing-changelog": "off", "unknown-section": "warn" } };
  expect(await check({ cwd: project.dir, config })).toMatchObject({
    checked: 2,
    diagnostics: [{ rule: "unknown-section", severity: "warn" }],
  });
});

test("nextVersion is null until an entry calls for a release", async () => {
  const project = repo();
  project.add("Old");
  project.tag("v1.2.0");
  project.commit(SKIP);
  expect(await nextVersion({ cwd: project.dir })).toBeNull();
  project.add("New");
  expect(await nextVersion({ cwd: project.dir })).toBe("1.3.0");
  await expect(nextVersion({ cwd: project.dir, project: "x" })).rejects.toThrow("unknown project");
});

test("gen, preview and render all use the configuration's template", async () => {
  const project = repo({ config: "template: t/main.liquid" });
  project.write("t/main.liquid", "{% render 'part' %}");
  project.write("t/part.liquid", "> {{ releases[0].entries[0].title }}\n");
  project.add("Export");
  const cwd = project.sub("deep").dir;
  const [{ changelog }, config] = [await generate({ cwd }), await loadConfig({ cwd })];
  expect([project.out("gen"), project.out("preview"), render(changelog, { config })]).toEqual(
    Array(3).fill("> Export\n"),
  );
  expect(render(changelog, { config, style: "default" })).toBe("## New features\n\n* Export\n");
});

test("preview says that there are no commits", () => {
  expect(repo().mkchlog("preview")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("there are no commits yet"),
  });
});
