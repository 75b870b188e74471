const { relative } = require("node:path");
const { currentVersion } = require("../../src/packages/locate");
const { planVersionFiles } = require("../../src/release/plan/version-files");
const { factsOf, folderWith } = require("../release/facts");

function tree(files, settings = {}) {
  const folder = folderWith(files);
  const find = ({ projects }, name) =>
    projects.find(({ project }) => [project?.name ?? "", project?.packageName].includes(name));
  return {
    dir: folder.dir,
    packages: () => factsOf(folder, settings).workspace,
    current(name = "") {
      const found = currentVersion(find(factsOf(folder, settings), name).versions);
      return found && { ...found, version: found.version.text };
    },
    /** Takes the repository's version, or versions by project. */
    plan(versions, previous) {
      const facts = factsOf(folder, settings, previous && { "": { versions: [previous] } });
      const named = Object.entries(typeof versions === "string" ? { "": versions } : versions);
      const releases = new Map(named.map(([name, version]) => [find(facts, name), { version }]));
      const { files, requirements, staleLockfiles, notes } = planVersionFiles(facts, releases);
      const by = (read) =>
        Object.fromEntries(
          files.map(({ path, after }) => [relative(facts.root, path), read(after)]),
        );
      return {
        bytes: by((bytes) => bytes),
        text: by(String),
        json: () => by((bytes) => JSON.parse(bytes)),
        dependents: Object.fromEntries(
          [...requirements].map(([{ project }, needed]) => [
            project.name,
            [...needed].map(([name, version]) => ({ name, version })),
          ]),
        ),
        stale: staleLockfiles.map(({ name }) => name),
        unknown: [...releases.keys()].flatMap((own) => own.versions.unknown),
        notes,
      };
    },
  };
}

module.exports = { tree };
