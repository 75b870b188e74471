import { confirm, multiselect, note, select } from "@clack/prompts";
import {
  fromDraft,
  projectChoices,
  proposedTitle,
  sectionChoices,
  subjectErrors,
  type DraftEntry,
  type NewCommit,
} from "../../api/commit.js";
import { forTerminal, previewMessage } from "../../api/preview.js";
import { printable } from "../../api/text.js";
import { stderr } from "../output.js";
import { printDiagnostic } from "../reporters/diagnostic.js";
import { answer, askText, ON_STDERR } from "./ask.js";

/** Fills in the draft answer by answer, so that Ctrl-C loses nothing that was typed. */
export async function askForDraft(commit: NewCommit, askSubject: boolean): Promise<void> {
  const { draft, config } = commit;
  for (let agreed = false; !agreed; askSubject = true) {
    if (askSubject)
      await askText(
        "Subject, for developers",
        draft.subject,
        "required",
        (text) => (draft.subject = text),
      );
    const entries = draft.entries.length > 0 ? [...draft.entries] : [{}];
    for (const entry of entries) await askForEntry(commit, entry);
    await correctSubject(commit);

    const text = fromDraft(draft, config);
    const [subject = ""] = text.split("\n");
    if (subject !== draft.subject) note(printable(subject), "The subject will be", ON_STDERR);
    const preview = previewMessage(text, config);
    note(forTerminal(preview ?? "Nothing.").trimEnd(), "Users will read", ON_STDERR);
    agreed = await answer(confirm({ ...ON_STDERR, message: "Commit?", inactive: "No, edit it" }));
  }
}

/** Asks again while the rules reject the subject, for example because it needs a scope. */
async function correctSubject(commit: NewCommit): Promise<void> {
  for (let errors = subjectErrors(commit); errors[0]; errors = subjectErrors(commit)) {
    for (const error of errors) stderr.write(printDiagnostic(error, "message", stderr.paint));
    const shown = errors[0].source;
    await askText(
      "Correct the subject",
      shown,
      "required",
      (text) => (commit.draft.subject = text),
    );
    // Some errors are reported at the subject but have their cause elsewhere.
    if (commit.draft.subject === shown) return;
  }
}

async function askForEntry(commit: NewCommit, entry: DraftEntry): Promise<void> {
  const { draft } = commit;
  const { sections, likely } = sectionChoices(commit, entry);
  const options = [
    ...sections.map(({ id, title }) => ({
      value: id,
      label: printable(title),
      hint: printable(id),
    })),
    { value: "", label: "None: users will not notice this", hint: "skip" },
  ];
  const initialValue = draft.skip ? "" : likely;
  const section = await answer(
    select({ ...ON_STDERR, message: "Section of the changelog", options, initialValue }),
  );
  draft.entries = draft.entries.includes(entry) ? draft.entries : [...draft.entries, entry];
  if (section === "") draft.entries = draft.entries.filter((other) => other !== entry);
  draft.skip = draft.entries.length === 0;
  if (section === "") return;

  entry.section = section;
  await askText(
    "Title, for users",
    entry.title ?? proposedTitle(commit),
    "required",
    (text) => (entry.title = text),
  );
  // The prompt holds one line, so line ends are shown and typed as \n.
  const shown = entry.description?.replaceAll("\n", "\\n") ?? "";
  await askText("Description (optional; \\n starts a line)", shown, "optional", (text) => {
    if (text !== shown) entry.description = text.replaceAll("\\n", "\n");
  });

  await askForProjects(entry, await projectChoices(commit, entry));
}

export async function askForProjects(entry: DraftEntry, projects: string[]): Promise<void> {
  if (projects.length > 0) {
    const names = projects.map((name) => ({ value: name, label: printable(name) }));
    entry.projects = await answer(
      multiselect({ ...ON_STDERR, message: "Projects (space picks)", options: names }),
    );
  }
}
