import type { ProjectConfig } from "../../core/config/config.js";
import { splitTagName } from "../../history/tag-names.js";
import { replaceVersion, type ReleaseTag } from "../../history/tags.js";
import type { VersionFacts } from "../facts.js";

/** The tag that a new version is expected to get: the last one's, with the version replaced. */
export function tagFor(version: string, facts: VersionFacts): string {
  const { tags, tagPrefix, project, goModule } = facts;
  if (tagPrefix !== null) return tagPrefix + version;
  const last = tags.at(-1);
  const like = last && replaceVersion(last, version);
  if (like) return like;
  // The first tag must match the pattern too, such as `^api-v\d`.
  const prefix = /^\^((?:[\w@/-]|\\[./-])+)\\d/.exec(project?.tagPattern?.source ?? "")?.[1];
  if (prefix !== undefined) return prefix.replaceAll("\\", "") + version;
  const isGoRoot = goModule?.tagPrefix === "v" && project?.tagPattern?.test("v0.1.0") !== false;
  if (project && !isGoRoot) return `${project.packageName ?? project.name}@${version}`;
  return /^\d/.test(version) ? `v${version}` : version;
}

/** Equal for projects that are released under one tag. */
export function tagForm(facts: VersionFacts): string {
  return tagFor("0", facts);
}

/**
 * For a project that has no tag yet while others have theirs: the text before the version, in their
 * form. Null for any other project, and for one at the top, which the repository's tags stand for.
 */
export function prefixLikeSiblings(
  byProject: ReadonlyMap<ProjectConfig, readonly ReleaseTag[]>,
): (project: ProjectConfig) => string | null {
  const [newest] = [...byProject]
    .flatMap(([sibling, own]) => own.map((tag) => ({ sibling, tag, time: Date.parse(tag.date) })))
    .filter(({ tag }) => splitTagName(tag.name)?.prefix !== "")
    .sort((a, b) => b.time - a.time);
  return (project) =>
    !newest || byProject.has(project) || project.dirs.includes("")
      ? null
      : prefixLike(newest.sibling, newest.tag, project);
}

/** The text before the version in a tag of `project` that is named as `tag` is for `sibling`. */
export function prefixLike(
  sibling: ProjectConfig,
  tag: ReleaseTag,
  project: ProjectConfig,
): string {
  const [, name = "", separator = "@"] =
    /^(.*)([@/_-]v?)$/.exec(replaceVersion(tag, "") ?? "") ?? [];
  if (name === sibling.packageName) return (project.packageName ?? project.name) + separator;
  if (name !== sibling.name && sibling.dirs.includes(name))
    return (project.dirs[0] ?? project.name) + separator;
  const scope = /^@[^/]+\//.exec(name)?.[0];
  return (scope ? (project.packageName ?? scope + project.name) : project.name) + separator;
}
