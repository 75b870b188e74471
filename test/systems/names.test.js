// Windows and macOS open a folder under several spellings. A link gives it a second one here.
const fs = require("node:fs");
const { preload } = require("../support/other-systems");
const { repo, SKIP } = require("../support/repo");
const { ALL, change, release, workspace } = require("../support/workspace");

describe("the folder is Web, and the shell is in web", () => {
  function inWeb(settings = { sections: { features: "Features" } }) {
    const project = repo();
    project.write("Web/.mkchlog.yml", JSON.stringify(settings));
    project.write("Web/package.json", "{}");
    fs.symlinkSync("Web", project.path("web"));
    project.write(".git/info/exclude", "/web\n");
    const typed = JSON.stringify(project.path("web"));
    preload(
      project,
      `const [cwd, real] = [process.cwd.bind(process), fs.realpathSync];
       const asTyped = (path) => path.replace(real.native(${typed}), ${typed});
       process.cwd = () => asTyped(cwd());
       fs.realpathSync = Object.assign((path) => path.startsWith(${typed}) ? path : real(path), real);`,
    );
    return { project, web: project.sub("web") };
  }

  test("the committed hooks name Web, also those that an earlier release wrote", () => {
    const { project, web } = inWeb();
    web.out("install-hooks");
    const hook = project.read("Web/.husky/commit-msg");
    expect(hook).toContain("mkchlog_project=Web;");
    expect(project.git("config", "core.hooksPath")).toBe("Web/.husky/_");
    project.write("Web/.husky/commit-msg", hook.replace("=Web;", "=web;"));
    web.out("install-hooks");
    expect(project.read("Web/.husky/commit-msg")).toBe(hook);
  });

  test("an entry belongs to the project of its files", () => {
    const { project, web } = inWeb({ projects: { api: { dirs: ["api"] } } });
    project.add("One", { files: ["Web/api/a.js"] });
    expect(web.titles("--project", "api")).toEqual(["One"]);
  });
});

describe("an accent", () => {
  const [NFC, NFD] = ["NFC", "NFD"].map((form) => "café".normalize(form));

  test.each([
    [NFC, NFD],
    [NFD, NFC],
  ])("is the same in the settings and in git, however it is stored", (written, stored) => {
    const own = { dirs: [written], "exclude-paths": [`${written}/docs`] };
    const project = repo({ config: { projects: { [written]: own } } });
    project.add("One", { files: [`${stored}/a.js`] });
    project.add("Two", { files: [`${stored}/docs/a.md`] });
    expect(project.titles("--project", stored)).toEqual(["One"]);
  });

  test.each([
    ["a *", ALL],
    [
      "its folder",
      { projects: { [NFC]: { dirs: [`packages/${NFC}`] }, app: { dirs: ["packages/app"] } } },
    ],
  ])("that macOS lists decomposed is released, in a project named by %s", (_, config) => {
    const packages = { [NFC]: {}, app: { dependencies: { [`@acme/${NFC}`]: "1.0.0" } } };
    const made = workspace(packages, { config });
    change(made, NFC, "features", "One");
    fs.symlinkSync(NFC, made.path("packages", NFD));
    made.write(".git/info/exclude", `${NFD}\n`);
    preload(
      made,
      `const { readdirSync, realpathSync: { native } } = fs;
       fs.realpathSync.native = (path) => native(path).normalize("NFD");
       fs.readdirSync = (...args) => readdirSync(...args).flatMap((one) => {
         if ((one.name ?? one) === "${NFD}") return [];
         return one.name ? Object.assign(one, { name: one.name.normalize("NFD") }) : one.normalize("NFD");
       });`,
    );
    expect(made.titles("--project", NFC)).toEqual(["One"]);
    expect(release(made).sort()).toEqual(["app@1.0.1", `${NFC}@1.1.0`]);
    expect(made.git("show", `HEAD:packages/${NFC}/CHANGELOG.md`)).toContain("One");
    expect(made.git("status", "--porcelain")).toBe("");
  });

  test("that is decomposed in git too, as on Linux, is released", () => {
    const made = workspace({ [NFD]: {} }, { config: ALL, tags: [`${NFC}@1.0.0`] });
    change(made, NFD, "features", "One");
    expect(release(made)).toEqual([`${NFC}@1.1.0`]);
    expect(made.git("show", `HEAD:packages/${NFD}/CHANGELOG.md`)).toContain("One");
  });
});

describe("a .gitattributes in the hooks folder", () => {
  test.each(["* text=auto eol=crlf\n", "*.md text\r\n", "*.sh text eol=lf"])(
    "with %j gets LF for the hooks, and comes back as it was",
    (rules) => {
      const project = repo();
      project.write("package.json", "{}");
      project.write(".husky/.gitattributes", rules);
      project.out("install-hooks");
      const installed = project.read(".husky/.gitattributes");
      project.out("install-hooks");
      expect(project.read(".husky/.gitattributes")).toBe(installed);
      project.git("add", ".");
      project.commit(SKIP);
      const clone = project.clone("-c", "core.autocrlf=true");
      for (const name of ["commit-msg", "prepare-commit-msg", "pre-push", "mkchlog/launch.sh"])
        expect(clone.read(`.husky/${name}`)).not.toContain("\r");
      project.out("uninstall-hooks");
      expect(project.read(".husky/.gitattributes")).toBe(rules);
    },
  );

  test("without our lines is no problem for doctor while the hooks work", () => {
    const project = repo();
    project.write("package.json", "{}");
    project.out("install-hooks");
    project.write(".husky/.gitattributes", "*.md text\n");
    expect(project.mkchlog("doctor")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("To update them"),
    });
  });
});
