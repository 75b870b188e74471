const { repo } = require("./repo");

/** A package at 1.0.0 with one unreleased feature. */
function project(subject = "Start\n\nchangelog: skip") {
  const made = repo();
  made.write("package.json", '{\n  "name": "app",\n  "version": "1.0.0"\n}\n');
  made.write("CHANGELOG.md", "# Changelog\n\n## 1.0.0 (2026-01-01)\n\nThe first release.\n");
  made.write("code.js", "one\n");
  made.git("add", ".");
  made.commit(subject);
  made.tag("v1.0.0");
  made.add("Export to CSV");
  return made;
}

/** What a release can change, to compare before and after. */
function state(made) {
  return {
    files: made.snapshot(/^\.git\//),
    index: made.git("ls-files", "--stage"),
    refs: made.git("show-ref", "--head"),
    status: made.git("status", "--porcelain"),
  };
}

module.exports = { project, state };
