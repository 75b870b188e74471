import type { Config, ProjectConfig } from "../config/config.js";
import { MkchlogError } from "../diagnostics/error.js";
import type { Repo } from "../git/repo.js";
import { resolveRange, type Revisions } from "../git/revisions.js";
import type { Tag } from "../model/commit.js";
import { releaseTags, type ReleaseTag } from "../releases/tags.js";
import { findSkipBoundary } from "./open.js";

export interface Request {
  range?: string | undefined;
  all?: boolean | undefined;
  /** The version that unreleased commits are about to get: "auto", or the version itself. */
  release?: string | undefined;
  project: ProjectConfig | null;
}

/** Which commits to read, and which releases to keep of them. */
export interface Selection extends Revisions {
  /** The tags that end a release, earliest first. */
  tags: ReleaseTag[];
  /** The same with the pre-releases that fold. */
  allTags: ReleaseTag[];
  /** A single release, or the unreleased commits; null keeps all that is read. */
  only: ReleaseTag | "unreleased" | null;
  skipUpTo: string | null;
}

export async function select(
  repo: Repo,
  config: Config,
  repoTags: readonly Tag[],
  request: Request,
): Promise<Selection> {
  const { range, all, release, project } = request;
  if (all && range !== undefined)
    throw new MkchlogError(
      "invalid-option",
      "--all and a range exclude each other",
      "give one of them",
    );
  const allTags = releaseTags(repoTags, config, project);
  const named = (name: string | undefined) =>
    allTags.find((tag) => tag.name === name?.replace(/^(?:refs\/)?tags\//, ""));
  const lone = named(range);
  const [revisions, skipUpTo] = await Promise.all([
    range === undefined || lone
      ? { tips: [lone?.sha ?? repo.head ?? []].flat(), excluded: [] }
      : resolveRange(repo, range),
    findSkipBoundary(repo, config),
  ]);

  const folds = (tag: ReleaseTag) =>
    tag.version.pre !== null && config.history.preReleases === "fold";
  let only: Selection["only"] = lone ?? null;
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

export function isNamedBy(release: string, tag: ReleaseTag): boolean {
  return release === tag.name || release.replace(/^v(?=\d)/i, "") === tag.version.text;
}
