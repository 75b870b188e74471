// An npm workspace in which `cli` depends on `core`. Each has a version and tags of its own.
module.exports = (app) => {
  const write = (folder, manifest) =>
    app.write(`${folder}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
  write(".", {
    name: "widget",
    private: true,
    workspaces: ["packages/*"],
    devDependencies: { mkchlog: "file:mkchlog.tgz" },
  });
  write("packages/core", { name: "@widget/core", version: "1.4.0" });
  write("packages/cli", {
    name: "@widget/cli",
    version: "2.1.0",
    dependencies: { "@widget/core": "^1.4.0" },
  });
  app.git("add", "-A");
  app.commit("Start the project", { files: ["packages/core/index.js", "packages/cli/index.js"] });
  app.tag("@widget/core@1.4.0");
  app.tag("@widget/cli@2.1.0");
  app.git("init", "-q", "--bare", "../origin.git");
  app.git("remote", "add", "origin", "../origin.git");
  app.git("push", "-qu", "--tags", "origin", "main");
  for (const name of ["packages/core/promises.js", "Dockerfile"]) app.write(name, name);
};
