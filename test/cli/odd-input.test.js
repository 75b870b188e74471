const { repo } = require("../support/repo");

test.each([["release"], ["notes"], ["gen", "--release", "auto", "--insert"]])(
  "%s names a changelog whose folder is a file",
  (...args) => {
    const project = repo({ config: { changelog: "a.txt/x.md" } });
    project.commit("Export\n\nchangelog: features", { files: ["a.txt"] });
    expect(project.mkchlog(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a\.txt\/x\.md: a part of the path is not a folder/),
    });
  },
);

test("marks in an author's name are no Markdown in a template", () => {
  const project = repo();
  project.add("Export", { author: "*x* _y_ a_b <a@example.com>" });
  const loops = "{% for s in release.sections %}{% for e in s.entries %}{{ e.author.name }}";
  project.write("t.liquid", `{% for release in releases %}${loops}${"{% endfor %}".repeat(3)}`);
  expect(project.out("gen", "--template", "t.liquid")).toContain(String.raw`\*x\* \_y\_ a_b`);
});

test("init names no empty tag when the latest release is skipped", () => {
  const project = repo();
  project.write("cliff.toml", '[git]\nconventional_commits = true\nskip_tags = "v1.0.0"\n');
  project.commit("Start");
  project.tag("v1.0.0");
  const { status, stderr } = project.mkchlog("init", "-y");
  expect([status, stderr]).toEqual([0, expect.not.stringContaining("commits of  have")]);
});
