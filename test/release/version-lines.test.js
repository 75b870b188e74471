const { repo, SKIP } = require("../support/repo");

const partsOf = (version) => version.split(".");
const FILES = {
  "src/version.go": (version) => `const Version = "${version}"\n`,
  "app.h": (version) =>
    ["MAJOR", "MINOR", "PATCH"]
      .map((name, at) => `#define V_${name} ${partsOf(version)[at]}\n`)
      .join(""),
  "app.rc": (version) => `FILEVERSION ${partsOf(version).join(",")},0\r\n`,
  "hooks.yml": (version) => `rev: v9.0.0\nrev: v${version}\nrev: v${version}\n`,
};

/** Releases these versions. `files` gives each file's content from the version and its position. */
function released(versions, files, options) {
  const project = repo(options);
  versions.forEach((version, at) => {
    for (const [name, content] of Object.entries(files)) project.write(name, content(version, at));
    project.git("add", ".");
    project.commit(SKIP);
    project.tag(`v${version}`);
  });
  return project;
}

function releaseWith(project, version) {
  project.git("add", ".");
  project.commit("Export\n\nchangelog: features");
  return project.mkchlog("release", version);
}

test("init lists the lines that releases set, and release sets them", () => {
  const others = {
    "app.1": (version, at) => `.TH APP 1 "2025-0${at + 1}-20" "${version}"\n`,
    "forgotten-once.txt": (version, at) => `app ${at === 1 ? "1.2.0" : version}\n`,
    "forgotten-last.txt": (version, at) => `app ${at === 2 ? "1.2.1" : version}\n`,
    "api.md": (_, at) =>
      ["Added in 1.2.0\n", "Added in 1.2.1\n", "Added in 1.2.2\n"].slice(0, at + 1).join(""),
    "retries.c": (_, at) => `int build_retries = ${at};\n`,
    "yarn.lock": (version) => `  version "${version}"\n`,
  };
  const project = released(["1.2.0", "1.2.1", "1.2.2"], { ...FILES, ...others }, { config: null });
  const init = project.mkchlog("init", "-y");
  expect(init.stdout + init.stderr).toMatch(
    /Earlier releases set the version in .*src\/version.go/,
  );
  project.env.GIT_COMMITTER_DATE = "2026-02-03T12:00:00Z";
  expect(releaseWith(project, "2.0.0").status).toBe(0);

  const atTag = (name) => `${project.git("show", `v2.0.0:${name}`)}`;
  for (const [name, content] of Object.entries(FILES))
    expect(atTag(name)).toBe(content("2.0.0").trimEnd());
  expect(atTag("app.1")).toBe('.TH APP 1 "2026-02-03" "2.0.0"');
  for (const name of ["forgotten-once.txt", "forgotten-last.txt"])
    expect(atTag(name)).toBe("app 2.0.0");
  expect(project.git("diff", "v1.2.2", "v2.0.0", "--", "api.md", "retries.c", "yarn.lock")).toBe(
    "",
  );
});

test("another tool's version that rose in step by chance is not listed", () => {
  const files = { "ci.yml": (version) => `elixir: "${version.slice(0, 4)}"\n` };
  const project = released(["1.18.0", "1.19.0"], files, { config: null });
  project.out("init", "-y");
  expect(project.read(".mkchlog.yml")).not.toContain("version-files");
});

test("a line that followed the version only once, or that tells of one release, is not listed", () => {
  const files = {
    "baseline.xml": (_, at) => `<old>${["0.9.0", "1.1.0", "1.2.0", "1.2.0"][at]}</old>\n`,
    "api.py": (version) => `.. versionchanged:: ${version}\n`,
    "forgotten.txt": (version, at) => `app ${at === 3 ? "1.2.0" : version}\n`,
  };
  const project = released(["1.0.0", "1.1.0", "1.2.0", "1.3.0"], files, { config: null });
  project.out("init", "-y");
  expect(project.read(".mkchlog.yml").match(/(?<=- \{ path: )[\w.]+/g)).toEqual(["forgotten.txt"]);
});

test("a line of many pages is listed once, and a page that was left behind is set too", () => {
  const page = (version) => `App ${version} Docs\n`;
  const files = Object.fromEntries([..."abcdefghij"].map((name) => [`docs/${name}/a.html`, page]));
  const project = released(["1.2.0", "1.2.1"], { ...files, "docs/b.html": () => page("1.2.0") });
  project.out("init", "-y");
  expect(project.read(".mkchlog.yml").match(/- \{ path.*/g)).toEqual([
    expect.stringContaining("docs/**/*.html"),
  ]);
  expect(releaseWith(project, "1.3.0").status).toBe(0);
  expect(project.read("docs/b.html")).toBe(page("1.3.0"));
});

test("init leaves a manifest alone whose version has not followed the tags", () => {
  const files = { "Cargo.toml": () => '[package]\nname = "helper"\nversion = "0.1.0"\n' };
  const project = released(["2.0.0", "2.1.0", "2.2.0"], files);
  project.out("init", "-y");
  expect(releaseWith(project, "2.3.0").status).toBe(0);
  expect(project.read("Cargo.toml")).toBe(files["Cargo.toml"]());
});

test("install-hooks lists the lines too", () => {
  const project = released(["1.2.0", "1.2.1"], FILES);
  project.out("install-hooks");
  expect(project.read(".mkchlog.yml")).toContain("path: src/version.go");
});

describe("with settings that lack a version line", () => {
  const stale = () => released(["1.2.0", "1.2.1"], FILES, { config: "inherit: none\n" });
  const pasted = (stderr, pattern) =>
    stderr
      .match(pattern)
      .map((line) => `  ${line}\n`)
      .join("");

  test("release refuses, and the lines in its hint repair that", () => {
    const project = stale();
    const { status, stderr } = releaseWith(project, "1.3.0");
    expect([status, project.git("tag", "-l", "v1.3.0")]).toEqual([2, ""]);
    expect(stderr).toMatch(/src\/version.go:1.*\[stale-version\]/);
    project.config(`version-files:\n${pasted(stderr, /- \{ path.*/g)}`);
    expect(releaseWith(project, "1.3.0").status).toBe(0);
    for (const [name, content] of Object.entries(FILES))
      expect(project.read(name)).toBe(content("1.3.0"));
  });

  test("a file can be dismissed", () => {
    const project = released(["1.2.0", "1.2.1"], { "a.txt": FILES["src/version.go"] });
    project.config(`version-files:\n${pasted(releaseWith(project, "1.3.0").stderr, /- '!.*/g)}`);
    expect(releaseWith(project, "1.3.0").status).toBe(0);
    expect(project.read("a.txt")).toContain("1.2.1");
  });

  test("lines that were set by hand are not stale", () => {
    const project = stale();
    for (const [name, content] of Object.entries(FILES)) project.write(name, content("1.3.0"));
    expect(releaseWith(project, "1.3.0").status).toBe(0);
  });

  test("a line that is gone is not mistaken for another one with the last version", () => {
    const project = released(["1.2.0", "1.2.1"], {
      "a.xml": (version) => `<tag>${version}</tag>\n`,
    });
    project.write("a.xml", "<tag>HEAD</tag>\n<baseline>1.2.1</baseline>\n");
    expect(releaseWith(project, "1.3.0")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.xml, which has no such line now"),
    });
    project.write("a.xml", "<tag>1.3.0</tag>\n<baseline>1.2.1</baseline>\n");
    expect(releaseWith(project, "1.3.0").status).toBe(0);
  });

  test.each([
    ["setup.py", 'setup(version="1.2.0")\n'],
    ["pyproject.toml", '[project]\nname = "a"\ndynamic = ["version"]\n'],
  ])(
    "a version that cannot be found from %s stops the tag, until it is dismissed",
    (name, text) => {
      const project = released(["1.2.0"], { [name]: () => text });
      const { status, stderr } = releaseWith(project, "1.3.0");
      expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(/would keep its old version[^]*version-files: \[/),
      ]);
      project.config(`version-files:\n${pasted(stderr, /- '!.*/g)}`);
      expect(releaseWith(project, "1.3.0").status).toBe(0);
    },
  );

  test.each([
    ["went on to a development version", "src/version.go", 'const Version = "1.2.2-dev"\n'],
    ["has a word in place of a number", "src/version.go", 'const Version = "1.2.GIT"\n'],
    ["was reworded", "src/version.go", 'var version = "1.2.1" // set at release\n'],
    ["is in a file that was moved", "lib/version.go", 'const Version = "1.2.1"\n'],
  ])("a line that %s is found", (_, name, text) => {
    const project = released(["1.2.0", "1.2.1"], { "src/version.go": FILES["src/version.go"] });
    project.remove("src/version.go");
    project.write(name, text);
    expect(releaseWith(project, "1.3.0").stderr).toContain(`${name}:1`);
  });
});
