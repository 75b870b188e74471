import { existsSync } from "node:fs";
import { relative } from "node:path";
import {
  dropDraft,
  editInEditor,
  editWithValues,
  hasErrors,
  saveCorrection,
  startCorrection,
  type Correction,
  type CorrectionResult,
} from "../../api/edit.js";
import { commandWord, shortSha } from "../../api/text.js";
import { configOf, type Context } from "../context.js";
import { note, stderr, stdout, withoutQuietWarnings } from "../output.js";
import { withNpx } from "../own-command.js";
import { textPrinter } from "../reporters/text.js";

export interface EditFlags {
  section?: string;
  title?: string;
  description?: string;
  scope?: string;
  breaking?: boolean;
  project?: string[];
  skip?: true;
}

export async function edit(context: Context, revision: string, flags: EditFlags): Promise<number> {
  const correction = await startCorrection(context.cwd, await configOf(context), revision);
  const draft = relative(context.cwd, correction.draftFile);
  const usesEditor = Object.keys(flags).length === 0;
  if (usesEditor && existsSync(draft))
    note(`Starting from the saved text (to drop it, delete ${draft}).`);

  const { skip, project, ...values } = flags;
  const edited = usesEditor
    ? await editInEditor(correction)
    : editWithValues(
        correction,
        skip ? "skip" : { ...values, ...(project && { projects: project }) },
      );
  if (edited === null) {
    dropDraft(correction);
    note("The text is empty, so nothing was changed.");
    return 1;
  }
  const print = textPrinter(usesEditor ? draft : "entry", null, stderr.paint);
  stderr.write(print(withoutQuietWarnings(edited.diagnostics)));
  if (hasErrors(edited.diagnostics)) {
    const again = withNpx(`mkchlog edit ${shortSha(correction.commit.sha)}`);
    note(
      usesEditor && existsSync(draft)
        ? `Nothing was changed. Your text is saved; "${again}" continues from it.`
        : "Nothing was changed.",
    );
    return 1;
  }

  const result = await saveCorrection(correction, edited, context.cwd);
  if (usesEditor) dropDraft(correction);
  report(correction, result, context);
  return 0;
}

function report(
  { commit, repo }: Correction,
  { file, preview, pushed, releases }: CorrectionResult,
  { configFile }: Context,
): void {
  const id = shortSha(commit.sha);
  if (preview === null) note(`${id} adds nothing to the changelog.`);
  else stdout.write(`${preview}\n`);
  if (file === null) {
    note(`Nothing was changed: ${id} says that already.`);
    return;
  }
  note(`Wrote the override for ${id} to ${file}. Commit that file, with "changelog: skip".`);
  if (!pushed) {
    const command = commit.sha === repo.head ? "git commit --amend" : `git rebase -i ${id}^`;
    note(
      `${id} is not pushed yet, so you could change its message instead: ${command}\nAn amend or a rebase gives it a new id, and the override then no longer applies.`,
    );
  }
  for (const { file: changelog, tag, project } of releases) {
    const words = [
      ...(configFile === undefined ? [] : ["--config", configFile]),
      ...["gen", tag, "--insert", "--replace"],
      ...(project === undefined ? [] : ["--project", project]),
    ];
    note(
      `${changelog} has ${tag} already. To write that release again, without any changes made by hand:\n  mkchlog ${words.map(commandWord).join(" ")}`,
    );
  }
}
