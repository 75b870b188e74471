import { readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import {
  cleanMessage,
  commentPrefix,
  decodeMessage,
  legacyEncoding,
  type GitSettings,
} from "../commit/cleanup.js";
import { commitArguments } from "../git/invocation.js";
import { splitLines } from "../text/lines.js";
import { usesEditor } from "./hook-environment.js";
import { amends } from "./pending-commit.js";
import { saveMessage } from "./saved-message.js";

/** How to make a rejected commit again. */
export interface Retry {
  /** The git command that opens the saved message, from the folder where the user ran git. */
  command: string[];
  /** The options of the rejected `git commit` that have to be given again. */
  options: string[];
}

/** Saves the message that git put in `file`, and works out the command that reopens it. */
export async function saveForRetry(file: string, settings: GitSettings): Promise<Retry> {
  // The whole file, and a legacy encoding byte for byte, so that git can read it again.
  const bytes = readFileSync(file);
  const legacy = legacyEncoding(settings) !== null;
  const decoded = legacy ? bytes.toString("latin1") : decodeMessage(bytes, settings);
  const text = cleanMessage(decoded, settings, usesEditor());
  const saved = saveMessage(dirname(file), Buffer.from(text, legacy ? "latin1" : "utf8"));
  const options = await repeatedOptions();
  return { command: [...reopenCommand(saved, text, settings), ...options], options };
}

/** The options that the next `git commit` needs to commit the same changes as the rejected one. */
async function repeatedOptions(): Promise<string[]> {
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

function reopenCommand(file: string, text: string, settings: GitSettings): string[] {
  const lines = splitLines(text);
  const comment = commentPrefix(lines, settings);
  // An editor would otherwise drop a line like "#123" that -m had kept.
  const cleanup = lines.some((line) => line.startsWith(comment))
    ? ["-c", "commit.cleanup=scissors"]
    : [];
  const near = relative(resolve(process.env.GIT_PREFIX ?? ""), file);
  const path = (near.startsWith("..") ? resolve(file) : near).replaceAll("\\", "/");
  return ["git", ...cleanup, "commit", "-e", "-F", path];
}

function isPath(arg: string, before: string | undefined): boolean {
  const takesValue =
    /^-[a-zA-Z]*[mFCct]$|^--(?:message|file|author|date|template|trailer|cleanup|fixup|squash)$/;
  return arg !== "" && !arg.startsWith("-") && !takesValue.test(before ?? "");
}
