import type { ReleasePlan } from "../../api/release.js";
import { printable, shellWord } from "../../api/text.js";
import { advise, note, outputOptions, stdout } from "../output.js";
import { reportWarnings } from "./warnings.js";

/** Shows what a release is about to do. A dry run also shows the release notes. */
export function reportPlan(plan: ReleasePlan, dryRun: boolean, command?: string): void {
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
    ...tags.map(({ name }) => `  tag ${name}`),
  ];
  if (dryRun) {
    if (pushCommand !== null) lines.push(`  leave the push to you: ${pushCommand}`);
    for (const planned of versions)
      lines.push("", `Notes of ${titleOf(planned)}:`, "", planned.body);
    // In a terminal, what follows on stderr would look like a part of the last entry.
    lines.push("");
  }
  if (dryRun || !outputOptions.quiet) stdout.write(`${printable(lines.join("\n"))}\n`);
  for (const text of plan.notes) advise(text);
  if (dryRun) note("This was a dry run: nothing was changed.");
}

/** Says what is left for the user to do. */
export function reportDone({ versions, commitMessage, tags, pushCommand }: ReleasePlan): void {
  const toTag = versions.filter(({ withoutTag }) => !withoutTag);
  if (tags.length === 0 && toTag.length > 0) {
    const first = commitMessage === null ? "Commit the files, then tag" : "Tag";
    note(`${first} the release before you make the next one:`);
    for (const tag of new Set(toTag.map(({ tag }) => shellWord(tag))))
      note(`  git tag -m ${tag} ${tag}`);
  }
  if (commitMessage === null) return;
  if (pushCommand === null) note("Done. Nothing was pushed.");
  else {
    note("Done. To publish the release, run:");
    stdout.write(`${printable(pushCommand)}\n`);
  }
}

function titleOf({ project, version }: ReleasePlan["versions"][number]): string {
  return project === null ? version : `${project} ${version}`;
}
