const { relative } = require("node:path");
const fc = require("fast-check");
const { satisfies } = require("semver");
const { pushCommand } = require("../../src/release/plan/commit");
const { planRelease } = require("../../src/release/plan/plan");
const { factsOf, folderWith } = require("./facts");

function plan(facts, { projects = [], ...request } = {}) {
  const named = facts.config.projects.list.filter(({ name }) => projects.includes(name));
  const full = { version: "auto", commit: true, tag: true, projects: named, ...request };
  const { result, changes, findings } = planRelease(facts, full);
  return { ...result, changes, findings, tags: result.tags.map(({ name }) => name).sort() };
}

/** Packages at 1.0.0, released as the planner says. `manifests` has their dependencies. */
function workspace(manifests) {
  const names = Object.keys(manifests);
  const folder = folderWith({
    "package.json": { private: true, workspaces: ["*"] },
    ...Object.fromEntries(
      names.map((name) => [`${name}/package.json`, { name, version: "1.0.0", ...manifests[name] }]),
    ),
  });
  const settings = { projects: Object.fromEntries(names.map((name) => [name, { dirs: [name] }])) };
  const histories = Object.fromEntries(
    names.map((name) => [name, { versions: ["1.0.0"], entries: [] }]),
  );
  return {
    histories,
    manifest: (name) => JSON.parse(folder.read(`${name}/package.json`)),
    plan: (request, more) => plan(factsOf(folder, settings, histories, more), request),
    release(request) {
      const made = this.plan(request);
      for (const { path, after } of made.changes.files)
        folder.write(relative(folder.dir, path), after);
      for (const { project, version } of made.versions) {
        const own = histories[project];
        // The entries of a pre-release are unreleased again for the final release.
        own.folded = version.includes("-") ? [...(own.folded ?? []), ...own.entries] : [];
        Object.assign(own, { versions: [...own.versions, version], entries: [] });
      }
      return made;
    },
    finish() {
      for (const own of Object.values(histories)) own.entries.push(...(own.folded ?? []));
      return this.release();
    },
  };
}

test.each([
  ["1.2.3", "fixes", {}, "1.2.4"],
  ["1.2.3", "fixes features", {}, "1.3.0"],
  ["1.2.3", "fixes!", {}, "2.0.0"],
  ["0.4.0", "fixes!", {}, "0.5.0"],
  ["1.2.3", "", {}, null],
  ["1.2.3", "", { version: "minor" }, null],
  ["1.2.3", "", { version: "3.0.0" }, "3.0.0"],
  ["1.2.3", "fixes", { version: "major" }, "2.0.0"],
  ["1.2.3", "features", { pre: "rc" }, "1.3.0-rc.0"],
  ["1.2.3 1.3.0-rc.0", "fixes", { pre: "rc" }, "1.3.0-rc.1"],
  ["1.2.3 1.3.0-rc.0", "", { pre: "rc" }, null],
  ["1.2.3 1.3.0-beta.1", "", { pre: "rc" }, "1.3.0-rc.0"],
  ["1.2.3 1.3.0-alpha.0", "", { pre: "beta" }, "1.3.0-beta.0"],
  ["1.2.3 1.3.0-rc.0", "", { pre: "beta" }, null],
  ["1.2.3 1.3.0-rc.0", "", {}, "1.3.0"],
  ["1.2.3 1.3.0-rc.0", "fixes!", { pre: "rc" }, "2.0.0-rc.0"],
])("after %s, the entries %j and the request %j give %s", (versions, entries, request, next) => {
  const history = { versions: versions.split(" "), entries: entries.split(" ").filter(Boolean) };
  const { tags } = plan(factsOf(folderWith({}), {}, { "": history }), request);
  expect(tags).toEqual(next ? [`v${next}`] : []);
});

test.each([
  ["peerDependencies", ">=1.0.0", "features", ">=1.0.0 || 1.1.0-rc.1", ">=1.0.0"],
  ["peerDependencies", "^1.0.0", "features", "^1.0.0 || 1.1.0-rc.1", "^1.0.0"],
  ["peerDependencies", "^1.0.0", "features!", "^1.0.0 || 2.0.0-rc.1", "^2.0.0"],
  [
    "peerDependencies",
    "^0.9.0 || ^1.0.0",
    "features!",
    "^0.9.0 || ^1.0.0 || 2.0.0-rc.1",
    "^0.9.0 || ^1.0.0 || ^2.0.0",
  ],
  ["dependencies", "*", "features", ">0.0.0 || 1.1.0-rc.1", "*"],
  ["dependencies", "^1.0.0", "features", "^1.1.0-rc.1", "^1.1.0"],
  ["dependencies", "workspace:^", "features", "workspace:^", "workspace:^"],
  ["devDependencies", "^1.0.0", "features", "^1.1.0-rc.1", "^1.1.0"],
])("%s %s through two pre-releases of %s", (table, range, entry, during, after) => {
  const made = workspace({ core: {}, app: { [table]: { core: range } } });
  for (const text of [entry, "fixes"]) {
    made.histories.core.entries.push(text);
    made.release({ pre: "rc" });
  }
  expect(made.manifest("app")[table].core).toBe(during);
  const { versions } = made.finish();
  expect(made.manifest("app")[table].core).toBe(after);
  expect(JSON.stringify([made.manifest("app"), versions.map(({ body }) => body)])).not.toContain(
    "rc",
  );
});

test("a shared tag takes along the entries that raise no version", () => {
  const histories = {
    a: { prefix: "v", versions: ["1.0.0"], entries: ["fixes"] },
    b: { prefix: "v", versions: ["1.0.0"], entries: ["docs: A guide"] },
  };
  const settings = {
    sections: { fixes: {}, docs: { bump: "none" } },
    projects: { a: { dirs: ["a"] }, b: { dirs: ["b"] } },
  };
  expect(plan(factsOf(folderWith({}), settings, histories)).versions).toMatchObject([
    { project: "a", tag: "v1.0.1" },
    { project: "b", tag: "v1.0.1", body: expect.stringContaining("A guide") },
  ]);
});

describe("checks", () => {
  const behind = {
    name: "main",
    remote: "origin",
    remoteName: "main",
    behind: { upstream: "origin/main", commits: 2 },
  };
  const facts = (rules) =>
    factsOf(
      folderWith({}),
      { rules },
      { "": { versions: ["1.0.0"], entries: ["fixes"] } },
      {
        branch: behind,
        hidden: new Map([["package.json", "sparse"]]),
      },
    );

  test.each([
    [{}, {}, "behind-upstream error, hidden-file error"],
    [{}, { tag: false }, "behind-upstream warn, hidden-file warn"],
    [{ "behind-upstream": "warn", "hidden-file": "off" }, {}, "behind-upstream warn"],
  ])("with the rules %j and the request %j", (rules, request, expected) => {
    const { findings, changes } = plan(facts(rules), request);
    expect(findings.map(({ rule, severity }) => `${rule} ${severity}`).join(", ")).toBe(expected);
    expect(changes.files).toHaveLength(expected.includes("error") ? 0 : 1);
  });

  test.each([
    ["dependencies", {}, ["pre-release-dependency"]],
    ["peerDependencies", {}, ["pre-release-dependency"]],
    ["dependencies", { private: true }, []],
    ["devDependencies", {}, []],
  ])("a final release with a pre-release in %s, and %j", (table, more, rules) => {
    const made = workspace({ core: {}, app: { [table]: { core: "^1.0.0" }, ...more } });
    const { findings } = made.plan({ version: "2.0.0-rc.0", projects: ["core"] });
    expect(findings.map(({ rule }) => rule)).toEqual(rules);
  });
});

test.each([
  ["main", "main", "v1", "main v1"],
  ["+main", "+main", "v1", "refs/heads/+main v1"],
  ["tag", "tag", "v1", "refs/heads/tag v1"],
  ["main", "main", "+v1", "main refs/tags/+v1"],
  ["v1", "v1", "v1", "refs/heads/v1 refs/tags/v1"],
  ["work", "main", "v1", "work:main v1"],
])("the branch %s, pushed as %s with the tag %s", (name, remoteName, tag, refs) => {
  expect(pushCommand({ name, remote: "origin", remoteName }, [tag])).toBe(
    `git push --atomic origin ${refs}`,
  );
});

test("in any workspace, ranges fit, each entry is released once, and nothing is left", () => {
  const TABLES = ["dependencies", "peerDependencies", "devDependencies"];
  const RANGES = [
    "^1.0.0",
    "~1.0.0",
    "1.0.0",
    ">=1.0.0",
    "1",
    "*",
    "^0.9.0 || ^1.0.0",
    ">=1.0.0 <1.2.0",
  ];
  const edge = fc.tuple(
    fc.nat(4),
    fc.nat(4),
    fc.constantFrom(...TABLES),
    fc.constantFrom(...RANGES),
  );
  const entry = fc.tuple(fc.nat(4), fc.constantFrom("fixes", "features", "fixes!"));
  const step = fc.tuple(fc.array(entry, { maxLength: 3 }), fc.constantFrom(undefined, "rc"));
  const property = fc.property(
    fc.array(edge, { maxLength: 8 }),
    fc.array(step, { maxLength: 3 }),
    (edges, steps) => {
      const manifests = Object.fromEntries([0, 1, 2, 3, 4].map((index) => [`p${index}`, {}]));
      for (const [from, to, table, range] of edges.filter(([a, b]) => a !== b))
        (manifests[`p${from}`][table] ??= {})[`p${to}`] = range;
      const made = workspace(manifests);
      const titles = [];
      let finalNotes = "";
      for (const [entries, pre] of [...steps, [[], undefined]]) {
        for (const [index, kind] of entries)
          made.histories[`p${index}`].entries.push(
            `${kind}: Change ${titles.push(`Change ${titles.length + 1}.`)}.`,
          );
        const { versions, findings } = pre ? made.release({ pre }) : made.finish();
        if (!pre) finalNotes += versions.map(({ body }) => body).join("\n");
        expect(findings).toEqual([]);
        for (const own of Object.keys(manifests).map(made.manifest)) {
          for (const [name, range] of TABLES.flatMap((table) => Object.entries(own[table] ?? {})))
            expect(satisfies(made.manifest(name).version, range)).toBe(true);
          if (!pre) expect(JSON.stringify(own)).not.toContain("rc");
        }
        expect(made.plan({ pre }).versions).toEqual([]);
      }
      expect((finalNotes.match(/Change \d+\./g) ?? []).sort()).toEqual(titles.sort());
    },
  );
  // Each run writes a workspace, so there are fewer than for other properties.
  const { PROPERTY_RUNS = 1000, PROPERTY_SEED = 1 } = process.env;
  fc.assert(property, { numRuns: PROPERTY_RUNS / 10, seed: Number(PROPERTY_SEED) });
});

test("the first tag of a project matches its tag-pattern", () => {
  const settings = { projects: { x: { dirs: ["x"], "tag-pattern": "^x-v\\d" } } };
  const facts = factsOf(folderWith({ "x/a": "" }), settings, { x: { entries: ["features"] } });
  expect(plan(facts).tags).toEqual(["x-v0.1.0"]);
});
