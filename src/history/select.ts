import type { Config, ProjectConfig } from "../config/config.js";
import { MkchlogError } from "../diagnostics/error.js";
import type { Repo } from "../git/repo.js";
import { resolveRange } from "../git/revisions.js";
import type { Tag } from "../model/commit.js";
import { compareVersions, parseVersion } from "../model/version.js";
import { finalOf } from "../releases/next-version.js";
import { isNamedBy, type Selection } from "../releases/selection.js";
import { releaseTags, type ReleaseTag } from "../releases/tags.js";
import { findSkipBoundary } from "./open.js";

export interface SelectOptions {
  range?: string | undefined;
  all?: boolean | undefined;
  /** The version that unreleased commits are about to get: "auto", or the version itself. */
  release?: string | undefined;
  pre?: string | undefined;
  project: ProjectConfig | null;
}

/** Turns the range and flags that the user gave into commits and tags. */
export async function select(
  repo: Repo,
  config: Config,
  repoTags: readonly Tag[],
  request: SelectOptions,
): Promise<Selection> {
  const { range, all, release, pre, project } = request;
  if (all && range !== undefined)
    throw new MkchlogError(
      "invalid-option",
      "--all and a range cannot be used together",
      "give one of them",
    );
  const allTags = releaseTags(repoTags, config, project);
  const named = (name: string | undefined) =>
    allTags.find((tag) => tag.name === name?.replace(/^(?:refs\/)?tags\//, ""));
  const singleRelease = named(range);
  const [revisions, skipUpTo] = await Promise.all([
    range === undefined || singleRelease
      ? { tips: [singleRelease?.sha ?? repo.head ?? []].flat(), excluded: [] }
      : resolveRange(repo, range),
    findSkipBoundary(repo, config),
  ]);

  const folds = (tag: ReleaseTag) =>
    tag.version.pre !== null && config.history.preReleases === "fold";
  let only: Selection["only"] = singleRelease ?? null;
  if (range === undefined && !all) {
    const atHead = allTags.filter((tag) => tag.sha === repo.head);
    const candidates =
      release === undefined
        ? atHead
        : atHead.filter((tag) => pre === undefined && isNamedBy(release, tag));
    only = candidates.find((tag) => !folds(tag)) ?? candidates.at(-1) ?? "unreleased";
  }
  const end = only === null ? named(range?.split("..").at(-1)) : only;
  const given = parseVersion(release ?? "");
  const target = typeof end === "object" ? end.version : given;
  // A pre-release lists what is new since the one before, so those do not fold into it.
  const isPre = pre !== undefined || (target !== null && target.pre !== null);
  const lastFinal = allTags.findLastIndex(({ version }) => version.pre === null);
  const leadsToTarget = (tag: ReleaseTag, index: number) =>
    target ? compareVersions(finalOf(tag.version), finalOf(target)) === 0 : index > lastFinal;
  const tags = allTags.filter(
    (tag, index) => !folds(tag) || (isPre && (only !== null || leadsToTarget(tag, index))),
  );

  let earlier = tags;
  if (typeof end === "object") earlier = tags.slice(0, tags.indexOf(end));
  else if (given && config.history.tagOrder === "version")
    earlier = tags.filter(({ version }) => compareVersions(version, given) <= 0);
  return {
    tips: revisions.tips,
    excluded: skipUpTo === null ? revisions.excluded : [...revisions.excluded, skipUpTo],
    tags,
    earlier,
    allTags,
    only,
    all: all ?? false,
    skipUpTo,
  };
}
