import type { Config, ProjectConfig } from "../../core/config/config.js";
import type { Tag } from "../../core/model/commit.js";
import { splitTagName } from "../../history/tag-names.js";
import { replaceVersion, tagsByProject, type ReleaseTag } from "../../history/tags.js";

/** The tag that a new version is expected to get: the last one's, with the version replaced. */
export function tagFor(
  version: string,
  last: ReleaseTag | undefined,
  project: ProjectConfig | null,
): string {
  const like = last && replaceVersion(last, version);
  if (like) return like;
  if (project) return `${project.packageName ?? project.name}@${version}`;
  return /^\d/.test(version) ? `v${version}` : version;
}

/**
 * For a project that has no tag yet while others have theirs: the text before the version, in their
 * form. Null for any other project, and for one at the top, which the repository's tags stand for.
 */
export function prefixLikeSiblings(
  tags: readonly Tag[],
  config: Config,
  project: ProjectConfig,
): string | null {
  const byProject = tagsByProject(tags, config);
  if (byProject.has(project) || project.dirs.includes("")) return null;
  const [newest] = [...byProject]
    .flatMap(([sibling, own]) => own.map((tag) => ({ sibling, tag })))
    .filter(({ tag }) => splitTagName(tag.name)?.prefix !== "")
    .sort((a, b) => Date.parse(b.tag.date) - Date.parse(a.tag.date));
  if (!newest) return null;
  const { sibling, tag } = newest;
  const [, name = "", separator = "@"] =
    /^(.*)([@/_-]v?)$/.exec(replaceVersion(tag, "") ?? "") ?? [];
  if (name === sibling.packageName) return (project.packageName ?? project.name) + separator;
  if (name !== sibling.name && sibling.dirs.includes(name))
    return (project.dirs[0] ?? project.name) + separator;
  const scope = /^@[^/]+\//.exec(name)?.[0];
  return (scope ? (project.packageName ?? scope + project.name) : project.name) + separator;
}
