const { readdirSync } = require("node:fs");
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
