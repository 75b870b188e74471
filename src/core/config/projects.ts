import { suggest } from "../diagnostics/suggest.js";
import { addTo } from "../model/groups.js";
import { normalizePath } from "../text/path.js";
import { quote } from "../text/words.js";
import { entriesInOrder } from "./check-schema.js";
import { expandWildcards, hasWildcard } from "./found-projects.js";
import type { Source } from "./source.js";
import { wildcardPattern } from "../text/wildcards.js";
import type { ProjectConfig, ProjectsConfig } from "./config.js";
import type { SettingReader } from "./reader.js";
import type { WrittenConfig, WrittenProject, WrittenProjectList } from "./settings.js";
import { resolveVersionFiles } from "./version-files.js";

export function resolveProjects(
  settings: WrittenConfig["projects"] = {},
  read: SettingReader,
  { findPackages, isFromCommit }: Source,
): ProjectsConfig {
  const listed = Array.isArray(settings.list) ? (settings as WrittenProjectList) : undefined;
  const named: [string, WrittenProject][] =
    listed?.list.map(({ project }) => [project.name, project]) ??
    entriesInOrder(settings as Record<string, WrittenProject>);
  const written = named.map(([name, project]): ProjectConfig => {
    const excluded = (project["exclude-paths"] ?? []).map((path) => cleanPath(path).normalize());
    return {
      name,
      dirs: project.dirs.map(cleanPath),
      tagPattern: read.pattern(project["tag-pattern"], ["projects", name, "tag-pattern"]),
      changelog: project.changelog ?? null,
      packageName: project.package ?? null,
      versionFiles: resolveVersionFiles(
        project["version-files"],
        ["projects", name, "version-files"],
        read,
      ),
      excluded: excluded.flatMap((path) => [path, `${path}/**`].map(wildcardPattern)),
      found: null,
    };
  });
  const list = written.some(hasWildcard) ? expandWildcards(written, read, findPackages) : written;
  const projects = {
    list,
    isComplete: !isFromCommit || list === written,
    default: listed?.default ?? null,
    since: listed?.["since-commit"]?.toString() ?? null,
  };
  if (projects.default !== null && !findProject(projects, projects.default)) {
    read.fail(
      ["projects", "default"],
      `unknown project ${quote(projects.default)}`,
      suggestProject(projects, projects.default),
    );
  }
  return projects;
}

function cleanPath(path: string): string {
  if (path.startsWith("!")) return `!${cleanPath(path.slice(1))}`;
  return normalizePath(`${path}/`).replace(/^\.?\/|\/$/g, "");
}

/** Finds a project by its name, or else by the name of its package. */
export function findProject(projects: ProjectsConfig, name: string): ProjectConfig | undefined {
  const wanted = name.toLowerCase().normalize();
  return (
    projects.list.find((project) => project.name.toLowerCase().normalize() === wanted) ??
    projects.list.find((project) => project.packageName?.toLowerCase() === wanted)
  );
}

export function suggestProject(projects: ProjectsConfig, name: string): string {
  if (projects.list.length === 0)
    return "the configuration has no projects; add them there, or leave the project out";
  return suggest(
    name,
    projects.list.map((project) => project.name),
    "projects",
  );
}

const projectsByFolder = new WeakMap<ProjectsConfig["list"], Map<string, ProjectConfig[]>>();

/** The projects that contain these paths. With nested projects, a path belongs to the deepest one. */
export function projectsOfPaths(projects: ProjectsConfig, paths: readonly string[]): string[] {
  let byFolder = projectsByFolder.get(projects.list);
  if (!byFolder) {
    projectsByFolder.set(projects.list, (byFolder = new Map<string, ProjectConfig[]>()));
    for (const one of projects.list)
      for (const dir of one.dirs) addTo(byFolder, dir.normalize(), one);
  }
  const found = new Set<string>();
  // An accent is a part of its letter in one name, and a character of its own in another.
  for (const path of paths.map((one) => one.normalize())) {
    let dir = path;
    while (dir !== "" && !byFolder.has(dir)) dir = parentOf(dir);
    for (const { name, excluded } of byFolder.get(dir) ?? [])
      if (!excluded.some((pattern) => pattern.test(path))) found.add(name);
  }
  return found.size === 0 && projects.default !== null ? [projects.default] : [...found];
}

/** The folder of a path with forward slashes; "" at the top. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}
