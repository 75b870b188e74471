import type { Config, ProjectConfig } from "../config/config.js";
import { MkchlogError } from "../diagnostics/error.js";
import type { Repo } from "../git/repo.js";
import { resolveRange } from "../git/revisions.js";
import type { Tag } from "../model/commit.js";
import { isNamedBy, type Selection } from "../releases/selection.js";
import { releaseTags, type ReleaseTag } from "../releases/tags.js";
import { findSkipBoundary } from "./open.js";

export interface SelectOptions {
  range?: string | undefined;
  all?: boolean | undefined;
  /** The version that unreleased commits are about to get: "auto", or the version itself. */
  release?: string | undefined;
  project: ProjectConfig | null;
}

/** Turns the range and flags that the user gave into commits and tags. */
export async function select(
  repo: Repo,
  config: Config,
  repoTags: readonly Tag[],
  request: SelectOptions,
): Promise<Selection> {
  const { range, all, release, project } = request;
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
      release === undefined ? atHead : atHead.filter((tag) => isNamedBy(release, tag));
    only = candidates.find((tag) => !folds(tag)) ?? candidates.at(-1) ?? "unreleased";
  }
  // A pre-release that is asked for by name is a release, even where the others fold.
  const asked = [only, named(range?.split("..").at(-1))];
  return {
    tips: revisions.tips,
    excluded: skipUpTo === null ? revisions.excluded : [...revisions.excluded, skipUpTo],
    tags: allTags.filter((tag) => !folds(tag) || asked.includes(tag)),
    allTags,
    only,
    skipUpTo,
  };
}
