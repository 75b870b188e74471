import { buildHint } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { requireProject } from "../history/projects.js";
import { applyRelease, withHint } from "../release/apply.js";
import { PendingFiles, planChanges } from "../release/changes.js";
import { assertNoneLeftOut, chooseReleases } from "../release/choose.js";
import { releaseTime } from "../release/date.js";
import { addDependents } from "../release/dependents.js";
import { NotesDraft } from "../release/drafts.js";
import { describeLeftOut } from "../release/left-out.js";
import type { PlannedVersion, ReleasePlan } from "../release/plan.js";
import { assertNewTags, assertReleasable } from "../release/preconditions.js";
import { readWorkspace } from "../release/workspace.js";
import { openSource } from "./generate.js";
import { withDefaults, type RepositoryOptions } from "./options.js";
import { projectReader, writeChangelog } from "./release-projects.js";

export type { ReleasePlan };

/** The options of `release`. */
export interface ReleaseOptions extends RepositoryOptions {
  /** Such as "1.3.0", or "major", "minor" or "patch". Default: what the entries call for. */
  version?: string;
  /** Makes a pre-release: "rc" gives 1.3.0-rc.0, then 1.3.0-rc.1. */
  pre?: string;
  /** The projects of a monorepo to release. Default: every project with entries. */
  projects?: readonly string[];
  /** Opens the notes in git's editor first. */
  edit?: boolean;
  /** Returns the plan, and changes nothing. Uncommitted changes give a note, not an error. */
  dryRun?: boolean;
  /** False only writes the files, with no commit and no tag. Default: true. */
  commit?: boolean;
  /** False makes no tag. Default: true. */
  tag?: boolean;
  /** Called now and then with a short status, such as "read 3000 commits". */
  onProgress?: (status: string) => void;
  /** Called with the plan before anything is changed. */
  onPlan?: (plan: ReleasePlan) => void;
  /** Called with what git and its hooks print. Without it, that text is part of the error. */
  onOutput?: (text: string) => void;
}

/**
 * Sets the version files, updates the changelog, commits and tags. It never pushes. If a step fails,
 * or SIGINT, SIGTERM or SIGHUP arrives, it undoes the others and throws a `MkchlogError`.
 *
 * @example
 * const { versions, pushCommand } = await release({ version: "minor" });
 */
export async function release(options: ReleaseOptions = {}): Promise<ReleasePlan> {
  return finishRelease(await prepareRelease(options));
}

/** @internal */
type PreparedRelease = Awaited<ReturnType<typeof prepareRelease>>;

/** The steps that read the history: which projects get which versions. @internal */
export async function prepareRelease(given: ReleaseOptions) {
  const options = await withDefaults(given);
  const { cwd, config, version = "auto", pre, projects = [] } = options;
  if (options.edit && options.dryRun) {
    const message = "a dry run keeps nothing, so its notes cannot be edited";
    throw new MkchlogError("invalid-option", message, "leave out --edit or --dry-run");
  }
  const named = [...new Set(projects.flatMap((name) => requireProject(config, name) ?? []))];
  const source = await openSource(cwd, config, "full");
  const { repo } = source;
  const obstacles = await assertReleasable(repo, options.dryRun);

  const { time, date } = await releaseTime(repo);
  const workspace = readWorkspace(config, repo.root);
  const reader = projectReader({ ...options, date }, source, workspace.inheriting);
  const all = config.projects.list;
  const request = { version, isPreRelease: pre !== undefined, named, all, root: repo.root };
  const chosen = await chooseReleases(reader, request);
  const complete = await addDependents(reader, config, repo.root, chosen);
  if (named.length > 0) await assertNoneLeftOut(reader, complete.releases, all);
  await assertNewTags(repo, [...new Set(complete.releases.map((one) => one.release.tag))]);

  const isLeftOut = (project: unknown) => !complete.releases.some((one) => one.project === project);
  const notes = [
    ...complete.releases.flatMap((one) => one.notes),
    ...named.filter(isLeftOut).map(({ name }) => `${name} has nothing to release`),
    ...complete.versionFiles.notes,
    ...workspace.describeMissing(complete.versionFiles),
    ...describeLeftOut(repo.root, complete.releases),
    ...obstacles,
  ];
  return { ...complete, options, repo, time, date, notes };
}

/** The steps that may wait for the user: the editor, the plan, and the commit with its hooks. @internal */
export async function finishRelease(prepared: PreparedRelease): Promise<ReleasePlan> {
  const { options, repo, releases, versionFiles, blocks, time, date } = prepared;
  const { config, edit = false, commit = true, tag = true } = options;
  const drafts = releases.map(({ project }) => new NotesDraft(repo, project?.name ?? null));
  const keptDrafts = () =>
    drafts
      .filter(({ isEdited }) => isEdited)
      .map(({ path }) => `your edited notes are kept in ${path}; --edit opens them again`);
  try {
    const files = new PendingFiles();
    for (const { path, bytes } of versionFiles.edits) files.write(path, bytes, "version");
    const notes = [...prepared.notes, ...(edit ? [] : keptDrafts())];
    const versions: PlannedVersion[] = [];
    for (const [index, one] of releases.entries()) {
      const draft = edit ? drafts[index] : undefined;
      const written = await writeChangelog({ repo, config, files, draft }, one);
      const { version, tag, previousTag } = one.release;
      const project = one.project?.name ?? null;
      versions.push({ project, version, tag, previousTag, date, body: written.body });
      notes.push(...written.notes);
    }

    const content = { versions, files, blocks, time };
    const planned = await planChanges(repo, config, content, { commit, tag });
    const diagnostics = releases.flatMap((one) => one.diagnostics.map(buildHint));
    const plan: ReleasePlan = {
      ...planned.plan,
      notes: [...new Set([...notes, ...planned.plan.notes])],
      // A commit can concern several projects.
      diagnostics: [...new Map(diagnostics.map((one) => [JSON.stringify(one), one])).values()],
    };
    options.onPlan?.(plan);
    if (options.dryRun) return plan;

    const afterwards = await applyRelease(repo, planned.changes, options.onOutput);
    if (edit) for (const draft of drafts) draft.remove();
    return { ...plan, notes: [...plan.notes, ...afterwards] };
  } catch (error) {
    throw keptDrafts().reduce(withHint, error);
  }
}
