import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config, ProjectsConfig } from "../core/config/config.js";
import { configPrefix } from "../config-file/folder.js";
import { parentOf, projectsOfPaths } from "../core/config/projects.js";
import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { revisionLines, type Revisions } from "../git/revisions.js";
import { git } from "../git/run.js";

/** A folder that is gone, and where files of it went. Both are paths from the configuration's folder. */
export interface Move {
  from: string;
  to: string;
}

/** The projects, with the folders that they were moved from, if any of these paths may be in one. */
export async function withFormerFolders(
  repo: Repo,
  config: Config,
  paths: readonly string[],
  range: Revisions,
): Promise<ProjectsConfig> {
  const { projects } = config;
  const below = projects.list.map((one) => ({ ...one, dirs: one.dirs.filter(Boolean) }));
  const inner = { ...projects, default: null, list: below };
  const isLost = (folder: string) =>
    projectsOfPaths(inner, [folder]).length === 0 && isGone(repo, config, folder);
  if (![...new Set(paths.map(parentOf))].some(isLost)) return projects;

  const list = projects.list.map((one) => ({ ...one, dirs: [...one.dirs] }));
  for (const { from, to } of await findMoves(repo, config, range)) {
    const isTaken = list.some(({ dirs }) => dirs.includes(from));
    if (!isTaken) list.find(({ dirs }) => to !== "" && dirs.includes(to))?.dirs.push(from);
  }
  return { ...projects, list };
}

/** The moves of folders in a range, newest first. */
export async function findMoves(repo: Repo, config: Config, range: Revisions): Promise<Move[]> {
  if (range.tips.length === 0) return [];
  // Only exact renames are found without file contents, which a partial clone lacks.
  const renames = [
    "-M100%",
    "--diff-filter=R",
    "--name-status",
    "--no-relative",
    "--format=",
    "-z",
  ];
  const input = `${revisionLines(range).join("\n")}\n`;
  const output = await git(repo.root, [...PLAIN_LOG, ...renames, "--stdin", "--"], input);
  const prefix = configPrefix(repo.root, config);
  const moves = new Map<string, Move>();
  for (const [, before = "", after = ""] of output.matchAll(/R\d+\0([^\0]+)\0([^\0]+)/g)) {
    if (!before.startsWith(prefix) || !after.startsWith(prefix)) continue;
    const from = before.slice(prefix.length).split("/");
    const to = after.slice(prefix.length).split("/");
    // `a/src/x` to `b/src/x` can be a move of `a/src`, or of `a`.
    while (from.length > 1 && from.pop() === to.pop()) {
      const move = { from: from.join("/"), to: to.join("/") };
      moves.set(`${move.from}\0${move.to}`, move);
    }
  }
  return [...moves.values()].filter(({ from }) => isGone(repo, config, from));
}

function isGone({ root }: Repo, config: Config, folder: string): boolean {
  return !existsSync(join(root, configPrefix(root, config), folder));
}
