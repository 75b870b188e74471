const { relative } = require("node:path");
const { resolveConfig } = require("mkchlog");
const { findProject } = require("../../src/core/config/projects");
const { currentVersion } = require("../../src/packages/current-version");
const { planVersions } = require("../../src/packages/plan");
const { Folder } = require("../support/repo");

/** Writes files to a temporary folder. An object is written as JSON. */
function tree(files, settings = {}) {
  const folder = new Folder();
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content === "object" && !Buffer.isBuffer(content);
    folder.write(name, isData ? JSON.stringify(content) : content);
  }
  const config = resolveConfig(settings);
  const project = (name) => findProject(config.projects, name) ?? null;
  return {
    dir: folder.dir,
    current: (name = "") => currentVersion(config, project(name), folder.dir),
    /** Takes the repository's version, or versions by project. */
    plan(versions, previous) {
      const named = Object.entries(typeof versions === "string" ? { "": versions } : versions);
      const releases = named.map(([name, version]) => ({
        project: project(name),
        version,
        previous,
      }));
      const { edits, dependents, notes } = planVersions(config, folder.dir, releases);
      const by = (read) =>
        Object.fromEntries(
          edits.map(({ path, bytes }) => [relative(folder.dir, path), read(bytes)]),
        );
      return {
        bytes: by((bytes) => bytes),
        text: by(String),
        json: () => by((bytes) => JSON.parse(bytes)),
        dependents: Object.fromEntries(
          dependents.map((one) => [one.project.name, one.dependencies]),
        ),
        notes,
      };
    },
  };
}

module.exports = { tree };
