import { openSource } from "../history/read.js";
import { assertNoErrors, describeWarning } from "../release/checks.js";
import { planTags, pushCommand } from "../release/plan/commit.js";
import { checkTags, chooseTags, TAG_REQUEST } from "../release/plan/tags.js";
import { assertWholeHistory } from "../release/preconditions.js";
import { readFacts } from "../release/read.js";
import type { PlannedVersion, ReleasePlan } from "../release/result.js";
import { findUnmergedInto } from "../release/unmerged.js";
import { applyTags } from "../release/make-tags.js";
import { readFactsAt } from "../release/read-commit.js";
import { emptyPlan } from "../release/plan/plan.js";
import { withDefaults, type RepositoryOptions } from "./options.js";
import { checkOptions } from "./check-options.js";

/** The options of `tag`. */
export interface TagOptions extends RepositoryOptions {
  /** Returns the plan, and makes no tag. */
  dryRun?: boolean;
  /** Called with what git and its hooks print. Without it, that text is part of the error. */
  onOutput?: (text: string) => void;
}

/**
 * Tags each release that a changelog has and git lacks, on the commit that brought it in. It makes all
 * tags or none, and never pushes. With nothing to tag, `versions` is empty. Throws a `MkchlogError` if
 * a release check fails, as when that commit has entries which the notes lack.
 *
 * @example
 * for (const { tag: name, body } of (await tag()).versions) console.log(name, body);
 */
export async function tag(options: TagOptions = {}): Promise<ReleasePlan> {
  checkOptions("tag", options, {
    cwd: "string",
    config: "object",
    dryRun: "boolean",
    onOutput: "function",
  });
  const { cwd, config, dryRun, onOutput } = await withDefaults(options);
  const source = await openSource(cwd, config, "full");
  assertWholeHistory(source.repo);
  const facts = await readFacts(source, config, TAG_REQUEST);
  const { byCommit, notes } = chooseTags(facts);
  const versions: PlannedVersion[] = [];
  const tags = [];
  for (const [commit, merged] of byCommit) {
    const releases = merged.map(({ release }) => release);
    const [atCommit, notMergedInto] = await Promise.all([
      readFactsAt(source, config, commit, facts),
      findUnmergedInto(source.repo, facts.branch, commit),
    ]);
    const findings = checkTags(atCommit, merged, notMergedInto);
    assertNoErrors(findings);
    notes.push(...findings.map(describeWarning));
    versions.push(...releases);
    tags.push(...planTags(releases).map((one) => ({ ...one, commit })));
  }
  if (!dryRun && tags.length > 0) await applyTags(source.repo, tags, facts.time, onOutput);
  const push = pushCommand(
    { ...facts.branch, name: null },
    tags.map(({ name }) => name),
  );
  return { ...emptyPlan(facts.time, notes).result, versions, tags, pushCommand: push };
}
