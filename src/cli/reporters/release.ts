import type { ReleasePlan } from "../../api/release.js";
import { printable, shortSha } from "../../api/text.js";
import { advise, note, outputOptions, stdout } from "../output.js";
import { reportWarnings } from "./warnings.js";

export interface ReportFlags {
  dryRun?: true;
  /** With "json", stdout gets only the result. */
  format?: "text" | "json";
}

export function reportJson(plan: ReleasePlan): void {
  stdout.write(`${JSON.stringify({ schemaVersion: 1, ...plan }, null, 2)}\n`);
}

/** Shows what a release is about to do. A dry run also shows the release notes. */
export function reportPlan(
  plan: ReleasePlan,
  { dryRun, format }: ReportFlags,
  command?: string,
): void {
  const { versions, files, commitMessage, tags, pushCommand } = plan;
  reportWarnings(plan.diagnostics);
  const lines = [
    ...versions.map((planned) => {
      const since = planned.previousTag === null ? "" : ` (after ${planned.previousTag})`;
      return `Release ${titleOf(planned)}${since}`;
    }),
    ...[...files, ...plan.removedFiles].map(({ summary }) => `  ${summary}`),
    ...(command === undefined ? [] : [`  run ${command}`]),
    ...(commitMessage === null ? [] : [`  commit "${commitMessage.split("\n", 1)[0] ?? ""}"`]),
    ...tags.map(({ name, commit }) => `  tag ${name}${commit ? ` on ${shortSha(commit)}` : ""}`),
  ];
  if (dryRun) {
    if (pushCommand !== null) lines.push(`  leave the push to you: ${pushCommand}`);
    for (const planned of versions)
      lines.push("", `Notes of ${titleOf(planned)}:`, "", planned.body);
    // In a terminal, what follows on stderr would look like a part of the last entry.
    lines.push("");
  }
  if (format === "json") note(lines.join("\n"));
  else if (dryRun || !outputOptions.quiet) stdout.write(`${printable(lines.join("\n"))}\n`);
  for (const text of plan.notes) advise(text);
  if (dryRun) note("This was a dry run: nothing was changed.");
}

/** Says what is left for the user to do. */
export function reportDone(plan: ReleasePlan, { format }: ReportFlags): void {
  const { versions, commitMessage, tags, pushCommand } = plan;
  if (commitMessage === null && tags.length === 0) note("Done. The files are not committed.");
  else if (pushCommand === null) note("Done. Nothing was pushed.");
  else {
    note(`Done. To ${tags.length > 0 ? "publish the release" : "push it"}, run:`);
    if (format === "json") note(pushCommand);
    else stdout.write(`${printable(pushCommand)}\n`);
  }
  if (tags.length === 0 && versions.some(({ withoutTag }) => !withoutTag))
    advise("When the release is merged, switch to that branch, pull, and run: mkchlog tag");
}

function titleOf({ project, version }: ReleasePlan["versions"][number]): string {
  return project === null ? version : `${project} ${version}`;
}
