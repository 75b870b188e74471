const { join } = require("node:path");
const { repo } = require("../support/repo");

const ROOT = join(__dirname, "../..");
const STYLES = "default keepachangelog clogs gitlab git-cliff git-chglog git-changelog".split(" ");
const DESCRIPTIONS = [
  "* One\n* Two",
  "Formats:\n+ CSV\n    + with a header\n+ JSON\n\nMore will follow.",
  "Steps:\n\n1) Stop it\n1) Run:\n   ```sh\n   app  migrate *\n   ```\n1) Start it",
  "First.  Then *this `one`* and __that__.\n\nSecond, for *.js files.\n\nThird, for _private and snake_case.",
  "Run:\n~~~\none\n\n\ntwo\n~~~\nDone.\n\n    indented code",
  "> Note\n> * quoted\n\n***\n\n|Key|Size|\n|:-|-:|\n|`a\\|b`|日本語|",
  "1. One\n3. Two\n\n* Far\n\n* apart",
];

/** What Prettier would change, and what markdownlint's list and heading rules report. */
const CHECK = `
  import { readFileSync } from "node:fs";
  import { lint } from "markdownlint/sync";
  import { format } from "prettier";
  const text = readFileSync(0, "utf8");
  const config = { default: false, headings: true, bullet: true, ul: true, ol: true };
  // Releases repeat the titles of their sections. MD013 is the length of a line.
  Object.assign(config, { MD024: { siblings_only: true }, MD013: false });
  const problems = lint({ strings: { text }, config }).text;
  console.log(JSON.stringify({ formatted: await format(text, { parser: "markdown" }), problems }));
`;

function expectTidy(project) {
  const input = project.read("CHANGELOG.md");
  const args = ["--input-type=module", "-e", CHECK];
  const result = JSON.parse(project.must(process.execPath, args, { cwd: ROOT, input }));
  expect(result).toEqual({ formatted: input, problems: [] });
}

function addChanges(project, name) {
  const entries = DESCRIPTIONS.map((description, index) => ({
    section: index % 2 ? "fixes" : "features",
    title: `${name} *change* ${index}.`,
    description,
    ...(index === 2 && { scope: "api" }),
    breaking: index < 2,
  }));
  const items = entries.map((entry) => `  - ${JSON.stringify(entry)}`);
  project.commit(`${name}\n\nchangelog:\n${items.join("\n")}`);
  project.commit(`${name} fix\n\nchangelog: fixes(cli)`);
  project.commit(`${name} feature\n\nchangelog: features`);
}

function withSettings(settings) {
  const project = repo({ config: settings });
  project.commit("Start\n\nchangelog: skip");
  project.git("add", ".");
  project.commit("Configure\n\nchangelog: skip");
  return project;
}

const links = { repository: "https://github.com/acme/my_app" };

test.each([{}, { links, "group-by-scope": true }, ...STYLES.map((style) => ({ style, links }))])(
  "a new file passes Prettier and markdownlint through two releases: %j",
  (settings) => {
    const project = withSettings(settings);
    for (const version of ["1.0.0", "2.0.0"]) {
      addChanges(project, `Version ${version[0]}`);
      project.out("release", version);
      expectTidy(project);
    }
    const released = project.read("CHANGELOG.md");
    expect(released.match(/app {2}migrate \*/g)).toHaveLength(2);

    project.remove("CHANGELOG.md");
    project.out("gen", "--all", "--insert");
    expect(project.read("CHANGELOG.md")).toBe(released);
  },
);

test.each([
  ["another bullet", "# Changelog\n\n## 0.1.0 (2025-01-01)\n\n* Old\n"],
  ["an introduction", "# Changelog\n\nAll changes.\n\n## 0.1.0 (2025-01-01)\n\n- Old\n"],
  ["no release", "# Changelog\n"],
])("a file with %s gets descriptions as they were typed", (_, text) => {
  const project = withSettings({});
  addChanges(project, "New");
  project.write("CHANGELOG.md", text);
  project.out("gen", "--release", "1.0.0", "--insert");
  expect(project.read("CHANGELOG.md")).toContain("*this `one`* and __that__");
});

test("a template of the user's own decides the form of a new file", () => {
  const project = withSettings({ template: "own.liquid" });
  project.write("own.liquid", "# {{ releases[0].version }}\n+ *Own*\n");
  project.add("One");
  project.out("gen", "--release", "1.0.0", "--insert");
  expect(project.read("CHANGELOG.md")).toBe("# Changelog\n\n# 1.0.0\n+ *Own*\n");
});
