import { basename, dirname, join } from "node:path";
import { isChangelogName } from "../changelog-file/find.js";
import { writtenText } from "../changelog-file/unreleased.js";
import { chooseTemplate } from "../config-file/load-template.js";
import type { Config } from "../core/config/config.js";
import { parentOf } from "../core/config/projects.js";
import { isInside, realPath } from "../files/paths.js";
import { listFolder, readText } from "../files/plan.js";
import { readBlobs } from "../git/blobs.js";
import { readBranch } from "../git/branch.js";
import { ignoredFiles, readIndex } from "../git/index.js";
import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import { findMoves } from "../history/moves.js";
import { readHistories, type HistorySource, type ProjectHistory } from "../history/read.js";
import { readReleaseHistories } from "../history/release-history.js";
import { selectedRange } from "../history/walk.js";
import { readChangesetSettings } from "../packages/changesets.js";
import { describeOutsideFiles } from "../packages/listed-files.js";
import { baseFolder } from "../packages/locate.js";
import { readPackages } from "../packages/read.js";
import { WorkTree } from "../packages/source-file.js";
import { staleLineFinder } from "../packages/stale-lines.js";
import { learnVersionLines } from "../packages/version-lines.js";
import { ECOSYSTEMS, findPackages } from "../packages/workspace.js";
import { readCommitted } from "./changelog-commits.js";
import { addChangesets } from "./changesets.js";
import { readChangedFiles } from "./lerna.js";
import { releaseTime } from "./date.js";
import {
  optional,
  type ProjectFacts,
  type ReleaseFacts,
  type ReleaseRequest,
  type VersionFacts,
} from "./facts.js";
import { findMerged, findReplaced } from "./merged.js";
import { readChangelogs, readVersionFacts } from "./read-versions.js";
import { findUntagged, withoutReleased } from "./untagged.js";

/** A project that has release commits has one among this many. */
const SUBJECTS = [...PLAIN_LOG, "-3000", "--no-merges", "--format=%s", "HEAD", "--"];

/** Reads all that a release depends on. The number of git processes does not grow with the projects. */
export async function readFacts(
  source: HistorySource,
  config: Config,
  { version, pre, projects: named }: ReleaseRequest,
  onProgress?: (status: string) => void,
): Promise<ReleaseFacts> {
  const { repo, repository } = source;
  const requests = (config.projects.list.length > 0 ? config.projects.list : [null]).map(
    (project) => {
      const isNamed = named.length === 0 || named.some((one) => one === project);
      return { project, pre, release: isNamed ? version : "auto" };
    },
  );
  const files = new WorkTree(repo.root);
  const [histories, loaded, when, branch, index, subjects, tagNames] = await Promise.all([
    readHistories(source, config, requests, { cwd: repo.root, detail: "full", onProgress }),
    readChangelogs(
      files,
      config,
      requests.map(({ project }) => project),
    ),
    releaseTime(repo),
    readBranch(repo),
    readIndex(repo),
    git(repo.root, SUBJECTS),
    git(repo.root, ["for-each-ref", "--format=%(refname:strip=2)", "refs/tags"]),
  ]);
  const base = baseFolder(config, files);
  const changesetSettings = readChangesetSettings(files, base);
  const changesets = addChangesets(files, config, histories);
  const versions = await readVersionFacts(source, config, histories, files, loaded, when.date);
  const fields = versions.flatMap((one) => optional(one.versions)?.fields ?? []);
  const [packages, workspace] = [
    readPackages(files, fields, index.tracked),
    findPackages(files, base),
  ];
  const changelogs = versions.flatMap(({ changelog }) => optional(changelog)?.name ?? []);
  const template = chooseTemplate(config, {});
  const settings = config.file === null ? null : realPath(config.file);
  const settingsFile =
    settings !== null && isInside(settings, files.root) ? [files.name(settings)] : [];
  const queries = histories.map((history, at) => {
    const { changelog, withoutTag } = versions[at] as VersionFacts;
    return { history, changelog: withoutTag ? null : optional(changelog) };
  });
  const [ignored, historyOf, earlierText, untagged, missing, learned, changedFiles, merged] =
    await Promise.all([
      ignoredFiles(
        repo,
        changelogs.filter((name) => !index.tracked.has(name)),
      ),
      readReleaseHistories(repo, template?.source, histories),
      readEarlierText(repo, versions),
      findUntagged(repo, config, files.name(base), versions, histories),
      findMissingFolders(repo, config, files.name(base), index.tracked, histories),
      learnVersionLines(config, files, versions),
      readChangedFiles(repo, files, base, versions),
      findMerged(
        repo,
        config,
        queries,
        settingsFile.find((name) => index.tracked.has(name)),
      ),
    ]);
  const replaced = findReplaced(merged);
  const findStale = staleLineFinder(config, files, fields, packages, index.tracked);
  const projects = histories.map((part, at): ProjectFacts => ({
    ...(versions[at] as VersionFacts),
    diagnostics: part.diagnostics,
    unassigned: part.unassigned,
    notes: part.notes,
    history: historyOf?.(part, null),
    earlierText: earlierText[at] ?? [],
    untagged: untagged[at] ?? null,
    merged: merged[at] ?? [],
    replaced: merged[at]?.find((one) => replaced.has(one)),
    staleLines: findStale(learned[at] ?? [], versions[at] as VersionFacts),
    missingFolder: missing[at] ?? null,
  }));

  const folders = new Set(changelogs.map(dirname));
  const matters = (name: string) =>
    files.opened.has(join(files.root, name)) ||
    changelogs.includes(name) ||
    ECOSYSTEMS.some(({ manifestName }) => manifestName === basename(name)) ||
    (folders.has(dirname(name)) && isChangelogName(basename(name)));
  return {
    ...when,
    config,
    root: files.root,
    base,
    projects: projects.map(withoutReleased),
    packages,
    workspace,
    changesets,
    groups: config.bump.groups ?? changesetSettings,
    changedFiles,
    repository,
    template,
    branch,
    head: repo.head,
    tagNames: new Set(tagNames.split("\n")),
    subjects: subjects.split("\n"),
    usesCommitlint: usesCommitlint(repo.root),
    settingsFile,
    tracked: index.tracked,
    hidden: new Map([...index.hidden].filter(([name]) => matters(name))),
    ignored: new Set(ignored),
    notes: describeOutsideFiles(config, files, base),
  };
}

/** For each project, what was under Unreleased before each pre-release that its final release covers. */
async function readEarlierText(repo: Repo, projects: readonly VersionFacts[]): Promise<string[][]> {
  const wanted = projects.map(({ preReleases, previous, changelog }) => {
    const { name, isShared = true } = optional(changelog) ?? {};
    const folded = isShared || previous?.version.pre ? [] : preReleases;
    return folded.map(({ sha }) => [`${sha}^:${name ?? ""}`, `${sha}:${name ?? ""}`]);
  });
  const texts = (await readBlobs(repo.root, wanted.flat(2))).map((bytes) =>
    writtenText(readCommitted(bytes)),
  );
  return wanted.map((pairs) =>
    pairs.flatMap(() => {
      const [before, after] = texts.splice(0, 2);
      return before && !after ? before : [];
    }),
  );
}

async function findMissingFolders(
  repo: Repo,
  config: Config,
  base: string,
  tracked: ReadonlySet<string>,
  histories: readonly ProjectHistory[],
): Promise<ProjectFacts["missingFolder"][]> {
  const folders = new Set([""]);
  for (const name of tracked)
    for (let dir = name; !folders.has(dir); dir = parentOf(dir)) folders.add(dir);
  const missing = config.projects.list.map(({ dirs: [dir = ""] }) =>
    folders.has([base, dir].filter(Boolean).join("/")) ? null : dir,
  );
  const range = () => selectedRange(histories.map(({ history }) => history));
  const moves = missing.some((dir) => dir !== null) ? await findMoves(repo, config, range()) : [];
  return missing.map((dir) =>
    dir === null ? null : { dir, movedTo: moves.find(({ from }) => from === dir)?.to },
  );
}

function usesCommitlint(root: string): boolean {
  return (
    listFolder(root).some((name) => /^(?:\.commitlintrc|commitlint\.config\.)/.test(name)) ||
    /"commitlint"\s*:\s*\{/.test(readText(join(root, "package.json")))
  );
}
