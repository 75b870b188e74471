import { relative } from "node:path";
import { MkchlogError } from "../../api/errors.js";
import {
  answerWith,
  applyFix,
  planFix,
  repair,
  sectionId,
  type FixPlan,
  type FixResult,
  type Rejected,
  type Repair,
} from "../../api/fix.js";
import { count, isEntryFault, shortSha } from "../../api/text.js";
import { configOf, type Context } from "../context.js";
import { advise, note, stderr, warn } from "../output.js";
import { canAsk } from "../prompts/ask.js";
import { askForRepair } from "../prompts/fix.js";
import { withProgress } from "../reporters/progress.js";
import { textPrinter } from "../reporters/text.js";

export interface FixFlags {
  section?: string;
  skip?: true;
}

export async function fix(
  context: Context,
  range: string | undefined,
  flags: FixFlags,
): Promise<number> {
  const config = await configOf(context);
  const section = flags.section === undefined ? null : sectionId(config, flags.section);
  const asks = section === null && !flags.skip;
  const plan = await withProgress(() => planFix(context.cwd, config, range));
  const { rejected } = plan;
  if (rejected.length + plan.others.length === 0) {
    note(`Nothing to fix in ${range ?? "the unpushed commits of this branch"}.`);
    if (range === undefined) advise("For others, give a range: mkchlog fix origin/main..");
    return 0;
  }
  if (asks && rejected.length > 0 && !canAsk()) {
    throw new MkchlogError(
      "invalid-option",
      `${count(rejected.length, "commit")} must be fixed, and there is no terminal to ask for entries`,
      "answer for all with --section ID or --skip; for one commit, add a range such as 'HEAD~2^!'",
    );
  }

  const repairs = new Map<Rejected, Repair>();
  const remaining = [...plan.others];
  for (const [index, one] of rejected.entries()) {
    const repaired = asks
      ? await askForRepair(one, `${index + 1} of ${rejected.length}`, config)
      : repair(one, answerWith(one, section, config), config);
    if (repaired === null || repaired.errors.some(isEntryFault)) remaining.push(...one.errors);
    else {
      repairs.set(one, repaired);
      // The rules for a subject do not apply to a commit with an override.
      if (!one.published) remaining.push(...repaired.errors);
    }
  }
  const result = await applyFix(plan, repairs);
  if (asks && rejected.length > 0) note("");
  report(plan, result, [...repairs.keys()].filter((one) => !one.published).length, context.cwd);
  if (remaining.length === 0) return 0;

  const now = (sha: string | null) => result.ids.get(sha ?? "") ?? sha;
  const errors = remaining.map((error) => ({ ...error, commit: now(error.commit) }));
  const left = count(new Set(errors.map(({ commit }) => commit)).size, "commit");
  const why = errors.some(isEntryFault) ? "" : ", because an entry cannot cure this";
  stderr.write(textPrinter("", now(plan.repo.head), stderr.paint)(errors));
  stderr.write(`${left} must still be fixed${why}.\n`);
  if (!asks && errors.some(isEntryFault)) note("To be asked for each entry, leave out the flag.");
  return 1;
}

function report({ repo, ref }: FixPlan, result: FixResult, reworded: number, cwd: string): void {
  const { ids, file, overrides, leftBehind, unsigned } = result;
  const [old, tip] = [repo.head ?? "", ids.get(repo.head ?? "")];
  if (tip !== undefined) {
    const name = ref.replace(/^refs\/heads\//, "");
    note(`Fixed ${count(reworded, "commit")}; ${name} is now at ${shortSha(tip)}.`);
    note(`To go back: git reset --soft ${old.slice(0, 12)}`);
  }
  if (file !== null)
    note(
      `Wrote ${count(overrides, "override")} to ${relative(cwd, file)}. Commit that file, with "changelog: skip".`,
    );
  if (leftBehind.length > 0)
    warn(`these branches and tags still have the old commits: ${leftBehind.join(", ")}`);
  if (unsigned > 0)
    warn(`${count(unsigned, "commit")} lost a signature, because commit.gpgSign is not set`);
}
