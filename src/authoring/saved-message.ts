import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { commitArguments } from "../git/invocation.js";
import { commentPrefix, decodeMessage, type GitSettings } from "../commit/cleanup.js";
import { splitLines } from "../text/lines.js";
import { shellWord } from "../text/words.js";
import { amends } from "./pending-commit.js";

/** Git overwrites its own copy of a rejected message at the next commit. hooks/commit-msg knows this name too. */
export function savedMessageFile(gitDir: string): string {
  return join(gitDir, "mkchlog-rejected");
}

export function readSavedMessage(gitDir: string, settings: GitSettings = new Map()): string | null {
  const file = savedMessageFile(gitDir);
  return existsSync(file) ? decodeMessage(readFileSync(file), settings) : null;
}

/** Saves a message. One with another subject that was saved before is kept beside it. */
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

/** The options that the next `git commit` needs in order to be the one that was rejected. */
export async function repeatedOptions(): Promise<string[]> {
  const args = await commitArguments();
  const options: string[] = (args ?? []).filter((arg) => arg === "--allow-empty");
  if (amends(args)) options.push("--amend");
  // With -a or with paths, git stages into a copy of the index that it drops after a rejection.
  const index = basename(process.env.GIT_INDEX_FILE ?? "");
  const paths =
    args?.slice(args.indexOf("commit") + 1).filter((arg, at, all) => isPath(arg, all[at - 1])) ??
    [];
  if (index.startsWith("next-index")) return [...options, "--", ...paths];
  if (index === "index.lock")
    return paths.length > 0 ? [...options, "--include", "--", ...paths] : [...options, "-a"];
  return options;
}

/** The command that reopens a saved message, from where the user stands. */
export function reopenCommand(
  file: string,
  text: string,
  settings: GitSettings,
  options: readonly string[],
): string {
  const lines = splitLines(text);
  const comment = commentPrefix(lines, settings);
  // An editor would otherwise drop a line like "#123" that -m had kept.
  const cleanup = lines.some((line) => line.startsWith(comment))
    ? ["-c", "commit.cleanup=scissors"]
    : [];
  const near = relative(resolve(process.env.GIT_PREFIX ?? ""), file);
  const path = (near.startsWith("..") ? resolve(file) : near).replaceAll("\\", "/");
  return ["git", ...cleanup, "commit", "-e", "-F", path, ...options].map(shellWord).join(" ");
}

function isPath(arg: string, before: string | undefined): boolean {
  const takesValue =
    /^-[a-zA-Z]*[mFCct]$|^--(?:message|file|author|date|template|trailer|cleanup|fixup|squash)$/;
  return arg !== "" && !arg.startsWith("-") && !takesValue.test(before ?? "");
}

function subjectOf(text: string): string {
  return text.trimStart().split("\n", 1)[0]?.trim() ?? "";
}
