const { readdirSync, readFileSync } = require("node:fs");
const { entry, repo } = require("../../support/repo");

test("a hook sees a change to the configuration at once, and keeps the order of sections", () => {
  const project = repo({ config: "sections: {one: One}\n" });
  project.out("install-hooks");
  const judge = () => project.tryCommit(entry("Work", "two")).stderr;
  expect([judge(), judge()]).toEqual(
    Array(2).fill(expect.stringContaining("valid sections: one\n")),
  );
  project.config("sections: {b: B, 2: Second, 1: First}\n");
  expect([judge(), judge()]).toEqual(
    Array(2).fill(expect.stringContaining("valid sections: b, 2, 1\n")),
  );
  project.config("sections: {two: Two}\n");
  expect(judge()).toBe("changelog: Two: Work\n");
});

test("damaged caches change nothing", () => {
  const project = repo();
  project.out("install-hooks");
  project.tryCommit(entry("First"));
  const caches = readdirSync(project.path(".git"), { recursive: true }).filter((name) =>
    /\.cache$|settings/.test(name),
  );
  expect(caches.length).toBeGreaterThan(1);
  for (const name of caches) project.write(`.git/${name}`, "damaged");
  expect(project.tryCommit(entry("Second"))).toMatchObject({
    status: 0,
    stderr: "changelog: New features: Second\n",
  });
});

describe("the compiled code", () => {
  function installed() {
    const project = repo();
    project.out("install-hooks");
    project.tryCommit(entry("First"));
    const names = readdirSync(project.path(".git"), { recursive: true });
    const find = (pattern) => `.git/${names.find((name) => pattern.test(name))}`;
    return { project, cache: find(/hook\.cjs\.commit-msg.*\.cache$/), bundle: find(/hook\.cjs$/) };
  }

  test.each([0.1, 0.55, 0.7, 0.9])("with zeros at %d of its length is replaced", (part) => {
    const { project, cache } = installed();
    const bytes = readFileSync(project.path(cache));
    const start = Math.floor(bytes.length * part);
    project.write(cache, bytes.fill(0, start, start + 8192));
    expect(project.tryCommit(entry("Second")).status).toBe(0);
    expect(readFileSync(project.path(cache)).equals(bytes)).toBe(false);
  });

  test("is not used after an edit of the same length", () => {
    const { project, bundle } = installed();
    project.remove(".mkchlog.yml");
    project.write(bundle, project.read(bundle).replaceAll("New features", "Big features"));
    expect(project.tryCommit(entry("Second")).stderr).toBe("changelog: Big features: Second\n");
  });
});
