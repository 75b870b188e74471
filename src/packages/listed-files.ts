import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { globSync, hasMagic } from "glob";
import type { Config, ProjectConfig, VersionFileConfig } from "../core/config/config.js";
import { projectsOfPaths } from "../core/config/projects.js";
import { addTo } from "../core/model/groups.js";
import { quote } from "../core/text/words.js";
import type { OwnVersions } from "./own-versions.js";
import type { WorkTree } from "./source-file.js";
import { listedVersions, listError, type VersionMatch } from "./version-files.js";
import { ECOSYSTEMS } from "./workspace.js";

const GLOB_OPTIONS = { posix: true, nodir: true, magicalBraces: true };

/** An entry of `version-files`, with the files that it names. */
interface Listed {
  entry: VersionFileConfig;
  paths: string[];
  isGlob: boolean;
}

/** The places that `version-files` names for a project, or for the whole repository. */
export function listedPlaces(
  config: Config,
  project: ProjectConfig | null,
  files: WorkTree,
  base: string,
  own: OwnVersions,
): VersionMatch[] {
  const top = topLevelFiles(config, files, base).get(project?.name ?? null) ?? [];
  const inProject = (project?.versionFiles ?? []).flatMap((one) =>
    expand(one, config, files, base),
  );
  return [...top, ...inProject].flatMap(({ entry, paths, isGlob }) => {
    const found = paths.flatMap((name) => {
      const path = join(base, name);
      const file = files.open(path);
      if (!file) throw listError(`${name} does not exist`, "correct the path, or remove it");
      const ecosystem = ECOSYSTEMS.find(({ manifestName }) => manifestName === basename(path));
      const manifest = (entry.pattern ?? entry.line) ? null : ecosystem?.read(files, dirname(path));
      if (manifest?.version) return { fields: [manifest.version], dates: [] };
      return listedVersions(file, { ...entry, path: name }, own);
    });
    // A glob at the top level may also match files in projects that do not repeat their version.
    if (found.length > 0 || (isGlob && project && top.some((one) => one.entry === entry)))
      return found;
    if (paths.length === 0)
      throw listError(`no file matches ${entry.path}`, "correct or remove it");
    const problem =
      entry.line === null
        ? `${entry.pattern ? "the pattern finds" : "found"} no version in ${entry.path}`
        : `${entry.path} has no line ${quote(entry.line)} with the project's version`;
    throw listError(problem, "correct that entry of the configuration, or remove it");
  });
}

/** Names the top-level `version-files` of a monorepo that no release sets. */
export function describeOutsideFiles(config: Config, files: WorkTree, base: string): string[] {
  const outside = config.projects.list.length > 0 && topLevelFiles(config, files, base).get(null);
  return (outside || []).map(
    ({ entry, paths: [path = entry.path] }) =>
      `${path} of version-files is in no project's folder, so it keeps its version; list it in a project`,
  );
}

/** In a monorepo, a file belongs to the project whose folder it is in. Null has the others. */
function topLevelFiles(
  config: Config,
  files: WorkTree,
  base: string,
): Map<string | null, Listed[]> {
  return files.once("version-files", () => {
    const byProject = new Map<string | null, Listed[]>();
    const projects = { ...config.projects, default: null };
    for (const listed of config.versionFiles.flatMap((one) => expand(one, config, files, base))) {
      const paths = new Map<string | null, string[]>(listed.paths.length > 0 ? [] : [[null, []]]);
      for (const path of listed.paths)
        addTo(paths, projectsOfPaths(projects, [path])[0] ?? null, path);
      for (const [name, own] of paths) addTo(byProject, name, { ...listed, paths: own });
    }
    return byProject;
  });
}

/** The files that an entry with a leading `!` names: they keep their version. */
export function keptFiles(config: Config, files: WorkTree, base: string): Set<string> {
  return files.once("kept version-files", () => {
    const entries = [config, ...config.projects.list].flatMap(({ versionFiles }) => versionFiles);
    return new Set(entries.flatMap(({ path, keep }) => (keep ? matchFiles(base, path) : [])));
  });
}

function expand(entry: VersionFileConfig, config: Config, files: WorkTree, base: string): Listed[] {
  if (entry.keep) return [];
  if (!isGlob(base, entry.path)) return [{ entry, paths: [entry.path], isGlob: false }];
  const kept = keptFiles(config, files, base);
  const paths = matchFiles(base, entry.path).filter((path) => !kept.has(path));
  return [{ entry, paths, isGlob: true }];
}

function matchFiles(base: string, path: string): string[] {
  if (!isGlob(base, path)) return [path];
  return globSync(path, { ...GLOB_OPTIONS, cwd: base, ignore: "**/node_modules/**" }).sort();
}

/** A path such as `app/[id]/version.ts` means that file if there is one. */
function isGlob(base: string, path: string): boolean {
  return hasMagic(path, GLOB_OPTIONS) && !existsSync(join(base, path));
}
