import { existsSync } from "node:fs";
import { basename, join, posix } from "node:path";
import type { WrittenProject } from "../core/config/settings.js";
import { findChangelog } from "../changelog-file/find.js";
import { readText } from "../files/plan.js";
import type { WorkspacePackage } from "../packages/workspace.js";
import type { Tag } from "../core/model/commit.js";
import { VERSION } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";
import { mostUsed } from "./adopt-sections.js";

const TAG = new RegExp(String.raw`^(?:(.+?)([@/_-]))??(v?)(?=\d+\.\d)(${VERSION})$`);

/** A tag such as `core-v1.2.0`, in its parts: `core`, `-v` and `1.2.0`. */
interface VersionTag {
  name: string;
  owner: string;
  separator: string;
  version: string;
}

/**
 * The projects of a workspace, by name. There are none if its packages are released together under
 * one tag. A private package counts only if it has been released.
 */
export function adoptProjects(
  root: string,
  packages: readonly WorkspacePackage[],
  allTags: readonly Tag[],
): Map<string, WrittenProject> {
  const tags = splitTags(allTags);
  const folderOf = ({ dir, name }: WorkspacePackage) => basename(dir === "" ? name : dir);
  const tagOf = (one: WorkspacePackage): VersionTag | undefined => {
    const isUnique = (name: string) =>
      !packages.some((other) => other !== one && [other.name, folderOf(other)].includes(name));
    const names = [one.name, one.dir, ...[basename(one.name), folderOf(one)].filter(isUnique)];
    const own = tags.filter(({ owner }) => owner !== "" && names.includes(owner));
    const shared = tags.find(({ owner }) => owner === "");
    // A package that once had tags of its own may now be released under the repository's.
    const isShared =
      shared?.version === one.version && !own.some((tag) => tag.version === one.version);
    if (isShared) return shared;
    return own[0] ?? (shared && lagsBehind(root, one, shared, tags) ? shared : undefined);
  };
  const members = packages
    .map((one) => ({ ...one, tag: tagOf(one), changelog: findChangelog(join(root, one.dir)) }))
    .filter((one) => !one.private || one.tag?.owner || (one.changelog !== null && one.dir !== ""));
  const separate = members.filter(({ tag }) => tag?.owner);
  if (members.length < 2 && separate.length === 0) return new Map();
  if (separate.length === 0 && releasesAsOne(root, members, tags)) return new Map();

  const together = members.filter(({ tag }) => tag?.owner === "");
  const lead =
    together.find(({ dir }) => dir === "") ?? together.find((one) => one.changelog) ?? together[0];
  const usesPackageName = mostUsed(separate.map(({ tag, name }) => tag?.owner === name)) ?? true;
  const separator = mostUsed(separate.map(({ tag }) => tag?.separator));
  const rootChangelog = findChangelog(root);
  const rootText = rootChangelog === null ? "" : readText(join(root, rootChangelog));

  const projects = new Map<string, WrittenProject>();
  for (const one of members) {
    if (together.includes(one) && one !== lead) continue;
    const { dir, name, tag, manifestName } = one;
    const isTaken = members.some(
      (other) => other !== one && [folderOf(other), other.name].includes(folderOf(one)),
    );
    const id = isTaken && dir !== "" ? dir.replaceAll("/", "-") : folderOf(one);
    const prefix = tag
      ? tag.owner + tag.separator
      : (usesPackageName ? name : id) + (separator ?? (manifestName === "Cargo.toml" ? "-v" : "@"));
    const usesRoot =
      one.changelog === null && tag && (one === lead || rootText.includes(`...${tag.name})`));
    const followers = one === lead ? together.filter((other) => other !== one) : [];
    // A release sets a version that differs from the main manifest's only if its file is listed.
    const versionFiles = followers
      .filter(({ version }) => version !== one.version)
      .map((member) => posix.join(member.dir, member.manifestName));
    projects.set(id, {
      dirs: [one, ...followers].map((member) => member.dir || "."),
      ...(name !== id && { package: name }),
      "tag-pattern": String.raw`^${escapePattern(prefix)}\d`,
      ...(usesRoot && rootChangelog !== null && { changelog: rootChangelog }),
      ...(versionFiles.length > 0 && { "version-files": versionFiles }),
    });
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
