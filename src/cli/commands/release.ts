import { finishRelease, prepareRelease } from "../../api/release.js";
import { configOf, type Context } from "../context.js";
import { advise, stderr } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportDone, reportPlan } from "../reporters/release.js";

export interface ReleaseFlags {
  pre?: string;
  project?: string[];
  run?: string[];
  edit?: true;
  dryRun?: true;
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
        reportPlan(plan, flags.dryRun === true, run);
        shown = plan.notes.length;
      },
      onOutput: (text) => stderr.write(text),
    }),
  );
  const plan = await finishRelease(prepared);
  for (const text of plan.notes.slice(shown)) advise(text);
  if (!flags.dryRun) reportDone(plan);
  return 0;
}
