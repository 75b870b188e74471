const { symlinkSync } = require("node:fs");
const { Folder, ROOT, SKIP, repo } = require("./support/repo");

// Version 24 is the last that runs on Node 20.
const tools = new Folder();
beforeAll(() => {
  const flags = ["--prefix", ".", "--prefer-offline", "--ignore-scripts", "--no-audit"];
  tools.must("npm", ["install", ...flags, "semantic-release@24"]);
  symlinkSync(ROOT, tools.path("node_modules/mkchlog"));
  tools.write(
    "run.mjs",
    `import { PassThrough } from "node:stream";
     import release from "semantic-release";
     const options = { ci: false, ...JSON.parse(process.argv[2]) };
     const { PATH, HOME } = process.env;
     const stdout = new PassThrough().resume();
     const result = await release(options, { env: { PATH, HOME }, stdout, stderr: process.stderr });
     console.log(JSON.stringify(result.nextRelease ?? null));`,
  );
}, 300_000);

test("releases, pre-releases and a tag format, with the real semantic-release", () => {
  const links = { repository: "https://github.com/acme/app" };
  const project = repo({ config: { links, header: "# All releases" } });
  const remote = project.addRemote();
  function release() {
    project.git("push", "-q", "--tags", "origin", "HEAD");
    const options = {
      plugins: ["mkchlog/semantic-release"],
      repositoryUrl: `file://${remote.dir}`,
      branches: ["main", { name: "rc", prerelease: true }],
      tagFormat: "app-${version}",
    };
    return JSON.parse(
      project.must(process.execPath, [tools.path("run.mjs"), JSON.stringify(options)]),
    );
  }
  const titles = ({ notes }) => notes.match(/(?<=^\* )\w+/gm);

  project.add("First");
  expect(release().version).toBe("1.0.0");

  project.git("switch", "-qc", "rc");
  project.add("Export");
  project.add("Mistake");
  expect(release().version).toBe("1.1.0-rc.1");
  project.git("revert", "--no-edit", "HEAD");
  project.add("Crash", { section: "fixes" });
  const second = release();
  expect([second.version, titles(second)]).toEqual(["1.1.0-rc.2", ["Crash"]]);

  project.git("switch", "-q", "main");
  project.git("merge", "-q", "rc");
  const final = release();
  expect(titles(final)).toEqual(["Export", "Crash"]);
  expect(final.notes.split(" (")[0]).toBe(
    `## [1.1.0](${links.repository}/compare/app-1.0.0...app-1.1.0)`,
  );
  expect(remote.git("tag").split("\n")).toContain("app-1.1.0");

  project.commit(SKIP);
  project.commit("Later [skip release]\n\nchangelog: features");
  expect(release()).toBeNull();
}, 300_000);

test("import gives the same functions as require", () => {
  const code = 'console.log(Object.keys(await import("mkchlog/semantic-release")).join())';
  expect(tools.must(process.execPath, ["--input-type=module", "-e", code])).toBe(
    "analyzeCommits,generateNotes\n",
  );
});
