import type { Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { resolveConfig } from "../config/resolve.js";
import type { WrittenConfig } from "../config/written.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { readSettings } from "../git/repo.js";
import { listTags } from "../git/tags.js";
import { describeRepository, fillUrl } from "../links/forges.js";
import type { Changelog, Release } from "../model/changelog.js";
import { UNRELEASED } from "../releases/assign.js";
import type { PlacedEntry } from "../releases/change.js";
import { buildSections } from "../releases/sections.js";
import { collectChanges } from "./collect.js";
import { addUrls, mapCoAuthors } from "./link-entries.js";
import { nameRelease, newReleaseDate } from "./new-release.js";
import { openHistory } from "./open.js";
import { outlineReleases } from "./outline.js";
import { requireProject } from "./projects.js";
import { isNamedBy, select } from "./select.js";

/** Each option does what the flag of `mkchlog gen` with its name does. */
export interface GenerateOptions {
  /** Default: the working directory. */
  cwd?: string;
  /** Default: the configuration found from `cwd`. */
  config?: Config | WrittenConfig;
  /** Default: the commits since the last release. */
  range?: string;
  all?: boolean;
  /** A version for the unreleased entries, or "auto". */
  release?: string;
  date?: string;
  project?: string;
  paths?: readonly string[];
  /** Passed to `git log` as they are, so never take them from strangers. */
  logArgs?: readonly string[];
  /** Asks Jira, GitHub or GitLab for more. */
  online?: boolean;
  /** @internal */
  onProgress?: (status: string) => void;
}

export interface Generated {
  changelog: Changelog;
  /** Warnings that name each commit that could not be used. */
  diagnostics: Diagnostic[];
}

/** Reads a repository's history into a changelog. Throws a `MkchlogError` when it cannot run. */
export async function generate(options: GenerateOptions = {}): Promise<Generated> {
  const { cwd = process.cwd(), range, all, release, paths = [], logArgs = [] } = options;
  const config = options.config ? resolveConfig(options.config) : await loadConfig({ cwd });
  const project = requireProject(config, options.project);
  const date = release === undefined ? null : newReleaseDate(options.date);
  const [repo, [tags, remotes]] = await openHistory(cwd, config, (folder) =>
    Promise.all([listTags(folder), readSettings(folder, "^remote\\..*\\.url$")]),
  );
  const links = config.output.links ?? {};
  const fallback = links.remote === undefined ? [...remotes.values()][0] : undefined;
  const repository = describeRepository(
    links,
    remotes.get(`remote.${links.remote ?? "origin"}.url`) ?? fallback,
  );

  const selection = await select(repo, config, tags, { range, all, release, project });
  const filters = {
    cwd: config.history.gitPath === null ? cwd : repo.root,
    logArgs,
    paths,
    project,
  };
  const { walked, changes } = await collectChanges(
    repo,
    config,
    selection,
    filters,
    options.onProgress,
  );
  const entries = changes.flatMap((change) => change.entries.map(({ entry }) => entry));
  await mapCoAuthors(repo, entries);
  if (options.online) {
    options.onProgress?.("looking up issues and pull requests");
    await (await import("./look-up.js")).lookUpOnline(repo, config, repository, changes);
  }
  if (repository) addUrls(entries, repository);

  const placedIn = new Map<number, PlacedEntry[]>();
  for (const change of changes) {
    const index = walked.releaseOf[change.node] ?? UNRELEASED;
    if (!placedIn.has(index)) placedIn.set(index, []);
    for (const placed of change.entries) placedIn.get(index)?.push(placed);
  }

  const outlines = await outlineReleases(repo, selection, walked);
  // Once the new release is tagged, the same command finds it and has nothing left to name.
  const isNew =
    release !== undefined &&
    !outlines.some(({ tag }) => tag && selection.tips.includes(tag.sha) && isNamedBy(release, tag));
  const named = isNew
    ? await nameRelease(
        repo,
        config,
        selection,
        { release, project },
        placedIn.get(UNRELEASED) ?? [],
      )
    : undefined;

  const releases = outlines.flatMap(({ index, tag, previous }): Release[] => {
    const sections = buildSections(
      placedIn.get(index) ?? [],
      config,
      logArgs.includes("--reverse") ? "oldest" : undefined,
    );
    if (!tag && !named && sections.length === 0 && outlines.length > 1) return [];
    const tagName = tag?.name ?? named?.tag ?? null;
    return [
      {
        version: tag?.version.text ?? named?.version ?? null,
        tag: tagName,
        date: tag ? tag.date.slice(0, 10) : named ? date : null,
        previousTag: previous?.name ?? null,
        compareUrl: previous
          ? fillUrl(repository?.compare, { from: previous.name, to: tagName ?? "HEAD" })
          : null,
        sections,
      },
    ];
  });
  return {
    changelog: { schemaVersion: 1, repository, releases },
    diagnostics: changes.flatMap((change) => change.diagnostics),
  };
}
