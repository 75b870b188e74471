// A Node project at 1.2.0, with a feature and a fix since, and a remote to push to.
module.exports = (app) => {
  app.write("package.json", `${JSON.stringify({ name: "widget", version: "1.2.0" }, null, 2)}\n`);
  app.write(
    "CHANGELOG.md",
    "# Changelog\n\n## 1.2.0 (2026-01-01)\n\n### New features\n\n* Print reports\n",
  );
  app.config("conventions: [block]\n");
  app.git("add", "-A");
  app.commit("Release 1.2.0");
  app.tag("v1.2.0");
  app.out("install-hooks", "--plain");
  app.commit("Export reports as CSV\n\nchangelog: features", { files: ["csv.js"] });
  app.commit("Open empty files again\n\nchangelog: fixes", { files: ["reader.js"] });
  app.git("init", "-q", "--bare", "../origin.git");
  app.git("remote", "add", "origin", "../origin.git");
  app.git("push", "-qu", "--tags", "origin", "main");
  for (const name of ["paths", "saving"]) app.write(`${name}.js`, name);
};
