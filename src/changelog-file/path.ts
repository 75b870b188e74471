import { join, relative, resolve } from "node:path";
import type { Config } from "../core/config/config.js";
import { fileInProject } from "../config-file/project-file.js";
import { DEFAULT_CHANGELOG, findChangelog } from "./find.js";
import { requireProject } from "../history/projects.js";

/** The changelog of a project, or of the whole repository, as a path from the working directory. */
export function changelogFile(config: Config, project: string | undefined): string {
  const own = requireProject(config, project);
  const folder = own?.dirs[0] ?? "";
  const name =
    (own ?? config.output).changelog ??
    join(folder, findChangelog(resolve(config.dir ?? "", folder)) ?? DEFAULT_CHANGELOG);
  return relative("", fileInProject(config, name, "changelog"));
}

/** The same as an absolute path. `root` is for settings that come from no file, and so have no folder. */
export function changelogPath(root: string, config: Config, project: string | undefined): string {
  return resolve(changelogFile({ ...config, dir: config.dir ?? root }, project));
}
