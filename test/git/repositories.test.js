const { entry, repo, SKIP } = require("../support/repo");

const RELEASES = [
  [null, "Café"],
  ["1.0.0", "First"],
];

function history(init) {
  const made = repo({ init });
  made.config({ projects: { app: { dirs: ["é"] } } });
  made.git("add", ".");
  made.add("First", { files: ["é/first"] });
  made.tag("v1.0.0", "2026-01-01T12:00:00Z");
  made.git("revert", "--no-edit", made.add("Mistake", { files: ["é/mistake"] }));
  made.add("Café", { files: ["é/café"] });
  return made;
}

function expectUsualResults(place) {
  expect(place.releases("--all")).toEqual(RELEASES);
  expect(place.releases("--all", "--project", "app")).toEqual(RELEASES);
  expect(place.mkchlog("check", "..HEAD")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("4 commits"),
  });
}

test("a SHA-256 repository, with its hooks", () => {
  const modern = history(["--object-format=sha256"]);
  expectUsualResults(modern);
  modern.out("install-hooks");
  const remote = repo({ init: ["--bare", "--object-format=sha256"] });
  expect(modern.tryGit("push", remote.dir, "main").status).toBe(0);
  modern.commit("No block");
  expect(modern.tryGit("push", remote.dir, "main").stderr).toContain("[missing-changelog]");
});

test.each(["--bare", "--filter=blob:none", "--filter=tree:0"])("a clone with %s", (option) => {
  const origin = history();
  origin.git("config", "uploadpack.allowFilter", "true");
  expectUsualResults(origin.clone(option));
});

test("a detached HEAD", () => {
  const detached = history();
  detached.git("checkout", "-q", "--detach");
  expectUsualResults(detached);
  detached.git("checkout", "-q", "v1.0.0");
  expect(detached.releases()).toEqual([RELEASES[1]]);
});

test("an empty repository", () => {
  const empty = repo();
  expect(empty.out("gen")).toBe("No changes.\n");
  expect(empty.out("gen", "--all")).toBe("## Unreleased\n\nNo changes.\n");
  expect(empty.mkchlog("check").status).toBe(0);
  expect(empty.mkchlog("next-version").status).toBe(1);
});

test.each([
  ["log.showSignature", "true"],
  ["i18n.logOutputEncoding", "UTF-16"],
  ["i18n.commitEncoding", "ISO-8859-1"],
  ["log.decorate", "full"],
  ["log.excludeDecoration", "refs/tags/*"],
  ["log.date", "relative"],
  ["log.follow", "true"],
  ["log.showRoot", "false"],
  ["log.abbrevCommit", "true"],
  ["format.pretty", "oneline"],
  ["color.ui", "always"],
  ["core.quotePath", "true"],
  ["diff.relative", "true"],
])("the git setting %s=%s changes nothing", (name, value) => {
  const set = history();
  // A signature that cannot be verified is still reported.
  const signed = set
    .git("cat-file", "commit", "HEAD")
    .replace("\n\n", "\ngpgsig -----BEGIN PGP SIGNATURE-----\n -----END PGP SIGNATURE-----\n\n");
  set.git("reset", "-q", store(set, `${signed}\n`));
  set.git("config", "gpg.program", set.script(".git/gpg", "echo Bad signature >&2"));
  const inside = set.sub("é");
  const before = inside.changelog("--all", "--path", "café");
  set.git("config", name, value);
  expectUsualResults(inside);
  expect(inside.changelog("--all", "--path", "café")).toEqual(before);
});

function store(place, input) {
  return place
    .must("git", ["hash-object", "-t", "commit", "-w", "--stdin", "--literally"], { input })
    .trim();
}

test.each([
  ["ISO-8859-1", "Caf\xE9", "Café"],
  ["Shift_JIS", "\x93\xFA\x96\x7B", "日本"],
  ["an-unknown-one", "Caf\xE9", "Café"],
  [null, "Caf\xE9 and caf\xC3\xA9", "Café and café"],
])("a commit whose encoding is %s", (encoding, bytes, title) => {
  const old = repo();
  old.commit(SKIP);
  const [header] = old.git("cat-file", "commit", "HEAD").split("\n\n");
  const object = `${header}\n${encoding ? `encoding ${encoding}\n` : ""}\n${entry(bytes)}`;
  old.git("reset", "-q", store(old, Buffer.from(object, "latin1")));
  expect(old.titles()).toEqual([title]);
});
