const fc = require("fast-check");
const { generate, nextVersion } = require("mkchlog");
const { entry, repo, titlesOf } = require("../support/repo");

const commit = fc.record({
  first: fc.nat(3),
  second: fc.option(fc.nat(9), { freq: 2 }),
  time: fc.nat(1000),
  tag: fc.constantFrom(null, null, null, null, "final", "final", "pre"),
});

/** Imports the commits, and returns the tags from the lowest version to the highest. */
function build(project, commits) {
  const tags = [];
  let minor = 0;
  const stream = commits.map(({ first, second, time, tag }, index) => {
    const backs = [first, second].filter((back) => back !== null && index > 0);
    const links = [...new Set(backs.map((back) => Math.max(1, index - back)))]
      .map((mark, position) => `${position === 0 ? "from" : "merge"} :${mark}\n`)
      .join("");
    if (tag) tags.push(tag === "pre" ? `v1.${minor}.0-rc.${index}` : `v1.${minor++}.0`);
    const ref = tag ? `reset refs/tags/${tags.at(-1)}\nfrom :${index + 1}\n\n` : "";
    return `commit refs/heads/main\nmark :${index + 1}\ncommitter A <a@example.com> ${1e9 + time} +0000\ndata <<END\n${entry(`c${index}`, "fixes")}END\n${links}\n${ref}`;
  });
  project.must("git", ["fast-import", "--quiet"], { input: stream.join("") });
  return tags;
}

test("gen, gen TAG, --all and next-version agree with git, on graphs with side branches, pre-releases and wrong clocks", async () => {
  const graphs = fc.array(commit, { minLength: 8, maxLength: 30, size: "max" });
  const property = fc.asyncProperty(graphs, async (commits) => {
    const project = repo();
    const cwd = project.dir;
    const tags = build(project, commits);
    const finals = tags.filter((tag) => !tag.includes("-"));
    // A log without exclusions does not depend on dates.
    const log = (name) => project.git("log", "--format=%s", name).match(/c\d+/g).sort();
    const contents = new Map([...tags, "HEAD"].map((name) => [name, log(name)]));
    const newIn = (name, earlier) =>
      contents
        .get(name)
        .filter((title) => !earlier.some((tag) => contents.get(tag).includes(title)));
    const changesOf = (tag) => {
      const kind = finals.includes(tag) ? finals : tags;
      return newIn(tag, kind.slice(0, kind.indexOf(tag)));
    };
    const inHead = (title) => contents.get("HEAD").includes(title);
    const counted = finals.filter((tag) => changesOf(tag).some(inHead));
    const unreleased = newIn("HEAD", finals);
    const releases = async (options) => (await generate({ cwd, ...options })).changelog.releases;
    const summary = (release) => [release.tag, titlesOf(release).sort()];

    const all = await releases({ all: true });
    expect(all.map(summary)).toEqual([
      ...(unreleased.length > 0 ? [[null, unreleased]] : []),
      ...counted.toReversed().map((tag) => [tag, changesOf(tag)]),
    ]);
    for (const tag of tags) {
      const found = await releases({ range: tag });
      expect(found.map(summary)).toEqual([[tag, changesOf(tag)]]);
      if (counted.includes(tag))
        expect(found[0].previousTag).toBe(all.find((each) => each.tag === tag).previousTag);
    }
    if (commits.at(-1).tag) return;

    const [bare] = await releases({});
    expect([...summary(bare), bare.previousTag]).toEqual([
      null,
      unreleased,
      counted.at(-1) ?? null,
    ]);
    const base = counted.at(-1);
    const announced = tags
      .slice(tags.indexOf(base) + 1)
      .findLast((tag) => tag.includes("-") && contents.get(tag).every(inHead))
      ?.replace(/-.*/, "");
    const next = await nextVersion({ cwd }).catch((error) => error.message);
    if (finals.includes(announced)) expect(next).toContain("released already");
    else expect(next).toBe((announced ?? base?.replace(/0$/, "1") ?? "v0.0.1").slice(1));
  });
  const { GRAPH_RUNS = 25, PROPERTY_SEED = 1 } = process.env;
  await fc.assert(property, {
    seed: Number(PROPERTY_SEED),
    numRuns: Number(GRAPH_RUNS),
    endOnFailure: true,
  });
}, 300_000);
