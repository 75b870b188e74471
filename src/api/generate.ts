import type { Config } from "../core/config/config.js";
import type { WrittenConfig } from "../core/config/settings.js";
import { buildHint, type Diagnostic, type Lazy } from "../core/diagnostics/diagnostic.js";
import { addCompareUrls, addDetails, findRepository } from "../forges/link-entries.js";
import { listTags } from "../git/tags.js";
import { collectChanges } from "../history/collect.js";
import { findBoundaries } from "../history/boundaries.js";
import { nameRelease, newReleaseDate } from "../release/new-release.js";
import { openHistory } from "../history/open.js";
import { requireProject, type UnassignedEntry } from "../history/projects.js";
import { addReleaseHistory } from "../history/release-history.js";
import { select } from "../history/select.js";
import { collectSubmoduleChanges } from "../history/submodules.js";
import type { Changelog } from "../core/model/changelog.js";
import { assembleReleases, entriesByRelease } from "../history/assemble.js";
import { UNRELEASED } from "../history/assign.js";
import type { Detail } from "../core/entries/read-change.js";
import { describeUnusedTags } from "../history/tags.js";
import { describeMixedProjects } from "./mixed-projects.js";
import { withDefaults } from "./options.js";
import { weighUnreleasedText } from "./unreleased-text.js";

/** Each option does what the flag of `mkchlog gen` with its name does. */
export interface GenerateOptions {
  /** A folder in the repository. Default: the working directory. */
  cwd?: string;
  /** The result of `loadConfig`, or the keys of `.mkchlog.yml`. Default: the file found from `cwd`. */
  config?: Config | WrittenConfig;
  /** A release tag, or a range such as `v1.0.0..`. Default: the commits since the last release. */
  range?: string;
  /** Reads every release. */
  all?: boolean;
  /** Reads the latest release of this branch. Throws if there is none. */
  latest?: boolean;
  /** Reads the commits that are in no release, even if HEAD is a release and there are none. */
  unreleased?: boolean;
  /** A version for the unreleased entries: "1.3.0", "major", "minor", "patch", or "auto" for the one that they call for. */
  release?: string;
  /** Makes that version a pre-release: "rc" gives 1.3.0-rc.0, then 1.3.0-rc.1. */
  pre?: string;
  /** The date of that release, as YYYY-MM-DD. Default: today. */
  date?: string;
  /** One project of a monorepo. */
  project?: string;
  /** Keeps only the commits that change one of these paths, given from `cwd`. */
  paths?: readonly string[];
  /** More filters for `git log`. Git gets them unchecked, so never pass untrusted input. */
  logArgs?: readonly string[];
  /** Asks Jira, GitHub or GitLab about the entries. */
  online?: boolean;
  /** Called now and then with a short status, such as "read 3000 commits". */
  onProgress?: (status: string) => void;
}

/** What `generate` returns. */
export interface Generated {
  /** What `gen --format json` prints. */
  changelog: Changelog;
  /** Warnings that name each commit that could not be used. */
  diagnostics: Diagnostic[];
}

/**
 * Reads a repository's history into a changelog. Throws a `MkchlogError` when it cannot run.
 *
 * @example
 * const { changelog } = await generate({ all: true });
 * console.log(render(changelog));
 */
export async function generate(options: GenerateOptions = {}): Promise<Generated> {
  const { changelog, diagnostics } = await readChangelog(options, "full");
  return { changelog, diagnostics: diagnostics.map(buildHint) };
}

/** @internal */
export interface GeneratedWithNotes {
  changelog: Changelog;
  diagnostics: Lazy<Diagnostic>[];
  /** The tag of a commit's release, unless that is the newest one in the changelog. */
  olderTagOf: (commit: string) => string | undefined;
  /** Sentences for the user: where the base version came from, and which tags were not used. */
  notes: string[];
}

/** What is the same for every project of a repository, and so can be read once. @internal */
export type HistorySource = Awaited<ReturnType<typeof openSource>>;

/** @internal */
export async function openSource(cwd: string, config: Config, detail: Detail) {
  const [repo, [tags, repository]] = await openHistory(cwd, config, (folder) =>
    Promise.all([listTags(folder), detail === "full" ? findRepository(folder, config) : null]),
  );
  return { repo, tags, repository };
}

/** The steps of `generate`, for the jobs that may need less than the full detail. @internal */
export async function readChangelog(
  given: GenerateOptions & {
    templateSource?: string | undefined;
    /** Whether the changelog's text under Unreleased is a part of the new release, and so raises its version. */
    countsText?: boolean;
  },
  detail: Detail,
  source?: HistorySource,
): Promise<GeneratedWithNotes & { unassigned: UnassignedEntry[] }> {
  const options = await withDefaults(given);
  const { cwd, config, pre, paths = [], logArgs = [], onProgress } = options;
  const release = options.release ?? (pre === undefined ? undefined : "auto");
  const project = requireProject(config, options.project);
  const date = release === undefined ? null : newReleaseDate(options.date);

  const { repo, tags, repository } = source ?? (await openSource(cwd, config, detail));
  const selection = await select(repo, config, tags, { ...options, release, project });
  const query = { cwd, logArgs, paths, project, detail, onProgress };
  const collected = await collectChanges(repo, config, selection, query);
  const { history, changes, unassigned } = collected;
  const warnings: Lazy<Diagnostic>[] =
    detail === "full" ? await addDetails(repo, config, repository, changes, options) : [];

  const boundaries = await findBoundaries(repo, selection, history);
  const unused = describeUnusedTags(tags, selection.allTags, config, project);
  const notes = unused === null ? [] : [unused];
  // These get no details: this repository's links and look-ups would be wrong for them.
  const ofSubmodules =
    config.history.submodules && !project
      ? await collectSubmoduleChanges(repo, config, collected, detail, notes)
      : [];
  const entries = entriesByRelease(changes.concat(ofSubmodules), history.releaseOf);
  if (project === null && options.range === undefined && release === undefined)
    notes.push(...describeMixedProjects(cwd, config, tags));
  const found = { tags, history, changes, boundaries, entries: entries.get(UNRELEASED) ?? [] };
  const unreleased = { release, pre, date, project, ...found };
  if (release === "auto") {
    const text = weighUnreleasedText(repo, config, unreleased, given.countsText === true);
    unreleased.entries = unreleased.entries.concat(text.entries);
    notes.push(...text.notes);
  }
  const newRelease = await nameRelease(repo, config, selection, unreleased, notes);
  const sort = logArgs.includes("--reverse") ? "oldest" : config.output.sort;
  const releases = assembleReleases(boundaries, entries, newRelease, config, sort);
  addCompareUrls(releases, repository);
  if (given.templateSource) await addReleaseHistory(repo, given.templateSource, releases, found);

  return {
    changelog: { schemaVersion: 1, repository, releases },
    diagnostics: warnings.concat(changes.flatMap((change) => change.diagnostics)),
    olderTagOf(commit) {
      const tag = selection.tags[history.releaseOf[history.graph.nodeOf(commit) ?? -1] ?? -1]?.name;
      return tag === releases[0]?.tag ? undefined : tag;
    },
    notes,
    unassigned,
  };
}
