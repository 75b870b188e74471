// Limits that Windows has, imitated.
const { preload } = require("../support/other-systems");
const { Folder, repo } = require("../support/repo");

describe("another program has the changelog open", () => {
  function insert(failures) {
    const project = repo();
    project.write("CHANGELOG.md", "# Changelog\n");
    project.add("One");
    project.tag("v1.0.0");
    preload(
      project,
      `let [left, rename] = [${failures}, fs.renameSync];
       fs.renameSync = (from, to) => {
         if (!to.endsWith("CHANGELOG.md") || left-- <= 0) return rename(from, to);
         throw Object.assign(new Error("refused"), { code: "EBUSY" });
       };`,
    );
    return { project, ...project.mkchlog("gen", "v1.0.0", "--insert") };
  }

  test("for a moment", () => {
    const { project, status } = insert(3);
    expect(status).toBe(0);
    expect(project.read("CHANGELOG.md")).toContain("One");
  });

  test("for longer", () => {
    const { project, status, stderr } = insert(Infinity);
    expect([status, stderr]).toEqual([2, expect.stringContaining("in use by another program")]);
    expect(project.read("CHANGELOG.md")).toBe("# Changelog\n");
    expect(project.git("status", "--porcelain")).toBe("?? CHANGELOG.md");
  });
});

describe("hundreds of paths, with a git that refuses a long command", () => {
  const PATHS = Array.from({ length: 400 }, (_, at) => `libraries/a-long-folder-name-${at}`);
  function limited(project) {
    const bin = new Folder();
    const real = bin.sh("command -v git").stdout.trim();
    bin.script("git", `all="$*"; [ \${#all} -lt 8191 ] && exec "${real}" "$@"`);
    project.env.PATH = `${bin.dir}:${process.env.PATH}`;
    return project;
  }

  test("in --path", () => {
    const project = repo();
    project.add("One", { files: [`${PATHS.at(-1)}/a.js`] });
    project.add("Two");
    expect(limited(project).titles(...PATHS.flatMap((path) => ["--path", path]))).toEqual(["One"]);
  });

  test("of submodules", () => {
    const project = repo({ config: { submodules: true } });
    const id = project.add("One");
    const input = PATHS.map((path) => `160000 ${id}\t${path}\n`).join("");
    project.must("git", ["update-index", "--index-info"], { input });
    project.add("Two");
    const { status, stderr } = limited(project).mkchlog("gen");
    expect([status, stderr]).toEqual([0, expect.stringContaining("submodule libraries/")]);
  });
});
