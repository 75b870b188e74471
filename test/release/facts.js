const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const { resolveConfig } = require("mkchlog");
const { loadChangelog } = require("../../src/changelog-file/load");
const { commitWithoutBody, toChangeEntries } = require("../../src/core/entries/change");
const { parseVersion } = require("../../src/core/model/version");
const { locateVersions } = require("../../src/packages/locate");
const { readPackages } = require("../../src/packages/read");
const { WorkTree } = require("../../src/packages/source-file");
const { findPackages } = require("../../src/packages/workspace");
const { Folder } = require("../support/repo");

/** Writes files to a temporary folder. An object is written as JSON. */
function folderWith(files) {
  const folder = new Folder();
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content === "object" && !Buffer.isBuffer(content);
    folder.write(name, isData ? JSON.stringify(content) : content);
  }
  return folder;
}

/**
 * The facts about a folder, with a made-up history in place of git's. `histories` has, by project
 * or under "" for the repository, `versions` that are tagged and `entries` such as "fixes!: Title".
 */
function factsOf({ dir }, settings = {}, histories = {}, more = {}) {
  const config = resolveConfig(settings);
  const files = new WorkTree(dir);
  const { list } = config.projects;
  const projects = (list.length > 0 ? list : [null]).map((project) => {
    const { versions = [], entries = [], prefix, ...rest } = histories[project?.name ?? ""] ?? {};
    const tags = versions.map((text) => ({
      name: (prefix ?? (project ? `${project.name}@` : "v")) + text,
      version: parseVersion(text),
    }));
    const last = tags.findLastIndex(({ version }) => version.pre === null);
    const name = join(project?.dirs[0] ?? "", "CHANGELOG.md");
    const path = join(files.root, name);
    return {
      project,
      tags,
      hasOwnTag: prefix === undefined,
      tagPrefix: null,
      date: "2026-01-01",
      previous: tags[last],
      final: tags[last],
      preReleases: tags.slice(last + 1),
      entries: entries.flatMap((text) => entryOf(text, config)),
      versions: locateVersions(config, project, files, versions.map(parseVersion)),
      changelog: { path, name, file: loadChangelog(path), isShared: false },
      ...{ releaseAs: [], baseNotes: [], diagnostics: [], unassigned: [], notes: [] },
      ...{ earlierText: [], untagged: null, merged: [], staleLines: [], missingFolder: null },
      ...rest,
    };
  });
  const fields = projects.flatMap(({ versions }) => versions.fields);
  const packages = readPackages(files, fields, readdirSync(dir, { recursive: true }));
  return {
    ...{ config, root: files.root, base: files.root, projects, packages },
    workspace: findPackages(files),
    tracked: new Set([...files.opened.values()].flatMap((file) => file?.name ?? [])),
    branch: { name: "main", remote: "origin", remoteName: "main", behind: null },
    ...{ repository: null, template: null, time: "1767225600 +0000", date: "2026-01-01" },
    ...{ tagNames: new Set(), hidden: new Map(), ignored: new Set(), settingsFile: [] },
    ...{ subjects: [], usesCommitlint: false },
    ...{ changesets: [], groups: config.bump.groups, changedFiles: null, notes: [] },
    ...more,
  };
}

function entryOf(text, config) {
  const [, section, mark, title = text] = /^(\w+)(!?)(?:: (.*))?$/.exec(text);
  const parsed = { section, title, description: null, scope: null, breaking: mark === "!" };
  const commit = commitWithoutBody(null, null, title);
  return toChangeEntries([{ ...parsed, projects: [] }], commit, [], config);
}

module.exports = { factsOf, folderWith };
