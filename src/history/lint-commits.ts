import type { Config } from "../core/config/config.js";
import { readCommit } from "../core/commit/overrides.js";
import type { ReadResult } from "../core/commit/read.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { readLog, type LogQuery } from "../git/log.js";
import { assertNotShallow, type Repo } from "../git/repo.js";
import { revisionLines } from "../git/revisions.js";
import { runCustomRules, type Rule } from "../core/rules/custom.js";
import { byPosition, lint } from "../core/rules/lint.js";
import type { LintContext } from "../core/rules/rule.js";
import { needsPaths } from "../core/rules/missing-project.js";
import type { Commit } from "../core/model/commit.js";
import { BranchEntries } from "./branch-entries.js";
import { assertBoundaryInHistory } from "./open.js";
import { projectPaths } from "./projects.js";
import type { Selection } from "./selection.js";
import { findSubtreesInLog, mayBeSubtreeMerge, SubtreeFinder } from "./subtrees.js";
import { walk } from "./walk.js";

/** Receives the diagnostics of some commits, as soon as they are known. */
export type OnDiagnostics = (diagnostics: Diagnostic[]) => void;

/** Lints the selected commits, and returns how many there were. */
export async function lintSelection(
  repo: Repo,
  config: Config,
  selection: Selection,
  report: OnDiagnostics,
  rules: readonly Rule[] = [],
): Promise<number> {
  if (selection.only === null || selection.tags.length === 0) {
    await assertBoundaryInHistory(repo, selection.skipUpTo);
    return lintLog(repo, config, { revisions: revisionLines(selection) }, "check", report, rules);
  }
  // Which commits are in one release is known only once the graph is.
  const linter = new Linter(repo, config, "check", rules);
  const subtrees = new SubtreeFinder();
  const counted: number[] = [];
  const { graph, selected } = await walk(repo, selection, (commit, node) => {
    subtrees.add(commit);
    if (linter.add(commit)) counted.push(node);
  });
  const isSelected = (sha: string | null) => Boolean(selected[graph.nodeOf(sha ?? "") ?? -1]);
  await linter.finish(isSelected);
  const found = linter.take().filter(({ commit }) => isSelected(commit));
  const fromSubtrees = found.length > 0 ? await subtrees.find(repo, graph) : null;
  report(found.filter(({ commit }) => !fromSubtrees?.has(commit ?? "")));
  return counted.filter((node) => selected[node]).length;
}

/** Lints every commit of a `git log` as it arrives, and returns how many there were. */
export async function lintLog(
  repo: Repo,
  config: Config,
  query: LogQuery,
  stage: "push" | "check",
  report: OnDiagnostics,
  rules: readonly Rule[] = [],
): Promise<number> {
  const linter = new Linter(repo, config, stage, rules);
  let checked = 0;
  let sawMerge = false;
  let fromSubtrees: Set<string> | undefined;
  async function reportFound(): Promise<void> {
    const found = linter.take();
    // Git lists a merge before the commits that it brings in.
    if (found.length > 0 && sawMerge) fromSubtrees ??= await findSubtreesInLog(repo, query);
    report(found.filter(({ commit }) => !fromSubtrees?.has(commit ?? "")));
  }

  await readLog(repo, query, async (commits) => {
    for (const commit of commits) if (linter.add(commit)) checked++;
    sawMerge ||= commits.some(mayBeSubtreeMerge);
    const roots = commits.filter(({ parents }) => parents.length === 0).map(({ sha }) => sha);
    // A shallow clone cannot push the commits that it lacks, so only `check` could miss some.
    if (stage === "check") await assertNotShallow(repo, roots);
    await reportFound();
    return undefined;
  });
  await linter.finish();
  await reportFound();
  return checked;
}

/** Lints commits one by one. Those that need their changed files wait, so that one git call serves all. */
class Linter {
  #found: Diagnostic[] = [];
  readonly #branch: BranchEntries | null;
  readonly #waiting: {
    text: string;
    reading: ReadResult;
    context: LintContext & { sha: string };
  }[] = [];

  constructor(
    private readonly repo: Repo,
    private readonly config: Config,
    private readonly stage: "push" | "check",
    private readonly rules: readonly Rule[],
  ) {
    this.#branch =
      config.require === "branch" && stage === "check" ? new BranchEntries(config) : null;
  }

  /** Returns false for a commit that is not to be checked. */
  add(commit: Commit): boolean {
    const override = this.config.history.overrides.of(commit.sha, commit.message);
    if (override === "unlisted") return false;
    const reading = readCommit(commit, override, this.config);
    this.#branch?.add(commit, reading);
    const context = { sha: commit.sha, author: commit.author, stage: this.stage };
    if (needsPaths(reading, this.config))
      this.#waiting.push({ text: commit.message, reading, context });
    else this.#lint(commit.message, reading, context);
    return true;
  }

  async finish(isSelected: (sha: string) => boolean = () => true): Promise<void> {
    const paths = await projectPaths(
      this.repo,
      this.config,
      this.#waiting.map(({ context }) => context.sha),
    );
    for (const { text, reading, context } of this.#waiting)
      this.#lint(text, reading, { ...context, paths: paths.get(context.sha) ?? [] });
    this.#found.push(...(this.#branch?.missing(isSelected) ?? []));
  }

  take(): Diagnostic[] {
    const found = this.#found;
    this.#found = [];
    return found;
  }

  #lint(text: string, reading: ReadResult, context: LintContext): void {
    const builtIn = lint(reading, this.config, context);
    const custom = runCustomRules(this.rules, text, reading, this.config, context);
    const all = custom.length === 0 ? builtIn : builtIn.concat(custom).sort(byPosition);
    for (const diagnostic of all) this.#found.push(diagnostic);
  }
}
