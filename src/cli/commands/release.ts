import { finishRelease, prepareRelease } from "../../api/release.js";
import { configOf, type Context } from "../context.js";
import { advise, stderr } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportDone, reportJson, reportPlan, type ReportFlags } from "../reporters/release.js";

export interface ReleaseFlags extends ReportFlags {
  pre?: string;
  project?: string[];
  run?: string[];
  edit?: true;
  commit: boolean;
  tag: boolean;
}

export async function release(
  context: Context,
  version: string | undefined,
  { project, run: commands, ...flags }: ReleaseFlags,
): Promise<number> {
  const config = await configOf(context);
  const run = commands?.join(" && ");
  let shown = 0;
  const prepared = await withProgress((onProgress) =>
    prepareRelease({
      ...flags,
      cwd: context.cwd,
      config,
      version,
      run,
      projects: project,
      onProgress,
      onPlan: (plan) => {
        reportPlan(plan, flags, run);
        shown = plan.notes.length;
      },
      onOutput: (text) => stderr.write(text),
    }),
  );
  const { result } = prepared.plan;
  if (flags.format === "json" && result.versions.length === 0) reportJson(result);
  const plan = await finishRelease(prepared);
  if (flags.format === "json") reportJson(plan);
  for (const text of plan.notes.slice(shown)) advise(text);
  if (!flags.dryRun) reportDone(plan, flags);
  return 0;
}
