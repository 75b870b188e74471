import { relative, sep } from "node:path";
import type { Config } from "../core/config/config.js";
import { projectsOfPaths } from "../core/config/projects.js";
import type { TagIndex } from "../history/tags.js";
import { commandWord } from "../core/text/words.js";

const MAX_NAMED = 10;

/** A note for a changelog of the whole repository, where projects have tags that it does not use. */
export function describeMixedProjects(cwd: string, config: Config, tags: TagIndex): string[] {
  if (tags.byProject.size === 0) return [];
  const { projects } = config;
  const folder = relative(config.dir ?? cwd, cwd).replaceAll(sep, "/");
  const [here] = folder === "" ? [] : projectsOfPaths({ ...projects, default: null }, [folder]);
  const names = projects.list.slice(0, MAX_NAMED).map(({ name }) => name);
  if (projects.list.length > MAX_NAMED) names.push("…");
  const advice =
    here === undefined
      ? `For one project, add --project with its name: ${names.join(", ")}`
      : `For the project in this folder, add: --project ${commandWord(here)}`;
  return [`This mixes the entries of all projects, also those that they have released. ${advice}`];
}
