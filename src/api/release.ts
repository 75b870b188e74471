import { MkchlogError } from "../core/diagnostics/error.js";
import { requireProject } from "../history/projects.js";
import { openSource } from "../history/read.js";
import { applyRelease, withHint } from "../release/apply.js";
import { assertNoErrors } from "../release/checks.js";
import { NotesDraft } from "../release/drafts.js";
import { planRelease, type Plan } from "../release/plan/plan.js";
import { assertReleasable } from "../release/preconditions.js";
import { readFacts } from "../release/read.js";
import type { ReleasePlan } from "../release/result.js";
import { withDefaults, type RepositoryOptions } from "./options.js";
import { checkOptions } from "./check-options.js";
import { nameOptions } from "./name-options.js";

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
  /**
   * A shell command that runs at the top of the repository, after the files are written. The tracked
   * files that it changes join the commit. If it fails, the release is undone.
   */
  run?: string;
  /** Called now and then with a short status, such as "read 3000 commits". */
  onProgress?: (status: string) => void;
  /** Called with the plan before anything is changed. */
  onPlan?: (plan: ReleasePlan) => void;
  /** Called with what git, its hooks and `run` print. Without it, that text is part of the error. */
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
  checkOptions("release", options, {
    cwd: "string",
    config: "object",
    version: "string",
    pre: "string",
    projects: "strings",
    edit: "boolean",
    dryRun: "boolean",
    commit: "boolean",
    tag: "boolean",
    run: "string",
    onProgress: "function",
    onPlan: "function",
    onOutput: "function",
  });
  try {
    return await finishRelease(await prepareRelease(options));
  } catch (error) {
    throw nameOptions(error, { release: "version", project: "projects" });
  }
}

/** @internal */
type PreparedRelease = Awaited<ReturnType<typeof prepareRelease>>;

/** The steps that change nothing: read, plan and check. @internal */
export async function prepareRelease(given: ReleaseOptions) {
  const options = await withDefaults(given);
  const { cwd, config, version = "auto", pre, run, commit = true, tag = true } = options;
  if (options.edit && options.dryRun) {
    const message = "a dry run keeps nothing, so its notes cannot be edited";
    throw new MkchlogError("invalid-option", message, "leave out --edit or --dry-run");
  }
  if (run?.trim() === "") {
    const hint = 'give a command, as in --run "npm run build", or leave out --run';
    throw new MkchlogError("invalid-option", "the command of --run is empty", hint);
  }
  const named = (options.projects ?? []).flatMap((name) => requireProject(config, name) ?? []);
  const request = { version, pre, projects: [...new Set(named)], commit, tag, run };
  const source = await openSource(cwd, config, "full");
  const obstacles = await assertReleasable(source.repo, options.dryRun);
  const facts = await readFacts(source, config, request, options.onProgress);
  const plan = planRelease(facts, request);
  assertNoErrors(plan.findings);
  return { options, repo: source.repo, facts, request, plan, obstacles };
}

/** The steps that may wait for the user: the editor, the plan, and the commit with its hooks. @internal */
export async function finishRelease(prepared: PreparedRelease): Promise<ReleasePlan> {
  const { options, repo, facts, request, obstacles } = prepared;
  let { plan } = prepared;
  assertNotEmpty(plan);
  const drafts = plan.result.versions.map((one) => ({
    ...one,
    draft: new NotesDraft(repo, one.project),
  }));
  const keptDrafts = () =>
    drafts
      .filter(({ draft }) => draft.isEdited)
      .map(({ draft }) => `your edited notes are kept in ${draft.path}; --edit opens them again`);
  try {
    if (options.edit) {
      const bodies = new Map<string | null, string>();
      for (const { project, body, draft } of drafts) bodies.set(project, await draft.edit(body));
      plan = planRelease(facts, { ...request, bodies });
    }
    const notes = [...plan.result.notes, ...obstacles, ...(options.edit ? [] : keptDrafts())];
    options.onPlan?.({ ...plan.result, notes });
    if (options.dryRun) return { ...plan.result, notes };

    const afterwards = await applyRelease(repo, plan.changes, options.onOutput);
    if (options.edit) for (const { draft } of drafts) draft.remove();
    return { ...plan.result, notes: [...notes, ...afterwards] };
  } catch (error) {
    throw keptDrafts().reduce(withHint, error);
  }
}

function assertNotEmpty({ result }: Plan): void {
  if (result.versions.length > 0) return;
  const message = "nothing to release: no unreleased entry raises the version";
  throw new MkchlogError("nothing-to-release", message, result.notes.join("\n"));
}
