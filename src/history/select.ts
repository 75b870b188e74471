import type { Config, ProjectConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Repo } from "../git/repo.js";
import { resolveRange } from "../git/revisions.js";
import { compareVersions, finalOf, parseVersion } from "../core/model/version.js";
import { CommitGraph } from "./graph.js";
import { isNamedBy, type Selection } from "./selection.js";
import type { ReleaseTag, TagIndex } from "./tags.js";
import { findLatestTag } from "./latest-tag.js";
import { findSkipBoundary } from "./open.js";

export interface SelectOptions {
  range?: string | undefined;
  all?: boolean | undefined;
  latest?: boolean | undefined;
  unreleased?: boolean | undefined;
  /** The version that unreleased commits are about to get: "auto", or the version itself. */
  release?: string | undefined;
  pre?: string | undefined;
  project: ProjectConfig | null;
}

/** Turns the range and flags that the user gave into commits and tags. */
export async function select(
  repo: Repo,
  config: Config,
  index: TagIndex,
  request: SelectOptions,
  skipBoundary?: Promise<string | null>,
): Promise<Selection> {
  const { range, all, latest, unreleased, release, pre, project } = request;
  assertOneChoice(request);
  const allTags = index.releases(project);
  const named = (name: string | undefined) =>
    allTags.find((tag) => tag.name === name?.replace(/^(?:refs\/)?tags\//, ""));
  const singleRelease = latest ? await latestRelease(repo, allTags) : named(range);
  const [revisions, skipUpTo] = await Promise.all([
    range === undefined || singleRelease
      ? { tips: [singleRelease?.sha ?? repo.head ?? []].flat(), excluded: [] }
      : resolveRange(repo, range),
    skipBoundary ?? findSkipBoundary(repo, config),
  ]);

  const folds = (tag: ReleaseTag) =>
    tag.version.pre !== null && config.history.preReleases === "fold";
  let only: Selection["only"] = singleRelease ?? null;
  if (unreleased && release === undefined) only = "unreleased";
  else if (range === undefined && !all && !latest) {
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
  const leadsToTarget = (tag: ReleaseTag, position: number) =>
    target ? compareVersions(finalOf(tag.version), finalOf(target)) === 0 : position > lastFinal;
  const tags = allTags.filter(
    (tag, position) => !folds(tag) || (isPre && (only !== null || leadsToTarget(tag, position))),
  );

  let earlier = tags;
  if (typeof end === "object") earlier = tags.slice(0, tags.indexOf(end));
  else if (given && config.history.tagOrder === "version")
    earlier = tags.filter(({ version }) => compareVersions(version, given) <= 0);
  return {
    project,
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

function assertOneChoice({ all, latest, unreleased, range, release, pre }: SelectOptions): void {
  const [first, second] = [
    all && "--all",
    latest && "--latest",
    unreleased && "--unreleased",
    range !== undefined && "a range",
    latest && release !== undefined && (pre === undefined ? "--release" : "--pre"),
  ].filter((name) => typeof name === "string");
  if (first === undefined || second === undefined) return;
  throw new MkchlogError(
    "invalid-option",
    `${first} and ${second} cannot be used together`,
    "give one of them",
  );
}

async function latestRelease(repo: Repo, tags: readonly ReleaseTag[]): Promise<ReleaseTag> {
  const tag = repo.head && (await findLatestTag(repo, repo.head, tags, new CommitGraph()));
  if (tag) return tag;
  throw new MkchlogError(
    "unknown-revision",
    "there is no latest release: this branch has no release tag",
    'for the commits so far, use --unreleased; if tags are missing, run "git fetch --tags", or set tag-pattern',
  );
}
