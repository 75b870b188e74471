import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { legacyEncoding, unusedComment, type GitSettings } from "../../core/commit/cleanup.js";
import type { Config } from "../../core/config/config.js";
import { commandLineSettings, commitInvocation } from "../../git/invocation.js";
import { pathArguments } from "../../git/paths.js";
import { splitLines } from "../../core/text/lines.js";
import { repeatedOptions, type RepeatedOptions } from "./repeated-options.js";
import { editorCopyOf, pathListOf, RETRY_MARK, saveMessage } from "./saved-message.js";
import { addSkeleton } from "./skeleton.js";
import { storedBytes } from "./stored-text.js";

/** How to make a rejected commit again, from the folder where the user ran git. */
export interface Retry extends RepeatedOptions {
  /** The git command that opens the saved message. */
  command: string[];
  /** The `-C DIR` arguments that git was given. */
  folders: string[];
}

/** The `git -c` settings that change a commit. Others are not printed, because they may hold a token. */
const COMMIT_SETTINGS = /^(?:user\.|author\.|committer\.|gpg\.|commit\.gpgsign|i18n\.)/i;

/** Saves the whole message that git put in `file`, and returns where. */
export function saveMessageFile(file: string, settings: GitSettings): Promise<string> {
  const bytes = storedBytes(readFileSync(file), settings);
  return saveMessage(dirname(file), bytes, legacyEncoding(settings));
}

/**
 * Saves the message and works out the command that reopens it, with the skeleton if `config` is given.
 * The skeleton has to be in the file, because prepare-commit-msg does not run for `-F`.
 */
export async function saveForRetry(
  file: string,
  settings: GitSettings,
  config?: Config,
): Promise<Retry> {
  const message = await saveMessageFile(file, settings);
  let saved = message;
  const text = readFileSync(saved, "utf8");
  const comments = commentSettings(splitLines(text), settings);
  if (config && comments.get("commit.cleanup") !== "scissors") {
    saved = editorCopyOf(saved);
    await addSkeleton(saved, text, comments, config);
  }

  const invocation = commitInvocation();
  const folders = invocation?.folders ?? [];
  const repeated = await repeatedOptions(invocation);
  const at = repeated.options.indexOf("--");
  if (at >= 0) {
    const paths = repeated.options.splice(at).slice(1);
    repeated.options.push(...pathArguments(paths, resolve(pathListOf(message))));
  }
  const overrides = [
    ...commandLineSettings().filter((setting) => COMMIT_SETTINGS.test(setting)),
    ...[...comments].map(([name, value]) => `${name}=${value}`),
    ...(invocation ? [] : [RETRY_MARK]),
  ].flatMap((setting) => ["-c", setting]);
  const near = relative(resolve(process.env.GIT_PREFIX ?? ""), saved);
  const path = (near.startsWith("..") ? resolve(saved) : near).replaceAll("\\", "/");
  const command = ["git", ...folders, ...overrides, "commit", "-e", "-F", path];
  return { ...repeated, folders, command: [...command, ...repeated.options] };
}

/** Settings under which git removes the comments, and keeps a line like "#123" that -m had kept. */
function commentSettings(lines: readonly string[], settings: GitSettings): GitSettings {
  const comment = unusedComment(lines, settings);
  if (comment === undefined) return new Map([["commit.cleanup", "scissors"]]);
  // A setting may have come from `git -c` or `--cleanup`, so the next command cannot count on it.
  const names = ["commit.cleanup", "core.commentchar"];
  if (comment === "#" && !names.some((name) => settings.has(name))) return new Map();
  return new Map([
    ["commit.cleanup", "strip"],
    ["core.commentchar", comment],
  ]);
}
