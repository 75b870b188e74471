import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import {
  formatEntries,
  readEditedText,
  SKIP_TEXT,
  textToEdit,
  type EditedEntries,
} from "../hooks/run/entry-text.js";
import { loadChangelog } from "../changelog-file/load.js";
import type { BlockEntry } from "../core/commit/conventions/block/write.js";
import { readCommit, toOverride } from "../core/commit/overrides.js";
import type { ReadResult } from "../core/commit/read.js";
import type { Config } from "../core/config/config.js";
import { fileInProject } from "../config-file/project-file.js";
import { findProject, projectsOfPaths } from "../core/config/projects.js";
import { withOverride } from "../config-file/write-override.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { FilePlan } from "../files/plan.js";
import { readIfExists, writeAtomically } from "../files/write.js";
import { openEditor } from "../git/editor.js";
import { readCommits } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { findCommit, resolveRange } from "../git/revisions.js";
import { git } from "../git/run.js";
import { listTags } from "../git/tags.js";
import { findSkipBoundary, openHistory } from "../history/open.js";
import { projectPaths } from "../history/projects.js";
import type { Commit } from "../core/model/commit.js";
import { TagIndex } from "../history/tags.js";
import { lint, toDiagnostics } from "../core/rules/lint.js";
import { decodeText } from "../files/decode.js";
import { quote } from "../core/text/words.js";
import { changelogFile } from "../changelog-file/path.js";
import { previewMessage } from "./preview.js";

export { hasErrors } from "../core/rules/lint.js";
export type { EditedEntries };

/** A stored commit whose entries are being corrected. */
export interface Correction {
  repo: Repo;
  config: Config;
  commit: Commit;
  /** The commit's entries, with the override that it has now. */
  current: ReadResult;
  /** The files that it changes, in a monorepo. */
  paths: string[];
  /** The file for the editor. It stays after a mistake, so that the next run continues from it. */
  draftFile: string;
}

/** Reads the commit. Throws if an override would have no effect on it. */
export async function startCorrection(
  cwd: string,
  config: Config,
  revision: string,
): Promise<Correction> {
  const [repo, sha] = await openHistory(cwd, config, (root) => findCommit({ root }, revision));
  const [commit] = sha === null ? [] : await readCommits(repo, [sha]);
  if (!commit) {
    // This throws for an unknown revision, with advice for a shallow clone.
    await resolveRange(repo, revision);
    throw invalid(`${quote(revision)} is not one commit`, "name one, such as HEAD~2 or its id");
  }
  if (repo.bare && config.file === null)
    throw invalid("a bare repository has no file to write to", "run this in a clone");

  const id = shortSha(commit.sha);
  const override = config.history.overrides.of(commit.sha, commit.message);
  if (override === "unlisted") {
    throw invalid(
      `${id} is in skip-commits-list, so an override would have no effect`,
      "to give it an entry, remove it from that list and run this again",
    );
  }
  const boundary = await findSkipBoundary(repo, config);
  if (boundary !== null && (await isContainedIn(repo, commit, boundary))) {
    throw invalid(
      `${id} cannot get an entry: skip-commits-up-to leaves out ${shortSha(boundary)} and every commit before it`,
      `write the change by hand in the changelog file: under "Unreleased", or in its release if it has one\n` +
        `or ${includeCommit(commit)}, and run this again; each later commit then needs an entry or a skip too`,
    );
  }
  const paths = config.projects.list.length === 0 ? [] : [commit.sha];
  return {
    repo,
    config,
    commit,
    current: readCommit(commit, override, config),
    paths: (await projectPaths(repo, config, paths)).get(commit.sha) ?? [],
    draftFile: join(repo.gitDir, `mkchlog-edit-${commit.sha.slice(0, 12)}.yml`),
  };
}

/** Lets the user edit the entries. Returns null if they emptied the file. */
export async function editInEditor(correction: Correction): Promise<EditedEntries | null> {
  const { repo, config, current, paths, draftFile } = correction;
  const fresh = textToEdit(current, config);
  if (readIfExists(draftFile) === null) writeAtomically(draftFile, fresh);
  const read = () => decodeText(readIfExists(draftFile) ?? Buffer.alloc(0));
  try {
    if (await openEditor(repo.root, draftFile))
      return readEditedText(read(), current, paths, config);
    throw invalid(
      "the editor ended with an error, so nothing was changed",
      "run this again to continue from what you saved, or use --section, --title and --description",
    );
  } finally {
    if (read() === fresh) dropDraft(correction);
  }
}

export function dropDraft({ draftFile }: Correction): void {
  rmSync(draftFile, { force: true });
}

/** Changes these values of the first entry, and keeps the other entries. */
export function editWithValues(
  { config, commit, current, paths }: Correction,
  values: Partial<BlockEntry> | "skip",
): EditedEntries {
  if (values === "skip") return { entries: [], diagnostics: [] };
  const [first = { section: null, title: current.message.subject }, ...others] = current.entries;
  const text = formatEntries([{ ...first, ...values }, ...others]);
  const edited = readEditedText(text, current, paths, config) ?? { entries: [], diagnostics: [] };
  // An override silences the commit's problems, so this is the last chance to name unused text.
  const unused = current.problems.filter(({ rule }) => !rule.startsWith("missing-"));
  const warnings = toDiagnostics(unused, current, commit, () => "warn");
  return { ...edited, diagnostics: [...warnings, ...edited.diagnostics] };
}

export interface CorrectionResult {
  /** The configuration file; null if the commit has these entries already. */
  file: string | null;
  /** The entries as users will read them; null if they see none. */
  preview: string | null;
  pushed: boolean;
  /** The releases with this commit that a changelog file has already. */
  releases: { file: string; tag: string; project: string | undefined }[];
}

/** Writes the entries under `overrides`. */
export async function saveCorrection(
  correction: Correction,
  { entries }: EditedEntries,
  cwd: string,
): Promise<CorrectionResult> {
  const { repo, config, commit, current, paths } = correction;
  const text = entries.length === 0 ? SKIP_TEXT : formatEntries(entries);
  const before = current.skip ? SKIP_TEXT : formatEntries(current.entries);
  // An override with the same entries still makes `check` accept the commit.
  const changed =
    text !== before || current.problems.length > 0 || lint(current, config, commit).length > 0;
  const file = config.file ?? join(repo.root, ".mkchlog.yml");
  if (changed) {
    // The configuration may be a link that a stranger's commit has added.
    if (config.file === null) fileInProject(config, file, "configuration");
    const override = toOverride(entries, readCommit(commit, undefined, config).entries);
    const change = (old: Buffer | null) =>
      withOverride(old ?? Buffer.alloc(0), file, commit, override, config);
    await new FilePlan(repo.root).edit(file, change).apply();
  }
  const projects = [...entries, ...current.entries]
    .flatMap((entry) => entry.projects)
    .concat(projectsOfPaths(config.projects, paths));
  return {
    file: changed ? relative(cwd, file) : null,
    preview: previewMessage(`Subject\n\n${text}`, config),
    pushed: await isContainedIn(repo, commit, "--remotes"),
    releases: changed ? await writtenReleases(correction, projects) : [],
  };
}

async function writtenReleases(
  { repo, config, commit }: Correction,
  projectNames: readonly string[],
): Promise<CorrectionResult["releases"]> {
  const args = ["for-each-ref", `--contains=${commit.sha}`, "--format=%(refname:strip=2)"];
  const containing = new Set((await git(repo.root, [...args, "refs/tags"])).split("\n"));
  const tags = new TagIndex(await listTags(repo.root), config);
  const projects = new Set(
    projectNames.flatMap((name) => findProject(config.projects, name) ?? []),
  );
  return [null, ...projects].flatMap((project) => {
    const candidates = tags.releases(project).filter(({ name }) => containing.has(name));
    if (candidates.length === 0) return [];
    const file = changelogFile(config, project?.name);
    const { releases } = loadChangelog(file, { names: containing });
    // The entry is in the first release that has the commit, and in the pre-releases of that one.
    const final = candidates.findIndex(({ version }) => version.pre === null);
    const tag = candidates
      .slice(0, final < 0 ? undefined : final + 1)
      .find(({ name, version }) =>
        releases.some(
          ({ heading }) => heading.version?.text === version.text || heading.name === name,
        ),
      );
    return tag ? [{ file, tag: tag.name, project: project?.name }] : [];
  });
}

async function isContainedIn(repo: Repo, { sha }: Commit, others: string): Promise<boolean> {
  return (await git(repo.root, ["rev-list", "-1", sha, "--not", others, "--"])) === "";
}

function includeCommit({ parents: [parent] }: Commit): string {
  return parent === undefined
    ? "remove skip-commits-up-to from the configuration"
    : `set skip-commits-up-to to "${parent}" in the configuration`;
}

function invalid(message: string, hint: string): MkchlogError {
  return new MkchlogError("invalid-option", message, hint);
}
