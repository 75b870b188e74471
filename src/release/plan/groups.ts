import type { BumpConfig, Config } from "../../core/config/config.js";
import { suggestProject } from "../../core/config/projects.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { compareVersions } from "../../core/model/version.js";
import { matchesWildcards } from "../../core/text/wildcards.js";
import { quote } from "../../core/text/words.js";
import type { ProjectFacts, ReleaseFacts, VersionRequest } from "../facts.js";
import { NO_RELEASE } from "./bump.js";
import { isRelative, lastVersion, nextVersion } from "./version.js";

/** Projects that have a tag and a changelog each, and get one version when they are released together. */
export interface VersionGroup {
  /** Whether a release of one is a release of all. */
  isFixed: boolean;
  members: ProjectFacts[];
}

/** The group of each project that is in one. */
export function findGroups({ groups, projects, workspace, config }: ReleaseFacts) {
  const found = new Map<ProjectFacts, VersionGroup>();
  if (config.projects.list.length === 0) return found;
  const namesOf = ({ project }: ProjectFacts) => [project?.name ?? "", project?.packageName ?? ""];
  const known = new Set([...projects.flatMap(namesOf), ...workspace.map(({ name }) => name)]);
  const source = (kind: keyof NonNullable<BumpConfig["groups"]>) =>
    config.bump.groups ? `bump.${kind}` : `"${kind}" in .changeset/config.json`;
  for (const kind of ["fixed", "linked"] as const) {
    for (const names of groups?.[kind] ?? []) {
      const unknown = names.find((name) => !/^!|\*/.test(name) && !known.has(name));
      if (unknown !== undefined) {
        const message = `${source(kind)} has the unknown project ${quote(unknown)}`;
        throw new MkchlogError("invalid-config", message, suggestProject(config.projects, unknown));
      }
      const matches = matchesWildcards(names);
      const members = projects.filter((own) => matches(...namesOf(own).filter(Boolean)));
      const group = { isFixed: kind === "fixed", members };
      for (const own of members) {
        if (found.has(own)) {
          const message = `${source(kind)} puts ${own.project?.name ?? ""} in a second group`;
          throw new MkchlogError("invalid-config", message, "keep each project in one group");
        }
        found.set(own, group);
      }
    }
  }
  return found;
}

/** The highest version in the group, raised by the entries of the members that are released. */
export function groupVersion(
  { members }: VersionGroup,
  released: readonly ProjectFacts[],
  config: Config,
  request: VersionRequest,
): string | undefined {
  // A version that the user named stays as it is.
  if (!isRelative(request.version)) return undefined;
  const last = (own: ProjectFacts) => lastVersion(own) ?? NO_RELEASE;
  const highest = members.reduce((a, b) => (compareVersions(last(b), last(a)) > 0 ? b : a));
  const facts = { ...highest, entries: released.flatMap(({ entries }) => entries), releaseAs: [] };
  const next =
    nextVersion(facts, config, request, false) ??
    nextVersion(facts, config, { ...request, version: "patch" });
  return next?.version;
}
