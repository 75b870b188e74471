import { tag as makeTags } from "../../api/tag.js";
import { configOf, type Context } from "../context.js";
import { advise, note, stderr } from "../output.js";
import { reportDone, reportJson, reportPlan, type ReportFlags } from "../reporters/release.js";

export type TagFlags = ReportFlags;

export async function tag(context: Context, flags: TagFlags): Promise<number> {
  const { dryRun, format } = flags;
  const config = await configOf(context);
  const onOutput = (text: string) => stderr.write(text);
  const plan = await makeTags({ cwd: context.cwd, config, dryRun, onOutput });
  if (format === "json") reportJson(plan);
  if (plan.versions.length === 0) {
    for (const text of plan.notes) advise(text);
    note(
      "Nothing to tag: this branch has no new release without a tag. If one was merged, pull first.",
    );
    return 0;
  }
  reportPlan(plan, flags);
  if (!dryRun) reportDone(plan, flags);
  return 0;
}
