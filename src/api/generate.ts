import type { Config } from "../core/config/config.js";
import type { WrittenConfig } from "../core/config/settings.js";
import { buildHint, type Diagnostic, type Lazy } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Detail } from "../core/entries/read-change.js";
import type { Changelog } from "../core/model/changelog.js";
import { addCompareUrls } from "../forges/link-entries.js";
import { assembleReleases, type NewRelease } from "../history/assemble.js";
import { UNRELEASED } from "../history/assign.js";
import { requireProject } from "../history/projects.js";
import {
  openSource,
  readHistories,
  type HistorySource,
  type ProjectHistory,
} from "../history/read.js";
import { ANY_TEMPLATE, readReleaseHistories } from "../history/release-history.js";
import { isNamedBy } from "../history/selection.js";
import { WorkTree } from "../packages/source-file.js";
import { addChangesets } from "../release/changesets.js";
import { newReleaseDate } from "../release/date.js";
import { required, type VersionFacts, type VersionRequest } from "../release/facts.js";
import { isRelative, lastVersion, nextVersion } from "../release/plan/version.js";
import { planWithOthers } from "../release/with-others.js";
import { readChangelogs, readVersionFacts } from "../release/read-versions.js";
import { describeMixedProjects } from "./mixed-projects.js";
import { withDefaults } from "./options.js";
import { checkOptions } from "./check-options.js";
import { nameOptions } from "./name-options.js";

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
  checkOptions("generate", options, {
    cwd: "string",
    config: "object",
    range: "string",
    all: "boolean",
    latest: "boolean",
    unreleased: "boolean",
    release: "string",
    pre: "string",
    date: "string",
    project: "string",
    paths: "strings",
    logArgs: "strings",
    online: "boolean",
    onProgress: "function",
  });
  try {
    const { changelog, diagnostics } = await readChangelog(
      { ...options, templateSource: ANY_TEMPLATE },
      "full",
    );
    return { changelog, diagnostics: diagnostics.map(buildHint) };
  } catch (error) {
    throw nameOptions(error);
  }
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

/** The steps of `generate`, for the jobs that may need less than the full detail. @internal */
export async function readChangelog(
  given: GenerateOptions & { templateSource?: string | typeof ANY_TEMPLATE | undefined },
  detail: Detail,
): Promise<GeneratedWithNotes> {
  const options = await withDefaults(given);
  const { cwd, config, pre, logArgs = [] } = options;
  const release = options.release ?? (pre === undefined ? undefined : "auto");
  const project = requireProject(config, options.project);
  const date = release === undefined ? null : newReleaseDate(options.date);

  const source = await openSource(cwd, config, detail);
  const { repo, tags, repository } = source;
  const requests = [{ ...options, release, project }];
  const [part] = (await readHistories(source, config, requests, { ...options, detail })) as [
    ProjectHistory,
  ];
  const { selection, history, boundaries, entries, diagnostics, notes } = part;
  const isFiltered = logArgs.length > 0 || Boolean(options.paths?.length);
  if (boundaries[0] && !boundaries[0].tag && options.range === undefined && !isFiltered) {
    const pending = addChangesets(new WorkTree(repo.root), config, [part]);
    if (release !== undefined && pending.some(({ bumps }) => !project || bumps.has(project)))
      notes.push("This counts the files in .changeset, which only mkchlog release deletes.");
  }
  if (project === null && options.range === undefined && release === undefined)
    notes.push(...describeMixedProjects(cwd, config, tags));
  const named =
    release === undefined || date === null
      ? null
      : await nameRelease(source, config, part, { version: release, pre }, date);
  const sort = logArgs.includes("--reverse") ? "oldest" : config.output.sort;
  const releases = assembleReleases(boundaries, entries, named && { ...named, date }, config, sort);
  addCompareUrls(releases, repository);
  const historyOf = await readReleaseHistories(repo, given.templateSource, [part]);
  // It is no part of the JSON, so it is not enumerable.
  if (historyOf)
    for (const one of releases)
      Object.defineProperty(one, "history", { value: historyOf(part, one.tag) });

  return {
    changelog: { schemaVersion: 1, repository, releases },
    diagnostics,
    olderTagOf(commit) {
      const tag = selection.tags[history.releaseOf[history.graph.nodeOf(commit) ?? -1] ?? -1]?.name;
      return tag === releases[0]?.tag ? undefined : tag;
    },
    notes,
  };
}

/** Asks the planner for the version of the unreleased entries, and brings `part` in line with it. */
async function nameRelease(
  source: HistorySource,
  config: Config,
  part: ProjectHistory,
  request: VersionRequest,
  date: string,
): Promise<Omit<NewRelease, "date"> | null> {
  const { selection, boundaries } = part;
  const isTagged = boundaries.some(
    ({ tag }) => tag && selection.tips.includes(tag.sha) && isNamedBy(request.version, tag),
  );
  // Once the new release is tagged, the same command prints that release again.
  if (isTagged && request.pre === undefined) return null;

  const files = new WorkTree(source.repo.root);
  const changelogs = await readChangelogs(files, config, [selection.project]);
  const [facts] = (await readVersionFacts(source, config, [part], files, changelogs, date)) as [
    VersionFacts,
  ];
  if (isRelative(request.version)) {
    const names = [...source.tags.byProject.keys()].map(({ name }) => name);
    if (facts.project === null && facts.tags.length === 0 && names.length > 0) {
      const message = "each project has a version of its own, and the repository has none";
      throw new MkchlogError(
        "invalid-option",
        message,
        `name one with --project: ${names.join(", ")}`,
      );
    }
    required(facts.versions);
  }
  const planned = await planWithOthers(source, config, facts, request);
  const next = planned ? planned.next : nextVersion(facts, config, request, false);
  if (!next) {
    const last = lastVersion(facts);
    throw new MkchlogError(
      "nothing-to-release",
      `nothing to release: no entry ${last ? `since ${last.text}` : "so far"} raises the version`,
      "to release anyway, name the version: mkchlog gen --release VERSION",
    );
  }
  part.notes.push(...next.notes);
  part.entries.set(UNRELEASED, [...(planned ?? facts).entries]);
  if (boundaries[0]) boundaries[0].previous = facts.previous;
  return { version: next.version, tag: next.tag };
}
