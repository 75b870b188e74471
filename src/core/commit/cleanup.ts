import { splitLines } from "../text/lines.js";

/** The git settings that decide what a message file becomes; hooks/launch.sh asks for the same. */
export const MESSAGE_SETTINGS =
  "^(core\\.comment(char|string)|commit\\.cleanup|i18n\\.commitencoding)$";

export type GitSettings = ReadonlyMap<string, string>;

const SCISSORS = " ------------------------ >8 ------------------------";
/** What `core.commentChar=auto` chooses from, in git's order. */
const AUTO_CHARACTERS = "#;@!$%^&|:";

/** The encoding that git expects of a message, unless that is UTF-8. */
export function legacyEncoding(settings: GitSettings): string | null {
  const encoding = settings.get("i18n.commitencoding") ?? "utf8";
  return /^utf-?8$/i.test(encoding) ? null : encoding;
}

/** The text that git will store from this message file. `usedEditor` can be false although git added comments. */
export function cleanMessage(text: string, settings: GitSettings, usedEditor: boolean): string {
  let lines = splitLines(text);
  const comment = commentPrefix(lines, settings);
  const scissors = lines.indexOf(comment + SCISSORS);
  const edited = usedEditor || hasGitComments(lines, comment, scissors);
  if (edited && scissors >= 0) lines = lines.slice(0, scissors);
  if (stripsComments(settings, edited)) lines = lines.filter((line) => !isComment(line, comment));
  const cleaned = lines
    .filter((line, index) => line !== "" || (lines[index - 1] ?? "") !== "")
    .join("\n")
    .trimEnd();
  return cleaned === "" ? "" : `${cleaned}\n`;
}

/** Removes git's scissors line and the diff below it, in case the text was copied from git's file. */
export function cutAtScissors(text: string): string {
  const at = text.indexOf(SCISSORS);
  const lineStart = text.lastIndexOf("\n", at) + 1;
  return at >= 0 && at - lineStart === 1 ? text.slice(0, lineStart) : text;
}

export function stripsComments(settings: GitSettings, edited: boolean): boolean {
  const mode = settings.get("commit.cleanup") ?? "default";
  return mode === "strip" || (mode === "default" && edited);
}

/** The comment string may end in a space, which `splitLines` takes from an empty comment. */
export function isComment(line: string, comment: string): boolean {
  return line.startsWith(comment) || line === comment.trimEnd();
}

export function isScissors(line: string, comment: string): boolean {
  return line === comment + SCISSORS;
}

/** What starts a comment line. With `auto`, it is taken from the comments that git has added. */
export function commentPrefix(lines: readonly string[], settings: GitSettings): string {
  const configured = settings.get("core.commentchar") ?? "#";
  if (configured.toLowerCase() !== "auto") return configured;
  const gitComment =
    lines.find((line) => line.slice(1) === SCISSORS) ??
    lines.findLast((line) => line.length === 1 && AUTO_CHARACTERS.includes(line));
  const unused = () =>
    AUTO_CHARACTERS.split("").find((char) => !lines.some((line) => line.startsWith(char)));
  return gitComment?.charAt(0) ?? unused() ?? "#";
}

/** A comment character that starts none of the lines: the author's own, if git removes comments anyway. */
export function unusedComment(lines: readonly string[], settings: GitSettings): string | undefined {
  const own = commentPrefix(lines, settings);
  const others = AUTO_CHARACTERS.split("").filter((char) => char !== own && char !== "#");
  return [...(stripsComments(settings, true) && own.length === 1 ? [own] : []), ...others].find(
    (char) => !lines.some((line) => line.startsWith(char)),
  );
}

/** Whether git wrote this file for `--cleanup=scissors`: its status is below the line, and not above as for `-v`. */
export function hasScissorsLayout(text: string, settings: GitSettings): boolean {
  const lines = splitLines(text);
  const comment = commentPrefix(lines, settings);
  const at = lines.indexOf(comment + SCISSORS);
  return at >= 0 && lines[at - 1] !== comment.trimEnd() && isComment(lines[at + 3] ?? "", comment);
}

/** Git's own comments show that it meant to open an editor, even if that editor is `:`. */
function hasGitComments(lines: readonly string[], comment: string, scissors: number): boolean {
  if (scissors >= 0) return lines[scissors + 1]?.startsWith(comment) ?? false;
  return lines.includes(comment.trimEnd()) && lines.some((line) => line.startsWith(`${comment}\t`));
}
