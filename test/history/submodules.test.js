const { repo } = require("../support/repo");

const SETTINGS = { conventions: ["conventional"], submodules: true };

/** v1.0.0 adds the submodule with one commit. An unreleased commit brings in two more. */
function withSubmodule(settings = SETTINGS) {
  const [project, origin] = [repo(), repo()];
  project.config(settings);
  origin.commit("fix: first");
  project.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", origin.dir, "my lib");
  project.commit("chore: add the library");
  project.tag("v1.0.0");
  const library = project.sub("my lib");
  library.commit("feat: second");
  library.commit("Not conventional");
  update(project);
  project.commit("fix: own", { files: ["own.txt"] });
  return { project, library };
}

function update(project) {
  project.git("add", "my lib");
  project.commit("chore: update the library");
}

const entriesOf = ({ sections }) => sections.flatMap(({ entries }) => entries);
const titles = (project, ...args) =>
  project.changelog(...args).releases.map((one) => entriesOf(one).map(({ title }) => title));

test("a submodule's commits are in the release that brought them in", () => {
  const { project } = withSubmodule();
  expect(titles(project, "--all")).toEqual([["second", "own"], ["first"]]);
  expect(titles(project)).toEqual([["second", "own"]]);
  expect(titles(project, "--path", "own.txt")).toEqual([["own"]]);
  expect(project.out("next-version").trim()).toBe("1.1.0");
  expect(project.mkchlog("gen", "--all", "--strict").status).toBe(0);
});

test("those that cannot be used are named", () => {
  const { project, library } = withSubmodule();
  const misspelt = library.commit("faet: third").slice(0, 7);
  const without = library.git("rev-parse", "--short=7", "HEAD~");
  update(project);
  expect(project.mkchlog("gen", "--strict")).toMatchObject({
    status: 0,
    stderr: `2 commits of the submodule my lib could not be used: ${misspelt}, ${without}\n`,
  });
});

test("they are left out by default", () => {
  expect(titles(withSubmodule({ conventions: ["conventional"] }).project)).toEqual([["own"]]);
});

test("they get no link into this repository", () => {
  const { project } = withSubmodule();
  project.git("remote", "add", "origin", "https://github.com/o/r");
  const urls = entriesOf(project.changelog().releases[0]).map(({ commit }) => commit.url);
  expect(urls).toEqual([null, `https://github.com/o/r/commit/${project.head()}`]);
});

test("a submodule that is set back and forth lists each commit once", () => {
  const { project, library } = withSubmodule({ ...SETTINGS, "keep-duplicates": true });
  const newest = library.head();
  for (const target of ["HEAD~2", newest]) {
    library.git("checkout", "-q", target);
    update(project);
  }
  expect(titles(project)).toEqual([["second", "own"]]);
});

test("a merge can update a submodule", () => {
  const { project, library } = withSubmodule();
  project.git("switch", "-qc", "side");
  project.commit("chore: side");
  project.git("switch", "-q", "-");
  project.git("merge", "-q", "--no-ff", "--no-commit", "side");
  library.commit("fix: third");
  update(project);
  expect(titles(project)).toEqual([["second", "own", "third"]]);
});

test("a submodule that is not checked out is named", () => {
  const { project } = withSubmodule();
  project.git("submodule", "deinit", "--force", "my lib");
  const { stdout, stderr } = project.mkchlog("gen");
  expect(stderr).toContain("the submodule my lib are missing");
  expect(stdout).toMatch(/own/i);
});
