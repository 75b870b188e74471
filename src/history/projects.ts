import type { Config, ProjectConfig } from "../core/config/config.js";
import { findProject, projectsOfPaths, suggestProject } from "../core/config/projects.js";
import { fromConfigFolder } from "../config-file/folder.js";
import { findSection } from "../core/config/sections.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { changedPaths } from "../git/paths.js";
import type { Repo } from "../git/repo.js";
import { findCommit, listShas, type Revisions } from "../git/revisions.js";
import { addTo } from "../core/model/groups.js";
import { identityOf, type Change } from "../core/entries/change.js";
import { quote } from "../core/text/words.js";
import { warnAbout } from "../core/entries/read-change.js";
import { withCatalogUsers } from "./catalogs.js";
import { withFormerFolders } from "./moves.js";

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
  const paths = await pathsForProjects(repo, config, shas);
  return new Map(
    [...paths].map(([sha, files]) => [sha, fromConfigFolder(files, repo.root, config)]),
  );
}

async function pathsForProjects({ root }: Repo, config: Config, shas: readonly string[]) {
  const changed = [...(await changedPaths(root, shas))];
  const commits = changed.map(([sha, paths]) => ({ before: `${sha}^`, after: sha, paths }));
  const paths = await withCatalogUsers(root, config, commits);
  return new Map(changed.map(([sha], at) => [sha, paths[at] ?? []]));
}

/** A visible entry that belongs to no project. */
export interface UnassignedEntry {
  sha: string;
  title: string;
}

/** By commit id, the projects of its files. Without files or a default project, a commit is left out. */
export type ProjectsByCommit = ReadonlyMap<string, string[]>;

/** Whether the files of a commit decide which projects it concerns. */
export function needsPaths({ entries, diagnostics, reverts }: Change): boolean {
  return (
    diagnostics.length + reverts.length > 0 || entries.some((one) => one.projects.length === 0)
  );
}

/** A copy of the changes for each project, without those that plainly concern only others. */
export function shareOut(
  changes: readonly Change[],
  projects: readonly string[],
  byFiles: ProjectsByCommit,
): Map<string, Change[]> {
  const shares = new Map<string, Change[]>();
  for (const change of changes) {
    const inferred = needsPaths(change) ? (byFiles.get(change.sha) ?? []) : null;
    const named = change.entries.flatMap((entry) => entry.projects);
    const isForAll = change.reverts.length > 0 || inferred?.length === 0;
    for (const name of isForAll ? projects : new Set([...named, ...(inferred ?? [])]))
      addTo(shares, name, { ...change, entries: [...change.entries] });
  }
  return shares;
}

/**
 * Removes the entries of other projects, and returns those of none. An entry that names no project
 * belongs to those of its files.
 */
export function keepProject(
  config: Config,
  project: ProjectConfig,
  changes: readonly Change[],
  byFiles: ProjectsByCommit,
): UnassignedEntry[] {
  const unassigned: UnassignedEntry[] = [];
  for (const change of changes) {
    const inferred = byFiles.get(change.sha) ?? [];
    const projectsByEntry = change.entries.map((entry) =>
      entry.projects.length > 0 ? entry.projects : inferred,
    );
    const owners = projectsByEntry.length > 0 ? projectsByEntry.flat() : inferred;
    // A commit that changes no file and names no project could be meant for any of them.
    const isPlaced = owners.length > 0 || byFiles.has(change.sha);
    if (isPlaced && !owners.includes(project.name))
      Object.assign(change, { diagnostics: [], reverts: [] });
    else if (projectsByEntry.some((names) => names.length === 0)) {
      warnAbout(
        change,
        "missing-project",
        "the entry names no project, and the changed files are in none",
        `name one with: mkchlog edit ${shortSha(change.sha)} --project NAME`,
      );
    }
    change.entries.forEach(({ section, entry }, index) => {
      if (
        projectsByEntry[index]?.length === 0 &&
        findSection(config, section ?? "")?.hidden === false
      )
        unassigned.push({ sha: change.sha, title: entry.title });
    });
    change.entries = change.entries.filter((_, index) =>
      projectsByEntry[index]?.includes(project.name),
    );
  }
  return unassigned;
}

/** A revert also removes the copies of an entry, so equal entries must know their projects first. */
export async function addProjectsToRepeats(
  repo: Repo,
  config: Config,
  changes: readonly Change[],
): Promise<void> {
  if (config.projects.list.length === 0 || !changes.some(({ reverts }) => reverts.length > 0))
    return;
  const byIdentity = new Map<string, Change[]>();
  for (const change of changes)
    for (const entry of change.entries) addTo(byIdentity, identityOf(entry), change);
  const repeats = [...new Set([...byIdentity.values()].filter(({ length }) => length > 1).flat())];
  const shas = repeats.map(({ sha }) => sha);
  const byFiles = await projectsByFiles(repo, config, shas);
  for (const { sha, entries } of repeats)
    for (const entry of entries)
      if (entry.projects.length === 0) entry.projects = byFiles.get(sha) ?? [];
}

/** `range` is searched for folders that were moved after these commits. */
export async function projectsByFiles(
  repo: Repo,
  config: Config,
  shas: readonly string[],
  range?: Revisions,
): Promise<ProjectsByCommit> {
  const { since, default: fallback } = config.projects;
  const start = since === null || fallback === null ? null : await findCommit(repo, since);
  const [paths, early] = await Promise.all([
    pathsForProjects(repo, config, shas),
    start === null ? null : listShas(repo, { tips: [start], excluded: [] }),
  ]);
  const changed = fromConfigFolder([...paths.values()].flat(), repo.root, config);
  const projects = range ? await withFormerFolders(repo, config, changed, range) : config.projects;
  const found = new Map<string, string[]>();
  for (const sha of shas) {
    const files = early?.has(sha) ? [] : (paths.get(sha) ?? []);
    const names = projectsOfPaths(projects, fromConfigFolder(files, repo.root, config));
    if (names.length + files.length > 0) found.set(sha, names);
  }
  return found;
}
