import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromDraft, toDraft, type Draft, type DraftEntry } from "../hooks/run/draft.js";
import { pendingPaths } from "../hooks/run/pending-commit.js";
import {
  forgetMessage,
  isCommitted,
  isStale,
  readSavedMessage,
  saveMessage,
} from "../hooks/run/saved-message.js";
import { typedHeader } from "../core/commit/conventions/conventional/header.js";
import type { Config, SectionConfig } from "../core/config/config.js";
import { projectsOfPaths } from "../core/config/projects.js";
import { allSections, findSection, guessSection } from "../core/config/sections.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { amends, parseCommitArguments } from "../git/commit-arguments.js";
import { readCommits } from "../git/log.js";
import { stagedPaths } from "../git/paths.js";
import { openRepo, type Repo } from "../git/repo.js";
import { runGitInteractively } from "../git/run.js";
import { validate } from "./validate.js";

export { applyEntryKeys, fromDraft } from "../hooks/run/draft.js";
export type { Draft, DraftEntry };

/** A commit whose message is being written. */
export interface NewCommit {
  cwd: string;
  repo: Repo;
  config: Config;
  /** Passed on to `git commit`. */
  gitArgs: readonly string[];
  /** The message to start from: as given, as saved after a rejection, or of the commit to amend. */
  text: string;
  /** The file that `text` was saved in, if it was. */
  savedIn: string | null;
  /** The file of a saved message that is not used, because HEAD has moved since. */
  staleIn: string | null;
  draft: Draft;
}

export async function startCommit(
  cwd: string,
  config: Config,
  message: string | undefined,
  gitArgs: readonly string[],
): Promise<NewCommit> {
  const repo = await openRepo(cwd);
  const saved = message === undefined ? await readSavedMessage(repo.gitDir) : null;
  const stale = saved !== null && (await isStale(saved, repo.root, repo.head));
  const done = stale && (await isCommitted(saved, repo.root));
  if (done) forgetMessage(saved.file);
  const start = stale ? null : saved;
  const text =
    message ??
    start?.text ??
    (amends(parseCommitArguments(gitArgs)) ? await headMessage(repo) : "");
  const savedIn = start?.file ?? null;
  const staleIn = stale && !done ? saved.file : null;
  return { cwd, repo, config, gitArgs, text, savedIn, staleIn, draft: toDraft(text, config) };
}

/** Lints the message and runs `git commit`. If either fails, the message is saved. */
export async function finishCommit(
  commit: NewCommit,
  text: string,
): Promise<{ committed: boolean; diagnostics: Diagnostic[] }> {
  const { valid, diagnostics } = validate(text, commit.config, { stage: "commit" });
  const committed = valid && (await gitCommit(commit, text));
  if (!committed) await saveMessage(commit.repo.gitDir, Buffer.from(text));
  else if (commit.savedIn !== null) forgetMessage(commit.savedIn);
  // The hook has printed the warnings of a valid message already.
  return { committed, diagnostics: valid ? [] : diagnostics };
}

/** Saves the draft for the next `startCommit`. Returns false if nothing has been typed. */
export async function saveDraft({ repo, draft, config }: NewCommit): Promise<boolean> {
  const text = fromDraft(draft, config);
  if (text.trim() !== "") await saveMessage(repo.gitDir, Buffer.from(text));
  return text.trim() !== "";
}

/** Whether git is sure to refuse the commit, so that asking for a message would waste the answers. */
export async function hasNothingToCommit({ repo, gitArgs }: NewCommit): Promise<boolean> {
  if (gitArgs.length > 0 || existsSync(join(repo.gitDir, "MERGE_HEAD"))) return false;
  return (await stagedPaths(repo.root)).length === 0;
}

/** The sections to choose from, and the id of the most likely one: `usual`, if nothing tells. */
export function sectionChoices(
  { config, draft }: Pick<NewCommit, "config" | "draft">,
  entry: DraftEntry,
  usual: string | null = "features",
): { sections: SectionConfig[]; likely: string | undefined } {
  const name =
    entry.section ??
    findSection(config, typedHeader(draft.subject, config)?.type ?? "")?.id ??
    (/^fix/i.test(draft.subject) ? "fixes" : usual);
  const likely = name === null ? undefined : guessSection(config, name);
  return { sections: allSections(config.sections), likely };
}

/** The title to propose for an entry: the subject, without its type. */
export function proposedTitle({ config, draft }: Pick<NewCommit, "config" | "draft">): string {
  return typedHeader(draft.subject, config)?.title ?? draft.subject;
}

/** The errors in the subject that the draft would be committed with. */
export function subjectErrors({ config, draft }: NewCommit): Diagnostic[] {
  const { diagnostics } = validate(fromDraft(draft, config), config, { stage: "commit" });
  return diagnostics.filter(({ severity, line }) => severity === "error" && line === 1);
}

/** The projects to choose from; none if the entry or the staged files name its project already. */
export async function projectChoices({ config }: NewCommit, entry: DraftEntry): Promise<string[]> {
  const { projects } = config;
  if (projects.list.length === 0 || entry.projects?.length) return [];
  const staged = projectsOfPaths(projects, await pendingPaths(config));
  return staged.length > 0 ? [] : projects.list.map(({ name }) => name);
}

async function headMessage(repo: Repo): Promise<string> {
  const [head] = await readCommits(repo, repo.head === null ? [] : [repo.head]);
  return head?.message ?? "";
}

async function gitCommit({ cwd, repo, gitArgs }: NewCommit, text: string): Promise<boolean> {
  const file = join(repo.gitDir, "mkchlog-message");
  writeFileSync(file, text);
  // With these settings git stores the text unchanged. Unlike flags, settings reach the hook too.
  const settings = ["-c", "commit.cleanup=scissors", "-c", "i18n.commitEncoding=UTF-8"];
  const status = await runGitInteractively(cwd, [...settings, "commit", "-F", file, ...gitArgs]);
  rmSync(file, { force: true });
  return status === 0;
}
