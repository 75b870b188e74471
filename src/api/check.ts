import type { Config } from "../core/config/config.js";
import { shortSha, type Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Rule } from "../core/rules/custom.js";
import { findCiRange, type CiRange } from "../forges/ci-range.js";
import type { Repo } from "../git/repo.js";
import { areUnpushed } from "../git/revisions.js";
import { listTags } from "../git/tags.js";
import { CommitGraph } from "../history/graph.js";
import { findLatestTag } from "../history/latest-tag.js";
import { lintSelection, type OnDiagnostics } from "../history/lint-commits.js";
import { openHistory } from "../history/open.js";
import { select } from "../history/select.js";
import { TagIndex } from "../history/tags.js";
import type { Selection } from "../history/selection.js";
import { checkReleaseBranch } from "../release/outdated.js";
import { withDefaults, type RepositoryOptions } from "./options.js";
import { checkOptions } from "./check-options.js";

/** @internal */
export { currentCi } from "../forges/ci-event.js";

/** The options of `check`. */
export interface CheckOptions extends RepositoryOptions {
  /**
   * A release tag, or a range such as `origin/main..HEAD`. Default: in GitHub Actions and GitLab CI
   * the commits of the pull request or push, and elsewhere those since the last release.
   */
  range?: string;
  /** Custom rules to run on each commit, as in `validate`. */
  rules?: readonly Rule[];
}

/** What `check --format json` prints; schema/check.schema.json describes it too. */
export interface CheckResult {
  /** The version of this format. */
  schemaVersion: 1;
  /** The problems, newest commit first. The check has passed if none is an error. */
  diagnostics: Diagnostic[];
  /** How many commits were checked. */
  checked: number;
}

/**
 * Lints a range of commits. Throws a `MkchlogError` when it cannot run.
 *
 * @example
 * const { diagnostics } = await check({ range: "origin/main..HEAD" });
 * const passed = diagnostics.every(({ severity }) => severity !== "error");
 */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  checkOptions("check", options, {
    cwd: "string",
    config: "object",
    range: "string",
    rules: "rules",
  });
  const diagnostics: Diagnostic[] = [];
  const checked = await runCheck(await planCheck(options), (found) => {
    for (const diagnostic of found) diagnostics.push(withShortSource(diagnostic));
  });
  return { schemaVersion: 1, diagnostics, checked };
}

/** The commits that a check will read. @internal */
export interface CheckPlan {
  repo: Repo;
  config: Config;
  selection: Selection;
  ci: CiRange | null;
  rules: readonly Rule[];
}

/** @internal */
export async function planCheck(options: CheckOptions): Promise<CheckPlan> {
  const { cwd, config } = await withDefaults(options);
  const [repo, tags] = await openHistory(cwd, config, listTags);
  const ci = options.range === undefined ? await findCiRange(repo) : null;
  const range = ci ? `${ci.excluded[0] ?? ""}..${ci.head}` : options.range;
  const selection = await select(repo, config, new TagIndex(tags, config), {
    range,
    project: null,
  });
  if (ci) selection.excluded.push(...ci.excluded);
  return { repo, config, selection, ci, rules: options.rules ?? [] };
}

/** Reports the problems while git prints the commits, and returns how many commits there were. @internal */
export async function runCheck(plan: CheckPlan, onDiagnostics: OnDiagnostics): Promise<number> {
  const { repo, config, selection, ci, rules } = plan;
  const checked = await lintSelection(repo, config, selection, onDiagnostics, rules);
  const [head, base] = [selection.tips[0], ci?.base ?? selection.excluded[0]];
  if (head !== undefined && base !== undefined && base !== selection.skipUpTo)
    onDiagnostics(await checkReleaseBranch(repo, config, base, head));
  return checked;
}

/** The range that `fix` needs to reach these commits, after a check without one. @internal */
export async function rangeToFix(
  { repo, selection: { only, tags }, ci }: CheckPlan,
  shas: ReadonlySet<string>,
): Promise<string | undefined> {
  if (ci) return `${shortSha(ci.excluded[0] ?? "")}..${shortSha(ci.head)}`;
  if (only !== null && only !== "unreleased") return only.name;
  const released = tags.map(({ sha }) => sha);
  if (await areUnpushed(repo, shas, released)) return undefined;
  const tag = await findLatestTag(repo, repo.head ?? "", tags, new CommitGraph());
  return tag ? `${tag.name}..` : "HEAD";
}

/** One long line can have thousands of problems, and each would repeat it. @internal */
export function withShortSource(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, source: diagnostic.source.slice(0, 1000) };
}
