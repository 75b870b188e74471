import { existsSync } from "node:fs";
import { basename, join, posix } from "node:path";
import type { WrittenBump, WrittenProject } from "../core/config/settings.js";
import { parentOf } from "../core/config/projects.js";
import { findChangelog } from "../changelog-file/find.js";
import { readText } from "../files/plan.js";
import { listTags } from "../git/tags.js";
import { readChangesetSettings } from "../packages/changesets.js";
import { lernaVersions } from "../packages/lerna.js";
import { WorkTree } from "../packages/source-file.js";
import { ECOSYSTEMS, findPackages, type WorkspacePackage } from "../packages/workspace.js";
import type { Tag } from "../core/model/commit.js";
import { VERSION } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";
import { matchesWildcards } from "../core/text/wildcards.js";
import { listSome } from "../core/text/words.js";
import { mostUsed } from "./adopt-sections.js";
import { adoptBump, releasePleasePackages, type ListedPackage } from "./adopt-tools.js";
import { withWildcards, type AdoptedProject } from "./project-wildcards.js";

const TAG = new RegExp(String.raw`^(?:(.+?)([@/_-]))??(v?)(?=\d+\.\d)(${VERSION})$`);

/** A tag such as `core-v1.2.0`, in its parts: `core`, `-v` and `1.2.0`. */
interface VersionTag {
  name: string;
  owner: string;
  separator: string;
  version: string;
}

export interface AdoptedProjects {
  /** The entries for the settings. One may stand for many projects. */
  projects: Map<string, WrittenProject>;
  bump: WrittenBump;
  /** The folders of all projects. */
  folders: string[];
  notes: string[];
}

/** A package, with what the tool that released it so far says about it. */
type Candidate = WorkspacePackage & Partial<ListedPackage>;

/** The packages of the workspace that are released on their own. */
export async function findProjects(root: string): Promise<AdoptedProjects> {
  const files = new WorkTree(root);
  const packages = lernaVersions(files, files.root).length > 0 ? [] : findCandidates(files);
  const each = adoptProjects(root, packages, packages.length > 0 ? await listTags(root) : []);
  return {
    projects: withWildcards(root, each),
    bump: each.size > 0 ? adoptBump(files) : {},
    folders: [...each.values()].flatMap(({ written }) => written.dirs),
    notes: each.size > 0 ? [`Found the projects: ${listSome([...each.keys()], 30)}.`] : [],
  };
}

/** The workspace's packages, or those that release-please or Changesets release. */
function findCandidates(files: WorkTree): Candidate[] {
  const packages = findPackages(files);
  const listed = releasePleasePackages(files);
  if (listed) {
    return listed.map((one) => {
      const dir = join(files.root, one.dir);
      const [manifest] = ECOSYSTEMS.flatMap((ecosystem) => ecosystem.read(files, dir) ?? []);
      const known = packages.find((other) => other.dir === one.dir) ?? {
        manifestName: manifest?.ecosystem.manifestName ?? "",
        name: manifest?.name ?? one.component ?? basename(dir),
        version: manifest?.version?.text ?? null,
        private: manifest?.private ?? false,
        inherited: false,
        workspaceDir: "",
      };
      return { ...known, ...one };
    });
  }
  const settings = readChangesetSettings(files, files.root);
  if (!settings) return packages;
  const isIgnored = matchesWildcards(settings.ignore);
  return packages.filter(
    (one) => !isIgnored(one.name) && (settings.versionsPrivate || !one.private),
  );
}

/**
 * The projects of a workspace, by name. There are none if its packages are released together under
 * one tag. A private package counts only if it has been released.
 */
function adoptProjects(
  root: string,
  packages: readonly Candidate[],
  allTags: readonly Tag[],
): Map<string, AdoptedProject> {
  const tags = splitTags(allTags);
  const folderOf = ({ dir, name }: WorkspacePackage) => basename(dir === "" ? name : dir);
  const tagOf = (one: Candidate): VersionTag | undefined => {
    if (one.tagPrefix !== undefined)
      return tags.find(({ owner, separator }) => owner + separator === one.tagPrefix);
    const isUnique = (name: string) =>
      !packages.some((other) => other !== one && [other.name, folderOf(other)].includes(name));
    const names = [
      one.name,
      one.dir,
      one.component,
      ...[basename(one.name), folderOf(one)].filter(isUnique),
    ];
    const own = tags.filter(({ owner }) => owner !== "" && names.includes(owner));
    // A workspace in python/ may have tags like python-v1.2.0.
    const shared =
      tags.find(({ owner }) => owner === one.workspaceDir) ??
      tags.find(({ owner }) => owner === "");
    // A package that once had tags of its own may now be released under the repository's.
    const isShared =
      shared?.version === one.version && !own.some((tag) => tag.version === one.version);
    if (isShared) return shared;
    return own[0] ?? (shared && lagsBehind(root, one, shared, tags) ? shared : undefined);
  };
  const all = packages
    .map((one) => ({ ...one, tag: tagOf(one), changelog: findChangelog(join(root, one.dir)) }))
    .filter(
      (one) =>
        !one.private ||
        one.hasTags !== undefined ||
        one.tag?.owner ||
        (one.changelog !== null && one.dir !== ""),
    );
  // A private package without tags is an example, unless it lies beside a package that is released.
  const beside = new Set(
    all.flatMap((one) => (!one.private || one.tag?.owner ? parentOf(one.dir) : [])),
  );
  const members = all.filter(
    (one) => beside.size === 0 || beside.has(parentOf(one.dir)) || one.hasTags !== undefined,
  );
  const separate = members.filter(({ tag }) => tag?.owner);
  if (members.length < 2 && separate.length === 0) return new Map();
  if (separate.length === 0 && releasesAsOne(root, members, tags)) return new Map();

  const sharing = members.filter(({ tag, workspaceDir }) =>
    ["", workspaceDir].includes(tag?.owner ?? "/"),
  );
  const together = sharing.filter(({ tag }) => tag?.owner === sharing[0]?.tag?.owner);
  const lead =
    together.find(({ dir }) => dir === "") ?? together.find((one) => one.changelog) ?? together[0];
  const usesPackageName = mostUsed(separate.map(({ tag, name }) => tag?.owner === name)) ?? true;
  const separator = mostUsed(separate.map(({ tag }) => tag?.separator));
  const rootChangelog = findChangelog(root);
  const rootText = rootChangelog === null ? "" : readText(join(root, rootChangelog));

  const projects = new Map<string, AdoptedProject>();
  for (const one of members) {
    if (together.includes(one) && one !== lead) continue;
    const { dir, name, tag, manifestName } = one;
    const isTaken = members.some(
      (other) => other !== one && [folderOf(other), other.name].includes(folderOf(one)),
    );
    const ownId = isTaken && dir !== "" ? dir.replaceAll("/", "-") : folderOf(one);
    const id = one === lead && tag?.owner ? tag.owner : ownId;
    const prefix = tag
      ? tag.owner + tag.separator
      : (one.tagPrefix ??
        (usesPackageName ? name : id) +
          (separator ?? (manifestName === "Cargo.toml" ? "-v" : "@")));
    const usesRoot =
      one.changelog === null && tag && (one === lead || rootText.includes(`...${tag.name})`));
    const followers = one === lead ? together.filter((other) => other !== one) : [];
    // A release sets a version that differs from the main manifest's only if its file is listed.
    const versionFiles = followers
      .filter(({ version }) => version !== one.version)
      .map((member) => posix.join(member.dir, member.manifestName));
    const written = {
      dirs: [one, ...followers].map((member) => member.dir || "."),
      ...(name !== id && one.tagPrefix === undefined && { package: name }),
      "tag-pattern": String.raw`^${escapePattern(prefix)}\d`,
      ...(usesRoot && rootChangelog !== null && { changelog: rootChangelog }),
      ...(versionFiles.length > 0 && { "version-files": versionFiles }),
      ...(one.excluded?.length && { "exclude-paths": one.excluded }),
    };
    // Only these are found again without a tag-pattern, and only a private one goes without tags.
    const hasUsualTags = tag
      ? tag.owner !== "" && [name, dir, id, basename(name)].includes(tag.owner)
      : separate.length > 0 || manifestName === "package.json" || one.tagPrefix !== undefined;
    const getsFirstTag = one.private && !tag && one.hasTags === true;
    projects.set(id, { written, isUsual: hasUsualTags && !getsFirstTag });
  }
  return projects;
}

/**
 * Whether a package has the version of an earlier tag of the repository, such as 4.6.4 beside
 * `v4.6.6`. Some projects raise a shared version only in the packages that changed.
 */
function lagsBehind(
  root: string,
  { dir, version }: WorkspacePackage,
  newest: VersionTag,
  tags: readonly VersionTag[],
): boolean {
  // A new package's 0.1.0 may equal a tag of long ago.
  const series = (text: string) => /^(?:0\.)?\d+/.exec(text)?.[0];
  const tag = tags.find((one) => one.owner === "" && one.version === version);
  return (
    tag !== undefined &&
    series(tag.version) === series(newest.version) &&
    findChangelog(join(root, dir)) === null
  );
}

/** Whether packages that have no tags of their own share one version. */
function releasesAsOne(
  root: string,
  members: readonly (WorkspacePackage & { changelog: string | null })[],
  tags: readonly VersionTag[],
): boolean {
  // For Go, the tags of the module at the top release no module below it.
  if (members.some(({ tagPrefix }) => tagPrefix === "v")) return false;
  if (members.some(({ tagPrefix }) => tagPrefix) && tags.length === 0) return false;
  if (tags.some(({ owner }) => owner === "") || members.every((one) => one.inherited)) return true;
  if (existsSync(join(root, ".changeset"))) return false;
  const hasOwnChangelogs = members.some(({ dir, changelog }) => dir !== "" && changelog !== null);
  const versions = new Set(members.map(({ version }) => version));
  return findChangelog(root) !== null && !hasOwnChangelogs && versions.size === 1;
}

/** The tags that end in a version, newest first. */
function splitTags(tags: readonly Tag[]): VersionTag[] {
  return tags
    .toSorted(
      (a, b) =>
        Date.parse(b.date) - Date.parse(a.date) ||
        b.name.localeCompare(a.name, "en", { numeric: true }),
    )
    .flatMap(({ name }) => {
      const [, owner = "", mark = "", v = "", version] = TAG.exec(name) ?? [];
      return version === undefined ? [] : { name, owner, separator: mark + v, version };
    });
}
