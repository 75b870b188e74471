const { repo } = require("./repo");

/** Writes files and commits them. An object is written as JSON. */
function commitFiles(made, message, files) {
  for (const [name, value] of Object.entries(files))
    made.write(name, typeof value === "string" ? value : JSON.stringify(value, null, 2));
  made.git("add", "--all");
  return made.commit(message);
}

/** An npm workspace of `@acme/NAME` packages. Each public one is tagged, unless `tags` are given. */
function workspace(packages, { config, files, tags } = {}) {
  const made = repo(config ? { config } : {});
  const manifests = Object.entries(packages).map(([name, more]) => [
    `packages/${name}/package.json`,
    { name: `@acme/${name}`, version: "1.0.0", ...more },
  ]);
  commitFiles(made, "Start\n\nchangelog: skip", {
    "package.json": { private: true, workspaces: ["packages/*", "examples/*"] },
    ...Object.fromEntries(manifests),
    ...files,
  });
  const usual = manifests.flatMap(([, one]) => (one.private ? [] : `${one.name}@${one.version}`));
  for (const tag of tags ?? usual) made.tag(tag);
  return made;
}

const change = (made, name, kind = "fixes", title = `Change ${name}`) =>
  made.commit(`${title}\n\nchangelog: ${kind}`, { files: [`packages/${name}/code.js`] });

/** Releases, and returns the new tags without their scope. */
function release(made, ...args) {
  made.out("release", ...args);
  const tags = made.git("tag", "--points-at", "HEAD").replaceAll("@acme/", "");
  return tags.split("\n").filter(Boolean);
}

const versionOf = (made, name) => JSON.parse(made.read(`packages/${name}/package.json`)).version;
const ALL = { projects: { packages: { dirs: ["packages/*"] } } };

module.exports = { ALL, change, commitFiles, release, versionOf, workspace };
