import type { Config, ProjectConfig } from "../core/config/config.js";
import type { Diagnostic, Lazy } from "../core/diagnostics/diagnostic.js";
import type { ChangeEntry } from "../core/entries/change.js";
import type { Detail } from "../core/entries/read-change.js";
import type { Repository } from "../core/model/changelog.js";
import { addDetails, findRepository } from "../forges/link-entries.js";
import type { Repo } from "../git/repo.js";
import { listTags } from "../git/tags.js";
import { entriesByRelease } from "./assemble.js";
import { findBoundaries } from "./boundaries.js";
import { collectChanges, type ChangeQuery, type Collected } from "./collect.js";
import { dropReleasedCopies } from "./copies.js";
import { findSkipBoundary, openHistory } from "./open.js";
import type { ReleaseBoundary } from "./release-boundaries.js";
import { adoptFormerTags } from "./renamed.js";
import { select, type SelectOptions } from "./select.js";
import type { Selection } from "./selection.js";
import { collectSubmoduleChanges } from "./submodules.js";
import { describeUnusedTags, TagIndex } from "./tags.js";

/** What is the same for every project of a repository. */
export interface HistorySource {
  repo: Repo;
  tags: TagIndex;
  /** What each renamed project was at its last release. */
  renamed: ReadonlyMap<ProjectConfig, ProjectConfig>;
  repository: Repository | null;
}

/** What the history says about one project, or about the whole repository. */
export interface ProjectHistory extends Collected {
  boundaries: ReleaseBoundary[];
  /** By the index of their release. */
  entries: Map<number, ChangeEntry[]>;
  /** Warnings that name each commit that could not be used. */
  diagnostics: Lazy<Diagnostic>[];
  notes: string[];
}

export async function openSource(
  cwd: string,
  config: Config,
  detail: Detail,
): Promise<HistorySource> {
  const [repo, [tags, repository]] = await openHistory(cwd, config, (folder) =>
    Promise.all([listTags(folder), detail === "full" ? findRepository(folder, config) : null]),
  );
  const index = new TagIndex(tags, config);
  return { repo, tags: index, renamed: await adoptFormerTags(repo, config, index), repository };
}

/** One history for each request. There can be several only for the unreleased commits of projects. */
export async function readHistories(
  { repo, tags, repository }: HistorySource,
  config: Config,
  requests: readonly SelectOptions[],
  query: ChangeQuery & { online?: boolean },
): Promise<ProjectHistory[]> {
  const skipBoundary = requests.length > 1 ? findSkipBoundary(repo, config) : undefined;
  const selections = await Promise.all(
    requests.map((request) => select(repo, config, tags, request, skipBoundary)),
  );
  const collected = await collectChanges(repo, config, selections as [Selection], query);
  const parts = await Promise.all(
    collected.map(async (part) => {
      const { project, allTags } = part.selection;
      const unused = describeUnusedTags(tags, allTags, config, project);
      const boundaries = await findBoundaries(repo, part.selection, part.history);
      return { ...part, boundaries, notes: unused === null ? [] : [unused] };
    }),
  );
  await dropReleasedCopies(repo, config, parts);
  const all = parts.flatMap(({ changes }) => changes);
  const warnings: Lazy<Diagnostic>[] =
    query.detail === "full" ? await addDetails(repo, config, repository, all, query) : [];

  return Promise.all(
    parts.map(async (part) => {
      const { changes, selection, history, notes } = part;
      // These get no details: this repository's links and look-ups would be wrong for them.
      const ofSubmodules =
        config.history.submodules && !selection.project
          ? await collectSubmoduleChanges(repo, config, part, query.detail, notes)
          : [];
      const entries = entriesByRelease(changes.concat(ofSubmodules), history.releaseOf, selection);
      const diagnostics = warnings.concat(changes.flatMap((change) => change.diagnostics));
      return { ...part, entries, diagnostics };
    }),
  );
}
