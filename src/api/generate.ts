import type { Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { resolveConfig } from "../config/resolve.js";
import type { WrittenConfig } from "../config/settings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { listTags } from "../git/tags.js";
import { fillUrl } from "../forges/forges.js";
import type { Changelog, Release } from "../model/changelog.js";
import { addTo } from "../model/groups.js";
import { UNRELEASED } from "../releases/assign.js";
import type { ChangeEntry } from "../releases/change.js";
import { buildSections } from "../releases/sections.js";
import { collectChanges } from "../history/collect.js";
import { addDetails, findRepository } from "../forges/link-entries.js";
import { nameRelease, newReleaseDate } from "../history/new-release.js";
import { openHistory } from "../history/open.js";
import { outlineReleases } from "../history/outline.js";
import { requireProject } from "../history/projects.js";
import { isNamedBy, select } from "../history/select.js";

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
  /** Leaves out all that the default style needs only for links, which is a third of the work. @internal */
  textOnly?: boolean;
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
  const {
    cwd = process.cwd(),
    range,
    all,
    release,
    paths = [],
    logArgs = [],
    textOnly = false,
  } = options;
  const config = options.config ? resolveConfig(options.config) : await loadConfig({ cwd });
  const project = requireProject(config, options.project);
  const date = release === undefined ? null : newReleaseDate(options.date);
  const [repo, [tags, repository]] = await openHistory(cwd, config, (folder) =>
    Promise.all([listTags(folder), textOnly ? null : findRepository(folder, config)]),
  );
  const selection = await select(repo, config, tags, { range, all, release, project });
  const filters = {
    cwd: config.history.gitPath === null ? cwd : repo.root,
    logArgs,
    paths,
    project,
    textOnly,
  };
  const { walked, changes } = await collectChanges(
    repo,
    config,
    selection,
    filters,
    options.onProgress,
  );
  if (!textOnly) await addDetails(repo, config, repository, changes, options);

  const placedIn = new Map<number, ChangeEntry[]>();
  const diagnostics: Diagnostic[] = [];
  for (const change of changes) {
    for (const placed of change.entries)
      addTo(placedIn, walked.releaseOf[change.node] ?? UNRELEASED, placed);
    for (const diagnostic of change.diagnostics) diagnostics.push(diagnostic);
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
    diagnostics,
  };
}
