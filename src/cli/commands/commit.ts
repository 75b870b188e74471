import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../../config/config.js";
import { MkchlogError } from "../../diagnostics/error.js";
import { readCommits } from "../../git/log.js";
import { stagedPaths } from "../../git/paths.js";
import { openRepo, type Repo } from "../../git/repo.js";
import { runGitInteractively } from "../../git/run.js";
import { validate } from "../../api/validate.js";
import { askForDraft } from "../prompts/entry.js";
import { fromDraft, toDraft, type Draft } from "../../authoring/draft.js";
import { configOf, type Context } from "../context.js";
import { messageSettings } from "../hooks/environment.js";
import { amends } from "../../authoring/pending-commit.js";
import { readSavedMessage, savedMessageFile, saveMessage } from "../../authoring/saved-message.js";
import { note, stderr } from "../output.js";
import { canAsk } from "../prompts/ask.js";
import { textPrinter } from "../reporters/text.js";

export interface CommitFlags {
  message?: string[];
  section?: string;
  title?: string;
  description?: string;
  project?: string[];
  skip?: true;
}

const SAVED = 'Nothing was committed. Your message is saved; "mkchlog commit" goes on from it.';

export async function commit(
  context: Context,
  gitArgs: string[],
  flags: CommitFlags,
): Promise<number> {
  const [config, repo] = await Promise.all([configOf(context), openRepo(context.cwd)]);
  const saved = flags.message ? null : readSavedMessage(repo.gitDir, await messageSettings());
  if (saved !== null)
    note(
      `Starting from the saved message (to drop it, delete ${savedMessageFile(repo.gitDir)}):\n\n${saved.replace(/^(?=.)/gm, "    ")}`,
    );
  const start =
    flags.message?.join("\n\n") ??
    saved ??
    (amends(gitArgs) && repo.head ? (await readCommits(repo, [repo.head]))[0]?.message : "") ??
    "";

  const draft = toDraft(start, config);
  const edited = applyFlags(draft, flags);
  const given = edited ? fromDraft(draft) : start;
  // What the flags say in full needs no questions, even on a terminal.
  const settled =
    draft.subject !== "" &&
    (edited || flags.message !== undefined) &&
    validate(given, config).valid;
  const asks = !settled && canAsk();
  if (asks) await ask(draft, config, repo, gitArgs, flags);
  else if (draft.subject === "") {
    throw new MkchlogError(
      "invalid-option",
      "there is no message, and no terminal to ask for one",
      'give it: mkchlog commit -m "Subject" --section ID --title TEXT, or with --skip',
    );
  }

  const text = asks ? fromDraft(draft) : given;
  const { valid, diagnostics } = validate(text, config, { stage: "commit" });
  if (!valid) stderr.write(textPrinter("message", null, stderr.paint)(diagnostics));
  if (valid && (await gitCommit(context.cwd, repo, text, gitArgs))) {
    if (saved !== null) rmSync(savedMessageFile(repo.gitDir), { force: true });
    return 0;
  }
  saveMessage(repo.gitDir, text);
  note(SAVED);
  return 1;
}

/** Returns whether the flags say anything about the entry. */
function applyFlags(
  draft: Draft,
  { section, title, description, project: projects, skip }: CommitFlags,
): boolean {
  const keys = Object.entries({ section, title, description, projects }).filter(
    ([, value]) => value !== undefined,
  );
  if (keys.length > 0) draft.entries[0] = { ...draft.entries[0], ...Object.fromEntries(keys) };
  if (keys.length > 0 || skip) draft.skip = skip ?? false;
  return keys.length > 0 || skip === true;
}

async function ask(
  draft: Draft,
  config: Config,
  repo: Repo,
  gitArgs: string[],
  flags: CommitFlags,
): Promise<void> {
  if (
    gitArgs.length === 0 &&
    !existsSync(join(repo.gitDir, "MERGE_HEAD")) &&
    (await stagedPaths(repo.root)).length === 0
  ) {
    throw new MkchlogError(
      "invalid-option",
      "nothing is staged",
      "run git add first, or: mkchlog commit -- -a",
    );
  }
  try {
    await askForDraft(draft, config, flags.message === undefined || draft.subject === "");
  } catch (error) {
    if (fromDraft(draft).trim() !== "") {
      saveMessage(repo.gitDir, fromDraft(draft));
      note(SAVED);
    }
    throw error;
  }
}

async function gitCommit(
  cwd: string,
  { gitDir }: Repo,
  text: string,
  gitArgs: string[],
): Promise<boolean> {
  const file = join(gitDir, "mkchlog-message");
  writeFileSync(file, text);
  // As settings, because the hook has to know them too. With these, git stores the text as it is.
  const settings = ["-c", "commit.cleanup=scissors", "-c", "i18n.commitEncoding=UTF-8"];
  const status = await runGitInteractively(cwd, [...settings, "commit", "-F", file, ...gitArgs]);
  rmSync(file, { force: true });
  return status === 0;
}
