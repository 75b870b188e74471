const { symlinkSync } = require("node:fs");
const { tree } = require("./tree");

const pyproject = (settings) => ({
  "pyproject.toml": `project = { name = "my-app", dynamic = ["version"] }\n${settings}\n`,
});
const attr = (name) => `tool.setuptools.dynamic.version.attr = "${name}"`;
const backend = (name) => `build-system.build-backend = "${name}"`;
const ATTR = attr("app.__version__");
const FILE = 'tool.setuptools.dynamic.version.file = "VERSION"';
const PLAIN = '__version__ = "@"\n';
const MANIFEST = /^(?:pyproject\.toml|setup\.py)$/;

test.each([
  [attr("app.version.__version__"), "src/app/version.py", PLAIN],
  [attr("app.VERSION"), "app.py", "# Zoë's 1.2.2\r\nVERSION: str = 'v@'  # 1.2.2\r\n"],
  [ATTR, "app/__init__.py", `"""\n__version__ = "0.1"\n"""\n__version__ = version = "@"`],
  [ATTR, "app/__init__.py", 'NUMBER = "@"\n__version__ = NUMBER\n__version_info__ = (1, 2)'],
  [`${ATTR}\ntool.setuptools.package-dir."" = "lib"`, "lib/app/__init__.py", PLAIN],
  [`${ATTR}\ntool.setuptools.package-dir.app = "code"`, "code/__init__.py", PLAIN],
  [`${ATTR}\ntool.setuptools.packages.find.where = ["py"]`, "py/app/__init__.py", PLAIN],
  [`${ATTR}\nbuild-system.requires = ["setuptools-scm"]`, "app.py", PLAIN],
  [ATTR, "app/_v.py", PLAIN, { "app/__init__.py": "from ._v import a, __version__  # noqa" }],
  [
    ATTR,
    "app/v.py",
    'V = "@"',
    { "app/__init__.py": "from app.v import (\n V as __version__,\n)" },
  ],
  [FILE, "VERSION", "@\n"],
  ['tool.setuptools.dynamic.version.file = ["a/v.txt"]', "a/v.txt", "@"],
  ['tool.hatch.version.path = "a.py"', "a.py", 'VERSION = "@"'],
  [`tool.hatch.version = { path = "a", pattern = 'v=(?P<version>.+)' }`, "a", "1.2.2\nv=@"],
  ['tool.hatch.version = { source = "code", path = "a.py", expression = "V" }', "a.py", 'V = "@"'],
  ["", "a.py", PLAIN, { "hatch.toml": 'version.path = "a.py"' }],
  ['tool.pdm.version = { source = "file", path = "a.py" }', "a.py", PLAIN],
  [backend("flit_core.buildapi"), "src/my_app/__init__.py", PLAIN],
  [`${backend("flit_core.buildapi")}\ntool.flit.module.name = "a.b"`, "a/b.py", PLAIN],
])("%s leads to %s", (settings, file, sample, others = {}) => {
  const folder = tree({ ...pyproject(settings), ...others, [file]: sample.replace("@", "1.2.2") });
  expect(folder.current()).toEqual({ version: "1.2.2", file });
  const { text, notes } = folder.plan("1.10.0-rc.1");
  expect([text, notes]).toEqual([{ [file]: sample.replace("@", "1.10.0rc1") }, []]);
});

test.each([
  ["", ""],
  ['tool.maturin.manifest-path = "rust/Cargo.toml"', "rust/"],
])("maturin with %j takes Cargo's version", (settings, dir) => {
  const crate = (version) => ({
    [`${dir}Cargo.toml`]: `package = { name = "a", version = "${version}", publish = false }`,
    [`${dir}Cargo.lock`]: `[[package]]\nname = "a"\nversion = "${version}"`,
  });
  const folder = tree({ ...pyproject(`${backend("maturin")}\n${settings}`), ...crate("1.2.2") });
  const { text, notes } = folder.plan("1.3.0-rc.1");
  expect([text, notes]).toEqual([crate("1.3.0-rc.1"), []]);
});

test.each([
  pyproject("[tool.setuptools_scm]"),
  pyproject(`${ATTR}\ntool.setuptools_scm.version_file = "app.py"`),
  pyproject('build-system.requires = ["versioneer[toml]"]'),
  pyproject('tool.hatch.version.source = "vcs"'),
  pyproject('tool.hatch.version.source = "uv-dynamic-versioning"'),
  pyproject('tool.pdm.version.source = "scm"'),
  { "pyproject.toml": '[tool]\npoetry.version = "0.0.0"\npoetry-dynamic-versioning.enable = true' },
  { "setup.py": "setup(version=versioneer.get_version())" },
])("%j takes the version from the tag, which needs no word", (files) => {
  const { text, notes } = tree({ ...files, "app.py": '__version__ = "1.2.2"' }).plan("1.3.0");
  expect([text, notes]).toEqual([{}, []]);
});

test.each([
  { ...pyproject(ATTR) },
  { ...pyproject(ATTR), "app.py": '__version__ = "1.2" + suffix' },
  { ...pyproject(ATTR), "app.py": '__version__ = "1.2.2"\n__version__ = compute()' },
  { ...pyproject(ATTR), "app.py": "from app import __version__" },
  { ...pyproject('tool.hatch.version = { path = "a", pattern = "(" }'), a: "1.2.2" },
  { ...pyproject('tool.hatch.version.path = ".git/a.py"'), ".git/a.py": 'VERSION = "1.2.2"' },
  { ...pyproject('tool.pdm.version.source = "call"') },
  { "setup.py": 'setup(version="1.2.2")' },
])("%j is named as unknown", (files) => {
  const { text, unknown } = tree(files).plan("1.3.0");
  expect([text, unknown]).toEqual([{}, [expect.stringMatching(MANIFEST)]]);
});

test("a file outside the work tree is not used", () => {
  const folder = tree(pyproject(ATTR));
  symlinkSync(`${tree({ "app.py": '__version__ = "1.2.2"' }).dir}/app.py`, `${folder.dir}/app.py`);
  expect(folder.current()).toBeNull();
  const { text, unknown } = folder.plan("1.3.0");
  expect([text, unknown]).toEqual([{}, [expect.stringMatching(MANIFEST)]]);
});

test.each([
  [FILE, "VERSION", "@"],
  [ATTR, "other.py", PLAIN],
])("with %s, version-files may name %s", (settings, file, sample) => {
  const files = { ...pyproject(settings), [file]: sample.replace("@", "1.2.2") };
  const { text, notes } = tree(files, { "version-files": [file] }).plan("1.3.0-rc.0");
  expect([text, notes]).toEqual([{ [file]: sample.replace("@", "1.3.0rc0") }, []]);
});
