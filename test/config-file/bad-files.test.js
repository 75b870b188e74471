const { repo } = require("../support/repo");

test.each([
  [".mkchlog.json", '{\n  "confirm": false\n  "require": "commit"\n}'],
  [".mkchlog.json", '{\n  "confirm": false'],
  [".mkchlog.json", '{\n  "git-path": "C:\\work"\n}'],
  [".mkchlog.json", '{\n  // Quiet\n  "confirm": false\n}'],
  ["package.json", '{\n  "mkchlog": { "confirm": false\n}'],
])("an error in %s speaks of JSON: %j", (name, text) => {
  const project = repo();
  project.write(name, text);
  const { status, stderr } = project.mkchlog("gen");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/\.json:\d+:\d+: .*JSON/)]);
  expect(stderr).not.toMatch(/YAML|flow|single quotes/i);
});

test.each(["main.liquid", "part.liquid"])("%s must be Unicode", (name) => {
  const project = repo();
  project.add("One");
  project.write("main.liquid", '{% render "part.liquid" %}');
  const gen = (encoding) => {
    project.write(name, Buffer.from("Log\r\nÄnderungen\n", encoding));
    return project.mkchlog("gen", "--template", "main.liquid");
  };
  expect(gen("utf16le").stdout).toContain("Änderungen");
  expect(gen("latin1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${name}:2: this text is not UTF-8`),
  });
});
