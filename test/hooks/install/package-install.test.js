const { expectRejected } = require("../../support/hook-scenario");
const { repo, ROOT, SKIP } = require("../../support/repo");
const { linkPackages } = require("../../support/tools");

const COMMAND = "mkchlog install-hooks --husky --clone-only || exit 0";

test.each([
  ["ignored", "vendor/copy", "vendor\n"],
  ["untracked", "copy", ""],
  ["committed under node_modules", "node_modules/copy", ""],
])("a copy that is %s leaves the repository around it alone", (kind, folder, ignored) => {
  const outer = repo();
  outer.write(".gitignore", ignored);
  const copy = outer.sub(folder);
  copy.write("package.json", JSON.stringify({ scripts: { prepare: COMMAND } }));
  if (kind.startsWith("committed")) outer.git("add", ".");
  linkPackages(copy, ROOT);
  const before = outer.sub(".git").snapshot();
  expect(copy.run("npm", ["run", "prepare"]).stderr).toContain("not part of the repository");
  expect(outer.sub(".git").snapshot()).toEqual(before);
});

test("a package below the top is set up in a teammate's clone", () => {
  const project = repo();
  project.write("web/package.json", "{}");
  project.sub("web").out("install-hooks");
  project.git("add", ".");
  project.commit(SKIP);
  const clone = project.clone();
  clone.sub("web").out("install-hooks", "--husky", "--clone-only");
  expectRejected(clone.tryCommit("No block"));
});

const AUTHOR =
  '{\r\n\t"author": "Ren\xE9",\r\n\t"scripts": { "prepare": "echo \\u00e9 \xE9" }\r\n}';
test.each([
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("a package.json in %s gains only our command", (_, encode) => {
  const project = repo();
  project.write("package.json", encode(AUTHOR));
  project.out("install-hooks");
  expect(project.read("package.json", null)).toEqual(
    encode(AUTHOR.replace('" }', ` && (${COMMAND})" }`)),
  );
  project.out("uninstall-hooks");
  expect(project.read("package.json", null)).toEqual(encode(AUTHOR));
});

test("a Yarn project that has only the prepare script is reported, upgraded and restored", () => {
  const project = repo();
  const original = '{"private":true,"scripts":{ }}';
  project.write("package.json", original);
  project.out("install-hooks");
  project.write(".yarnrc.yml", "");
  expect(project.mkchlog("doctor").stdout).toContain("when a teammate installs");
  project.out("install-hooks");
  expect(JSON.parse(project.read("package.json")).scripts.postinstall).toBe(COMMAND);
  expect(project.mkchlog("doctor").status).toBe(0);
  project.out("uninstall-hooks");
  expect(project.read("package.json")).toBe(original);
});

test("a package that is no longer private loses our postinstall script", () => {
  const project = repo();
  project.write("package.json", '{"private":true,"packageManager":"yarn@4.0.0"}');
  project.out("install-hooks");
  project.write("package.json", project.read("package.json").replace("true", "false"));
  expect(project.mkchlog("doctor").status).toBe(1);
  project.out("install-hooks");
  expect(project.read("package.json")).not.toContain("postinstall");
  project.out("uninstall-hooks");
  expect(project.exists(".yarnrc.yml")).toBe(false);
});

test.each([
  ["--plain", "husky"],
  ["--husky", "husky install config/hooks"],
])("doctor sees that the next install would stop %s hooks", (mode, prepare) => {
  const project = repo();
  project.write("package.json", JSON.stringify({ scripts: { prepare } }));
  project.out("install-hooks", mode);
  expect(project.mkchlog("doctor").stdout).toContain("the next install stops the hooks");
});
