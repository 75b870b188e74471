import type { Config, ProjectConfig } from "../core/config/config.js";
import type { Tag } from "../core/model/commit.js";
import { addTo } from "../core/model/groups.js";
import { compareVersions, type Version } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";
import { count } from "../core/text/words.js";
import { matchVersion, projectVersions, splitTagName } from "./tag-names.js";
import { prefixInUse } from "./tag-series.js";

export interface ReleaseTag extends Tag {
  /** A tag that only `tag-pattern` makes a release has its name for text, and no numbers. */
  version: Version;
}

/** A prefix that cannot be the name of a package. */
const GENERAL_PREFIX = /^(?:releases?|rel|version|ver)[@/_-]$/i;

/** The tags of a repository, sorted out once by the project that they belong to. */
export class TagIndex {
  /** Each project that has tags of its own, with those tags. */
  readonly byProject = new Map<ProjectConfig, ReleaseTag[]>();
  /** The tags of no project. */
  readonly others: Tag[] = [];
  #shared: ReleaseTag[] | undefined;

  constructor(
    readonly all: readonly Tag[],
    private readonly config: Config,
  ) {
    const { list } = config.projects;
    const read = projectVersions(list);
    for (const tag of all) {
      const owners = list.length === 0 ? null : read(tag.name);
      if (!owners?.size) this.others.push(tag);
      else
        for (const [project, version] of owners)
          addTo(this.byProject, project, { ...tag, version });
    }
  }

  /**
   * The tags that are releases, pre-releases among them, from the earliest to the latest. A project
   * without tags of its own is released with the whole repository.
   */
  releases(project: ProjectConfig | null): ReleaseTag[] {
    const { all, config } = this;
    if (!project)
      return inOrder(repositoryTags(all, config, config.projects.list.length > 1), config);
    const own = this.byProject.get(project) ?? [];
    if (own.length > 0 || project.tagPattern) return inOrder(own, config);
    return (this.#shared ??= inOrder(repositoryTags(all, config, true), config));
  }
}

function inOrder(tags: readonly ReleaseTag[], config: Config): ReleaseTag[] {
  const byVersion = (a: ReleaseTag, b: ReleaseTag) => compareVersions(a.version, b.version);
  const times = new Map<ReleaseTag, number>();
  const timeOf = (tag: ReleaseTag) =>
    times.get(tag) ?? times.set(tag, Date.parse(tag.date)).get(tag);
  const byDate = (a: ReleaseTag, b: ReleaseTag) => Number(timeOf(a)) - Number(timeOf(b)) || 0;
  const [first, second] =
    config.history.tagOrder === "date" ? [byDate, byVersion] : [byVersion, byDate];
  const dated = config.history.releaseDate === "commit" ? tags.map(withCommitDate) : tags;
  return withoutAliases(dated).sort((a, b) => first(a, b) || second(a, b));
}

function withCommitDate(tag: ReleaseTag): ReleaseTag {
  const date = new Date((tag.commitTime ?? NaN) * 1000);
  return Number.isNaN(date.getTime()) ? tag : { ...tag, date: date.toISOString() };
}

/** Names the tags that look like versions and that nothing uses; null if there are none. */
export function describeUnusedTags(
  tags: TagIndex,
  used: readonly ReleaseTag[],
  config: Config,
  project: ProjectConfig | null,
): string | null {
  const pattern = project?.tagPattern ?? config.history.tagPattern;
  // A pattern that finds releases has left out the other tags on purpose.
  if ((pattern && used.length > 0) || used.length === tags.all.length) return null;
  // One tag of each form will do, and there may be thousands.
  const forms = new Map(used.map(({ name, version }) => [name.replace(version.text, ""), name]));
  const usedPrefixes = new Set([...forms.values()].map((name) => splitTagName(name)?.prefix));
  // In a monorepo, tags of the whole repository and of removed packages are to be expected.
  if (project && used.length > 0 && !usedPrefixes.has("")) return null;
  const usedNames = new Set(used.map(({ name }) => name));
  const unused = tags.others.flatMap(({ name }) => {
    const prefix = usedNames.has(name) ? undefined : splitTagName(name)?.prefix;
    return prefix === undefined || usedPrefixes.has(prefix) ? [] : [{ name, prefix }];
  });
  const examples = [...new Map(unused.map((tag) => [tag.prefix, tag])).values()];
  const [first] = examples;
  if (!first) return null;

  const names = examples.slice(0, 3).map(({ name }) => name);
  const setting = (prefix = "") => `"tag-pattern: ^${escapePattern(prefix)}v?\\d"`;
  const place = project ? ` for the project ${project.name}` : "";
  const [current] = usedPrefixes;
  const keep = used.length > 0 ? `, or ${setting(current)} to keep ignoring them` : "";
  const isMonorepo = examples.length > 1 && used.length === 0 && config.projects.list.length === 0;
  const more = isMonorepo ? ' In a monorepo, set "projects" and use --project.' : "";
  return `Not used: ${count(unused.length, "tag")} with a version, such as ${names.join(", ")}. Set ${setting(first.prefix)}${place} to use tags like ${first.name}${keep}.${more}`;
}

/** The name of `model` with another version in it; null if its version cannot be found there. */
export function replaceVersion(model: ReleaseTag, version: string): string | null {
  const { name } = model;
  const at = name.lastIndexOf(model.version.text);
  if (at < 0 || model.version.numbers.length === 0) return null;
  return name.slice(0, at) + version + name.slice(at + model.version.text.length);
}

/** The tags that `tag-pattern` takes, or else those of the series in use. */
function repositoryTags(tags: readonly Tag[], config: Config, isMonorepo: boolean): ReleaseTag[] {
  const { tagPattern } = config.history;
  if (tagPattern) return withVersions(tags, (name) => matchVersion(name, tagPattern));
  const names = new Map(tags.map(({ name }) => [name, splitTagName(name)]));
  const inUse = prefixInUse(tags, names);
  const prefix = !isMonorepo || GENERAL_PREFIX.test(inUse) ? inUse : "";
  return withVersions(tags, (name) => {
    const parts = names.get(name);
    return parts?.prefix === prefix ? parts.version : null;
  });
}

function withVersions(tags: readonly Tag[], read: (name: string) => Version | null): ReleaseTag[] {
  const found: ReleaseTag[] = [];
  for (const { name, sha, date, commitTime } of tags) {
    const version = read(name);
    if (version) found.push({ name, sha, date, commitTime, version });
  }
  return found;
}

/** Drops second names for one release: `1.2.0` beside `v1.2.0`, and moving tags like `v1` or `v1.2`. */
function withoutAliases(tags: readonly ReleaseTag[]): ReleaseTag[] {
  const kept = tags.filter((tag) => !isMoving(tag, tags));
  return [...new Map(kept.map((tag) => [tag.version.text, tag])).values()];
}

/**
 * Some projects call a release 4.2 and its first fix 4.2.1. So `v1.2` is a moving tag only if it is
 * on the commit of a 1.2.x, or if the project already wrote such releases as 1.1.0 or 1.2.0.
 */
function isMoving({ sha, version }: ReleaseTag, tags: readonly ReleaseTag[]): boolean {
  const { text, numbers } = version;
  if (!/^\d+(?:\.\d+)?$/.test(text)) return false;
  const series = tags.filter((tag) => tag.version.text.startsWith(`${text}.`));
  const longer = series.filter((tag) => tag.version.numbers.length > numbers.length);
  if (longer.length === 0) return false;
  if (numbers.length === 1 || longer.some((tag) => tag.sha === sha)) return true;
  const firstOfSeries = tags
    .map((tag) => tag.version)
    .filter((other) => other !== version && other.pre === null && !other.numbers[2])
    .filter((other) => other.numbers.length > 2 && compareVersions(other, version) <= 0)
    .sort(compareVersions)
    .at(-1);
  if (!firstOfSeries) return false;
  // A release such as 1.1 in between, with no 1.1.x, shows that the project changed to two numbers.
  return !tags.some(
    ({ version: other }) =>
      /^\d+\.\d+$/.test(other.text) &&
      compareVersions(other, firstOfSeries) > 0 &&
      compareVersions(other, version) < 0 &&
      !tags.some((tag) => tag.version.text.startsWith(`${other.text}.`)),
  );
}
