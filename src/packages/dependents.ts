import { join } from "node:path";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { baseFolder } from "./locate.js";
import type { LocalDependency, Manifest } from "./manifest.js";
import type { SourceFiles } from "./source-file.js";

/** A project whose last release does not accept the new version of a package that it uses. */
export interface Dependent {
  project: ProjectConfig;
  dependencies: { name: string; version: string }[];
}

interface DependencyContext {
  config: Config;
  files: SourceFiles;
  manifests: Manifest[];
  released: (ProjectConfig | null)[];
  newVersion: (manifest: Manifest) => string | undefined;
}

/** Raises the ranges on the released packages, and finds who needs a release because of that. */
export function updateDependencies(context: DependencyContext): {
  dependents: Dependent[];
  /** The manifests with a new range. */
  edited: Manifest[];
  notes: string[];
} {
  const { config, files, manifests, released, newVersion } = context;
  const base = baseFolder(config, files);
  const dependents = new Map<ProjectConfig, Dependent>();
  const edited: Manifest[] = [];
  const notes: string[] = [];
  for (const owner of manifests) {
    const siblings = manifests.filter(({ ecosystem }) => ecosystem === owner.ecosystem);
    const project = config.projects.list.find(({ dirs }) =>
      dirs.some((dir) => join(base, dir) === owner.dir),
    );
    const isReleased = released.some((other) => !other || other.name === project?.name);
    const ownVersion = newVersion(owner);
    if (project && !isReleased && owner.inherited && ownVersion !== undefined)
      notes.push(`${project.name} shares the workspace's version, so it becomes ${ownVersion} too`);

    for (const dependency of owner.ecosystem.workspaces?.dependencies(files, owner, siblings) ??
      []) {
      const { name } = dependency.target;
      const version = newVersion(dependency.target);
      if (name === null || version === undefined) continue;
      const { fits, rewritten } = updateDependency(context, owner, dependency, version);
      if (rewritten) edited.push(owner);
      if (fits || dependency.kind === "dev" || ownVersion !== undefined) continue;
      if (project && !isReleased) {
        const dependent = dependents.get(project) ?? { project, dependencies: [] };
        if (!dependent.dependencies.some((other) => other.name === name))
          dependent.dependencies.push({ name, version });
        dependents.set(project, dependent);
      } else if (!project && !owner.private) {
        notes.push(
          `${owner.file.name} now needs ${name} ${version}, but gets no release; for that, list it under projects`,
        );
      }
    }
  }
  return { dependents: [...dependents.values()], edited, notes };
}

function updateDependency(
  { files, newVersion }: DependencyContext,
  owner: Manifest,
  { target, kind, file, keys }: LocalDependency,
  version: string,
): { fits: boolean; rewritten: boolean } {
  const { workspaces } = owner.ecosystem;
  const range = file.string(...keys);
  const from = target.version?.text ?? version;
  const update =
    range === null || from === version ? null : workspaces?.updateRange(range, from, version);
  if (!update) return { fits: true, rewritten: false };
  // A released package was tested with the new version only. A peer range stays wide, because
  // narrowing it would force users to upgrade.
  const wanted = !update.fits || (kind !== "peer" && newVersion(owner) !== undefined);
  const rewritten = wanted && update.raised !== range;
  if (rewritten) {
    file.set(keys, update.raised);
    for (const dir of files.above(owner.dir))
      workspaces?.lockRange?.(files, dir, owner, keys, update.raised);
  }
  return { fits: update.fits, rewritten };
}
