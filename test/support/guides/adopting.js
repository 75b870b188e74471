// A Node project with two releases, a hand-written changelog, and commits that follow no convention.
const CHANGELOG = `# Changelog

## [Unreleased]

## [1.1.0] - 2026-01-01

### Added

- Print reports

### Fixed

- Long names fit in the title bar
`;

module.exports = (app) => {
  function write(manifest) {
    app.write("package.json", `${JSON.stringify({ name: "widget", ...manifest }, null, 2)}\n`);
  }
  function release(version) {
    write({ version });
    app.git("add", "-A");
    app.commit(`Release ${version}`);
    app.tag(`v${version}`);
  }
  release("1.0.0");
  app.commit("Add printing, and cut long names", { files: ["print.js"] });
  app.write("CHANGELOG.md", CHANGELOG);
  release("1.1.0");
  app.commit("Add a CSV writer", { files: ["csv.js"] });
  app.commit("Rename a variable", { files: ["print.js"] });
  // What the page's `npm install` would have done.
  write({ version: "1.1.0", devDependencies: { mkchlog: "file:mkchlog.tgz" } });
};
