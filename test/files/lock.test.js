const fs = require("node:fs");
const { join } = require("node:path");
const { repo } = require("../support/repo");

const names = (project) => fs.readdirSync(project.dir).filter((name) => name.includes("CHANGELOG"));

test("every one of several --insert runs at once lands", async () => {
  const project = repo();
  const versions = ["1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0", "1.5.0"];
  for (const version of versions) {
    project.add(`Feature of ${version}`);
    project.tag(`v${version}`);
  }
  // A long file keeps each run between its read and its write for longer.
  project.write("CHANGELOG.md", `## 0.1.0\n\n${"- An old entry\n".repeat(20000)}`);
  await Promise.all(versions.map((one) => project.mkchlogAsync("gen", `v${one}`, "--insert")));
  const headings = project.read("CHANGELOG.md").match(/(?<=^## )[\d.]+/gm);
  expect([headings, names(project)]).toEqual([
    [...versions.toReversed(), "0.1.0"],
    ["CHANGELOG.md"],
  ]);
});

test("the temporary file of a killed run is cleared, and that of a running one stays", () => {
  const project = repo();
  project.add("One");
  const ended = project.run(process.execPath, ["-p", "process.pid"]).stdout.trim();
  const running = `.CHANGELOG.md.${process.pid}-1.tmp`;
  for (const name of [`.CHANGELOG.md.${ended}-1.tmp`, running]) project.write(name, "half");
  const foreign = join(project.dir, ".CHANGELOG.md.1-0-0.lock");
  fs.mkdirSync(foreign);
  fs.utimesSync(foreign, 0, 0);
  project.out("gen", "--release", "1.0.0", "--insert");
  expect(names(project)).toEqual([running, "CHANGELOG.md"]);
});
