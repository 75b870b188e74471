import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { commandLineSettings, commitInvocation } from "../../git/invocation.js";
import { gitOrNull } from "../../git/run.js";
import { describeHead } from "../../git/repo.js";
import { decodeMessage, dependsOnEncoding } from "./stored-text.js";
import { hasWordsOf } from "./typed-words.js";

export interface SavedMessage {
  file: string;
  text: string;
}

/** Git overwrites its own copy of a rejected message at the next commit. hooks/commit-msg knows this name too. */
const NAME = "mkchlog-rejected";

/** A `git -c` setting in the printed command. It shows that the saved message was reopened, where git's arguments are not known. */
export const RETRY_MARK = "mkchlog.retry=true";

/** The paths to commit, if they are too many for the printed command. */
export function pathListOf(file: string): string {
  return `${file}.paths`;
}

/** The copy that takes the skeleton, so that `git commit -F` on the message itself stores no comments. */
export function editorCopyOf(file: string): string {
  return `${file}.edit`;
}

export async function readSavedMessage(gitDir: string): Promise<SavedMessage | null> {
  const file = join(gitDir, NAME);
  if (!existsSync(file)) return null;
  const bytes = readFileSync(file);
  // A message can stay saved for months, and asking git would slow every commit until then.
  const encoding = dependsOnEncoding(bytes)
    ? (readState(file)?.encoding ?? (await gitSetting("i18n.commitEncoding")))
    : null;
  return { file, text: await decodeMessage(bytes, encoding) };
}

/**
 * Saves a message, and returns its file. If it lacks words of the one saved before, that one is added
 * to a backup, unless the author has just edited it.
 */
export async function saveMessage(
  gitDir: string,
  bytes: Buffer,
  encoding: string | null = null,
): Promise<string> {
  const file = join(gitDir, NAME);
  const earlier = await readSavedMessage(gitDir);
  if (earlier && !replaces(await decodeMessage(bytes, encoding), earlier))
    appendFileSync(`${file}.previous`, `${earlier.text}\n`);
  writeFileSync(file, bytes);
  // Always, because the author may run an earlier retry command again.
  writeFileSync(editorCopyOf(file), bytes);
  const head = await gitOrNull(resolve(), [
    "--git-dir",
    gitDir,
    "rev-parse",
    "--revs-only",
    "HEAD",
  ]);
  writeFileSync(`${file}.state`, `${head ?? ""}\n${encoding ?? "UTF-8"}\n${fingerprint(file)}`);
  return file;
}

/** Drops the saved message if `text`, which the hook has accepted, takes its place. */
export async function forgetIfCommitted(
  gitDir: string,
  text: string,
  save: () => Promise<unknown>,
): Promise<void> {
  const saved = await readSavedMessage(gitDir);
  if (saved === null || !replaces(text, saved)) return;
  // Signing comes after the hook and often fails, so the message is still needed.
  const signs =
    commitInvocation()?.options.get("gpg-sign") ??
    (await gitSetting("--type=bool", "commit.gpgSign")) === "true";
  if (signs === false) forgetMessage(saved.file);
  else await save();
}

export function forgetMessage(file: string): void {
  for (const name of [file, editorCopyOf(file), pathListOf(file), `${file}.state`])
    rmSync(name, { force: true });
}

/** Whether HEAD has moved since the message was saved. */
export async function isStale(
  { file }: SavedMessage,
  root: string,
  head: string | null,
): Promise<boolean> {
  const state = readState(file);
  if (state) return state.head !== (head ?? "");
  const time = await describeHead(root, "%ct");
  return Number(time) * 1000 > statSync(file).mtimeMs;
}

/** Whether a recent commit has all the words of the message. */
export async function isCommitted({ text }: SavedMessage, root: string): Promise<boolean> {
  const args = ["log", "-50", "-z", "--no-show-signature", "--encoding=UTF-8", "--format=%B"];
  const messages = (await gitOrNull(root, args))?.split("\0") ?? [];
  return messages.some((message) => continues(message, text));
}

function replaces(text: string, saved: SavedMessage): boolean {
  const source = commitInvocation()?.options.get("file");
  const reopened =
    typeof source === "string" && [NAME, editorCopyOf(NAME)].includes(basename(source));
  return reopened || commandLineSettings().includes(RETRY_MARK) || continues(text, saved.text);
}

function continues(text: string, earlier: string): boolean {
  return subjectOf(text) === subjectOf(earlier) && hasWordsOf(text, earlier);
}

/** Null if something else wrote the message: an earlier release, the hook's script or an editor. */
function readState(file: string): { head: string; encoding: string | null } | null {
  if (!existsSync(`${file}.state`)) return null;
  const [head = "", encoding = "", seen] = readFileSync(`${file}.state`, "utf8").split("\n");
  return seen === fingerprint(file)
    ? { head, encoding: encoding === "UTF-8" ? null : encoding }
    : null;
}

function fingerprint(file: string): string {
  return Buffer.from(subjectOf(readFileSync(file, "latin1")), "latin1").toString("base64");
}

function gitSetting(...args: string[]): Promise<string | null> {
  return gitOrNull(process.cwd(), ["config", ...args]);
}

function subjectOf(text: string): string {
  return text.trimStart().split("\n", 1)[0]?.trim() ?? "";
}
