import { join, relative, resolve } from "node:path";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { fileInProject } from "../config-file/project-file.js";
import { DEFAULT_CHANGELOG, findChangelog, findMainChangelog } from "./find.js";
import { requireProject } from "../history/projects.js";

/** The changelog of a project, or of the whole repository, as a path from the working directory. */
export function changelogFile(config: Config, project: string | undefined): string {
  return relative("", changelogPath("", config, requireProject(config, project)));
}

/** The same as an absolute path. `root` is for settings that come from no file, and so have no folder. */
export function changelogPath(root: string, config: Config, own: ProjectConfig | null): string {
  const [dir, folder] = [config.dir ?? resolve(root), own?.dirs[0] ?? ""];
  const find = own ? findChangelog : findMainChangelog;
  const name =
    (own ?? config.output).changelog ??
    join(folder, find(resolve(dir, folder)) ?? DEFAULT_CHANGELOG);
  return fileInProject({ dir }, name, "changelog");
}
