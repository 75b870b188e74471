import type { Config, ProjectConfig } from "../config/config.js";
import {
  findProject,
  fromConfigFolder,
  projectsOfPaths,
  suggestProject,
} from "../config/projects.js";
import { shortSha } from "../diagnostics/diagnostic.js";
import { MkchlogError } from "../diagnostics/error.js";
import { changedPaths } from "../git/paths.js";
import type { Repo } from "../git/repo.js";
import { findCommit, listShas } from "../git/revisions.js";
import type { Change } from "../releases/change.js";
import { quote } from "../text/words.js";
import { warnAbout } from "../releases/read-change.js";

export function requireProject(config: Config, name: string | undefined): ProjectConfig | null {
  if (name === undefined) return null;
  const project = findProject(config.projects, name);
  if (project) return project;
  throw new MkchlogError(
    "invalid-option",
    `unknown project ${quote(name)}`,
    suggestProject(config.projects, name),
  );
}

/** The files that each commit changed, relative to the configuration's folder. */
export async function projectPaths(
  repo: Repo,
  config: Config,
  shas: readonly string[],
): Promise<Map<string, string[]>> {
  const paths = await changedPaths(repo.root, shas);
  return new Map(
    [...paths].map(([sha, files]) => [sha, fromConfigFolder(files, repo.root, config)]),
  );
}

/** Removes the entries of other projects. An entry that names no project belongs to those of its files. */
export async function keepProject(
  repo: Repo,
  config: Config,
  project: ProjectConfig,
  changes: readonly Change[],
): Promise<void> {
  const { projects } = config;
  const needPaths = changes.filter(
    ({ entries, diagnostics, reverts }) =>
      diagnostics.length + reverts.length > 0 ||
      entries.some((entry) => entry.projects.length === 0),
  );
  const since =
    projects.since === null || projects.default === null
      ? null
      : await findCommit(repo, projects.since);
  const [paths, early] = await Promise.all([
    projectPaths(
      repo,
      config,
      needPaths.map(({ sha }) => sha),
    ),
    since === null ? null : listShas(repo, { tips: [since], excluded: [] }),
  ]);

  for (const change of changes) {
    const inferred = projectsOfPaths(
      projects,
      early?.has(change.sha) ? [] : (paths.get(change.sha) ?? []),
    );
    const projectsByEntry = change.entries.map((entry) =>
      entry.projects.length > 0 ? entry.projects : inferred,
    );
    const owners = projectsByEntry.length > 0 ? projectsByEntry.flat() : inferred;
    if (owners.length > 0 && !owners.includes(project.name))
      Object.assign(change, { diagnostics: [], reverts: [] });
    if (projectsByEntry.some((names) => names.length === 0)) {
      warnAbout(
        change,
        "missing-project",
        "the entry names no project, and the changed files are in none",
        `name one with: mkchlog edit ${shortSha(change.sha)} --project NAME`,
      );
    }
    change.entries = change.entries.filter((_, index) =>
      projectsByEntry[index]?.includes(project.name),
    );
  }
}
