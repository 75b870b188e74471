import {
  applyEntryKeys,
  finishCommit,
  fromDraft,
  hasNothingToCommit,
  saveDraft,
  startCommit,
  type NewCommit,
} from "../../api/commit.js";
import { MkchlogError } from "../../api/errors.js";
import { validate } from "../../api/validate.js";
import { configOf, type Context } from "../context.js";
import { advise, note, stderr } from "../output.js";
import { canAsk } from "../prompts/ask.js";
import { askForDraft } from "../prompts/entry.js";
import { textPrinter } from "../reporters/text.js";

export interface CommitFlags {
  message?: string[];
  section?: string;
  title?: string;
  description?: string;
  project?: string[];
  skip?: true;
}

const SAVED = 'Nothing was committed. Your message is saved; "mkchlog commit" continues from it.';

export async function commit(
  context: Context,
  gitArgs: string[],
  { message, section, title, description, project: projects, skip }: CommitFlags,
): Promise<number> {
  const config = await configOf(context);
  const started = await startCommit(context.cwd, config, message?.join("\n\n"), gitArgs);
  const { draft, savedIn, staleIn } = started;
  if (staleIn !== null) note(`Not using the message saved before HEAD moved; it is in ${staleIn}`);
  if (savedIn !== null) {
    const shown = started.text.replace(/^(?=.)/gm, "    ");
    note(`Starting from the saved message (to drop it, delete ${savedIn}):\n\n${shown}`);
  }

  const edited = applyEntryKeys(draft, { section, title, description, projects }, skip ?? false);
  if (draft.unplaced.length > 0 && (edited || canAsk()))
    note(
      `No key takes this text, so it moves to the body:\n\n    ${draft.unplaced.join("\n    ")}\n`,
    );
  let text = edited ? fromDraft(draft, config) : started.text;
  // If the flags give a complete message, there is nothing to ask, even on a terminal.
  const complete =
    draft.subject !== "" && (edited || message !== undefined) && validate(text, config).valid;
  if (!complete && canAsk()) text = await ask(started, message === undefined);
  else if (draft.subject === "") {
    throw new MkchlogError(
      "invalid-option",
      "there is no message, and no terminal to ask for one",
      'give it: mkchlog commit -m "Subject" --section ID --title TEXT, or with --skip',
    );
  }

  const { committed, diagnostics } = await finishCommit(started, text);
  stderr.write(textPrinter("message", null, stderr.paint)(diagnostics));
  if (!committed) advise(SAVED);
  return committed ? 0 : 1;
}

async function ask(started: NewCommit, askSubject: boolean): Promise<string> {
  if (await hasNothingToCommit(started)) {
    throw new MkchlogError(
      "invalid-option",
      "nothing is staged",
      "run git add first, or: mkchlog commit -- -a",
    );
  }
  try {
    await askForDraft(started, askSubject || started.draft.subject === "");
  } catch (error) {
    if (await saveDraft(started)) advise(SAVED);
    throw error;
  }
  return fromDraft(started.draft, started.config);
}
