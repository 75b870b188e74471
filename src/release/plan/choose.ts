import { join } from "node:path";
import { unreleasedText } from "../../changelog-file/unreleased.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { buildSections } from "../../core/entries/sections.js";
import { addTo } from "../../core/model/groups.js";
import { compareVersions, parseVersion } from "../../core/model/version.js";
import type { Dependency } from "../../packages/read.js";
import { optional, type ProjectFacts, type ReleaseFacts, type ReleaseRequest } from "../facts.js";
import { tagForm } from "./next-tag.js";
import { PackageVersions } from "./package-versions.js";
import { isRelative, nextVersion, type NextVersion } from "./version.js";

/** The projects to release, with their versions. */
export type Releases = Map<ProjectFacts, NextVersion>;

/**
 * The releases that the user asked for, and those that they bring about. Projects that share a tag
 * or a version get the highest of their versions. A project whose range on another no longer fits
 * is released too.
 */
export function chooseReleases(facts: ReleaseFacts, request: ReleaseRequest): Releases {
  const { config, packages } = facts;
  const next = (own: ProjectFacts, version: string) =>
    nextVersion(own, config, { ...request, version });
  const groupOf = versionGroups(facts);
  const releases: Releases = new Map();
  const requested = requestedProjects(facts, request, groupOf);
  for (const own of requested) {
    const found = next(own, request.version);
    if (found) releases.set(own, found);
  }

  const byFolder = projectsByFolder(facts);
  const users = new Map<unknown, Dependency[]>();
  for (const one of packages.flatMap(({ dependencies }) => dependencies))
    addTo(users, one.target, one);
  const versions = new PackageVersions(packages);
  const add = (own: ProjectFacts) => {
    releases.set(own, (next(own, "auto") ?? next(own, "patch")) as NextVersion);
    queue.push(own);
  };
  const queue = [...releases.keys()];
  for (const own of queue) {
    const group = groupOf(own);
    // Their tag would release the entries that raise no version too.
    for (const other of request.projects.length === 0 ? group : [])
      if (!releases.has(other) && tagForm(other) === tagForm(own) && hasChanges(other, facts))
        add(other);
    const version = highest(group.flatMap((other) => releases.get(other)?.version ?? []));
    for (const other of group) {
      if ((releases.get(other)?.version ?? version) === version) continue;
      releases.set(other, nextVersion(other, config, { version }) as NextVersion);
      queue.push(other);
    }
    for (const dependency of versions.set(own, version).flatMap((one) => users.get(one) ?? [])) {
      const user = byFolder.get(dependency.owner.dir);
      const needsRelease =
        versions.breaks(dependency) && versions.of(dependency.owner) === undefined;
      if (user && needsRelease && !releases.has(user)) add(user);
    }
  }
  return releases;
}

/** Whether its release notes would have any text. */
export function hasChanges(own: ProjectFacts, { config }: ReleaseFacts): boolean {
  return hasUnreleasedText(own) || buildSections(own.entries, config).length > 0;
}

export function hasUnreleasedText({ changelog }: ProjectFacts): boolean {
  const file = optional(changelog)?.file;
  return file !== undefined && unreleasedText(file) !== null;
}

/** By the absolute path of each of their folders. */
export function projectsByFolder({ projects, base }: ReleaseFacts): Map<string, ProjectFacts> {
  return new Map(
    projects
      .toReversed()
      .flatMap((own) => own.project?.dirs.map((dir) => [join(base, dir), own] as const) ?? []),
  );
}

function requestedProjects(
  facts: ReleaseFacts,
  { version, projects: named }: ReleaseRequest,
  groupOf: (own: ProjectFacts) => ProjectFacts[],
): ProjectFacts[] {
  const all =
    named.length > 0
      ? named.flatMap((one) => facts.projects.filter(({ project }) => project === one))
      : facts.projects;
  // An entry of a hidden section, or a Release-As trailer, calls for a release too.
  if (version === "auto") return all;
  const pending = all.filter((own) => hasChanges(own, facts));
  if (isRelative(version)) return pending;
  if (named.length > 0) return all;
  const chosen = pending.length > 0 ? pending : all;
  if (chosen.every((own) => groupOf(own).includes(chosen[0] ?? own))) return chosen;
  throw new MkchlogError(
    "invalid-option",
    `${version} could be the version of several projects: ${chosen.map(({ project }) => project?.name).join(", ")}`,
    "name each project that gets it with --project, or leave the version out",
  );
}

/** Returns a function that gives the projects which must have one version with this one, itself among them. */
function versionGroups({
  projects,
  workspace,
}: ReleaseFacts): (own: ProjectFacts) => ProjectFacts[] {
  const inheriting = new Set(workspace.filter(({ inherited }) => inherited).map(({ dir }) => dir));
  const keysOf = (own: ProjectFacts) => [
    `tag ${tagForm(own)}`,
    ...(own.project?.dirs.some((dir) => inheriting.has(dir)) ? ["workspace"] : []),
  ];
  const groups = new Map<string, ProjectFacts[]>();
  for (const own of projects) for (const key of keysOf(own)) addTo(groups, key, own);
  return (own) => keysOf(own).flatMap((key) => groups.get(key) ?? []);
}

function highest(versions: readonly string[]): string {
  return [...new Set(versions)].reduce((a, b) => {
    const [left, right] = [parseVersion(a), parseVersion(b)];
    return left && right && compareVersions(right, left) > 0 ? b : a;
  });
}
