import { confirm, multiselect, note, select } from "@clack/prompts";
import type { Config } from "../../config/config.js";
import { projectsOfPaths } from "../../config/projects.js";
import { allSections, guessSection } from "../../config/sections.js";
import type { BlockEntry } from "../../commit/conventions/block/write.js";
import { parseCommitMessage } from "../../api/parse-commit-message.js";
import { buildChangelog } from "../../api/build-changelog.js";
import { printable } from "../../text/printable.js";
import { pendingPaths } from "../../authoring/pending-commit.js";
import { previewOf } from "../preview-text.js";
import { answer, askText, ON_STDERR } from "./ask.js";
import { fromDraft, type Draft } from "../../authoring/draft.js";

/** Fills in the draft answer by answer, so that it holds all that was typed when Ctrl-C ends this. */
export async function askForDraft(
  draft: Draft,
  config: Config,
  askSubject: boolean,
): Promise<void> {
  for (let agreed = false; !agreed; askSubject = true) {
    if (askSubject)
      await askText(
        "Subject, for developers",
        draft.subject,
        "required",
        (text) => (draft.subject = text),
      );
    const entries = draft.entries.length > 0 ? [...draft.entries] : [{}];
    for (const entry of entries) await askForEntry(draft, entry, config);

    const preview = previewOf(
      buildChangelog([parseCommitMessage(fromDraft(draft), config)], config),
      config,
    );
    note(preview?.trimEnd() ?? "Nothing.", "Users will read", ON_STDERR);
    agreed = await answer(confirm({ ...ON_STDERR, message: "Commit?", inactive: "No, edit it" }));
  }
}

async function askForEntry(
  draft: Draft,
  entry: Partial<BlockEntry>,
  config: Config,
): Promise<void> {
  const options = [
    ...allSections(config.sections).map(({ id, title }) => ({
      value: id,
      label: printable(title),
      hint: printable(id),
    })),
    { value: "", label: "None: users will not notice this", hint: "skip" },
  ];
  const initialValue = draft.skip
    ? ""
    : guessSection(config, entry.section ?? (/^fix/i.test(draft.subject) ? "fixes" : "features"));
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
    entry.title ?? draft.subject,
    "required",
    (text) => (entry.title = text),
  );
  // The prompt holds one line, so line ends are shown and typed as \n.
  const shown = entry.description?.replaceAll("\n", "\\n") ?? "";
  await askText("Description (optional; \\n starts a line)", shown, "optional", (text) => {
    if (text !== shown) entry.description = text.replaceAll("\\n", "\n");
  });

  const { projects } = config;
  if (
    projects.list.length > 0 &&
    !entry.projects?.length &&
    projectsOfPaths(projects, await pendingPaths(config)).length === 0
  ) {
    const names = projects.list.map(({ name }) => ({ value: name, label: printable(name) }));
    entry.projects = await answer(
      multiselect({ ...ON_STDERR, message: "Projects (space picks)", options: names }),
    );
  }
}
