import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage, type GitSettings } from "../commit/cleanup.js";

/** Git overwrites its own copy of a rejected message at the next commit. hooks/commit-msg knows this name too. */
export function savedMessageFile(gitDir: string): string {
  return join(gitDir, "mkchlog-rejected");
}

export function readSavedMessage(gitDir: string, settings: GitSettings = new Map()): string | null {
  const file = savedMessageFile(gitDir);
  return existsSync(file) ? decodeMessage(readFileSync(file), settings) : null;
}

/** Saves a message. If one with another subject was saved before, that one is kept as a backup. */
export function saveMessage(gitDir: string, content: string | Buffer): string {
  const file = savedMessageFile(gitDir);
  const earlier = readSavedMessage(gitDir);
  if (
    earlier !== null &&
    subjectOf(earlier) !== subjectOf(decodeMessage(Buffer.from(content), new Map()))
  )
    renameSync(file, `${file}.previous`);
  writeFileSync(file, content);
  return file;
}

/** Drops the saved message once it has been committed; another commit does not count. */
export function forgetIfCommitted(gitDir: string, text: string, settings: GitSettings): void {
  const saved = readSavedMessage(gitDir, settings);
  if (saved !== null && subjectOf(saved) === subjectOf(text)) rmSync(savedMessageFile(gitDir));
}

function subjectOf(text: string): string {
  return text.trimStart().split("\n", 1)[0]?.trim() ?? "";
}
