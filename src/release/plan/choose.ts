import { join } from "node:path";
import { unreleasedText } from "../../changelog-file/unreleased.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { buildSections } from "../../core/entries/sections.js";
import { addTo } from "../../core/model/groups.js";
import { compareVersions, parseVersion } from "../../core/model/version.js";
import type { Dependency } from "../../packages/read.js";
import { optional, type ProjectFacts, type ReleaseFacts, type ReleaseRequest } from "../facts.js";
import { changesetPartners } from "./changesets.js";
import { findGroups, groupVersion, type VersionGroup } from "./groups.js";
import { tagForm } from "./next-tag.js";
import { PackageVersions } from "./package-versions.js";
import { isRelative, nextVersion, type NextVersion } from "./version.js";

/** The projects to release, with their versions. */
export type Releases = Map<ProjectFacts, NextVersion>;

/**
 * The releases that the user asked for, and those that they bring about. Projects that share a tag
 * or a version get the highest of their versions. A project whose range on another no longer fits
 * is released too, and so is the rest of a fixed group.
 */
export function chooseReleases(facts: ReleaseFacts, request: ReleaseRequest): Releases {
  const { config, packages } = facts;
  const next = (own: ProjectFacts, version: string) =>
    nextVersion(own, config, { ...request, version });
  const groups = findGroups(facts);
  const groupOf = sharingProjects(facts);
  const releases: Releases = new Map();
  const requested = requestedProjects(facts, request, (own) => [
    ...groupOf(own),
    ...(groups.get(own)?.members ?? []),
  ]);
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
  const partners = changesetPartners(facts);
  // Each state of a group is worked out once, and not once for each member.
  const settled = new Map<VersionGroup, { size: number; version: string | undefined }>();
  const queue = [...releases.keys()];
  for (const own of queue) {
    const listed = groups.get(own);
    // A changeset is deleted whole, so all that it names is released.
    for (const other of [
      ...(partners.get(own.project) ?? []),
      ...(listed?.isFixed ? listed.members : []),
    ])
      if (!releases.has(other)) add(other);
    const released = listed?.members.filter((other) => releases.has(other)) ?? [];
    if (listed && settled.get(listed)?.size !== released.length) {
      const isAsked = released.some((other) => requested.includes(other));
      const asked = isAsked ? request : { ...request, version: "auto" };
      const version = groupVersion(listed, released, config, asked);
      settled.set(listed, { size: released.length, version });
    }
    const group = [...groupOf(own), ...released];
    // Their tag would release the entries that raise no version too.
    for (const other of request.projects.length === 0 ? groupOf(own) : [])
      if (!releases.has(other) && tagForm(other) === tagForm(own) && hasChanges(other, facts))
        add(other);
    const version = highest([
      ...group.flatMap((other) => releases.get(other)?.version ?? []),
      ...[(listed && settled.get(listed)?.version) ?? []].flat(),
    ]);
    for (const other of group) {
      if ((releases.get(other)?.version ?? version) === version) continue;
      releases.set(other, nextVersion(other, config, { version }) as NextVersion);
      queue.push(other);
    }
    for (const dependency of versions.set(own, version).flatMap((one) => users.get(one) ?? [])) {
      const user = byFolder.get(dependency.owner.dir);
      const needsRelease =
        versions.callsForRelease(dependency, config.bump.dependents) &&
        versions.of(dependency.owner) === undefined;
      if (user && needsRelease && !releases.has(user)) add(user);
    }
  }
  return releases;
}

/** Whether its release notes would have any text. */
export function hasChanges(own: ProjectFacts, { config }: ReleaseFacts): boolean {
  return (
    own.replaced !== undefined ||
    hasUnreleasedText(own) ||
    buildSections(own.entries, config).length > 0
  );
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
function sharingProjects({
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
