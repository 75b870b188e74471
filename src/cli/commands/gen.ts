import { existsSync } from "node:fs";
import { MkchlogError } from "../../api/errors.js";
import {
  inspectOverwrite,
  parseVersion,
  printReleaseNotes,
  readReleaseNotes,
  writeReleaseNotes,
} from "../../api/release-notes.js";
import type { StyleName } from "../../api/types.js";
import { changelogFile, updateChangelog } from "../../api/update-changelog.js";
import { configOf, type Context } from "../context.js";
import { advise, note, stdout } from "../output.js";
import { reportUpdate, warnAboutOverwrite } from "../reporters/changelog-update.js";
import { withProgress } from "../reporters/progress.js";
import { reportWarnings } from "../reporters/warnings.js";

export interface GenFlags {
  all?: true;
  latest?: true;
  unreleased?: true;
  release?: string;
  pre?: string;
  date?: string;
  output?: string;
  insert?: string | true;
  replace?: true;
  format?: "markdown" | "json" | "text";
  heading: boolean;
  project?: string;
  path?: string[];
  strict?: true;
  online?: true;
  style?: StyleName;
  template?: string;
}

export async function gen(
  context: Context,
  range: string | undefined,
  logArgs: string[],
  flags: GenFlags,
): Promise<number> {
  const config = await configOf(context);
  assertValidFlags(flags);
  const { insert, output, replace = false, strict, path, template, ...options } = flags;
  const target = insert === true ? changelogFile(config, flags.project) : insert;
  const chosen =
    range ?? flags.all ?? flags.latest ?? flags.unreleased ?? flags.release ?? flags.pre;
  const notes = await withProgress((onProgress) =>
    readReleaseNotes({
      ...options,
      cwd: context.cwd,
      config,
      range,
      paths: path,
      logArgs,
      templateFile: template,
      heading: flags.heading && chosen !== undefined,
      onProgress,
    }),
  );
  reportWarnings(notes.diagnostics, notes.olderTagOf);
  for (const text of notes.notes) advise(text);

  const file = target ?? (output === "-" ? undefined : output);
  const spoils =
    file !== undefined &&
    target === undefined &&
    warnAboutOverwrite(file, inspectOverwrite(file, notes));
  const failed = strict === true && (spoils || notes.diagnostics.length > 0);
  if (file === undefined) for (const piece of printReleaseNotes(notes)) stdout.write(piece);
  else if (failed) note(`${file} was not written, because of --strict.`);
  else if (target === undefined) writeReleaseNotes(file, notes);
  else reportUpdate(file, await updateChangelog(file, notes, replace), replace);
  return failed ? 1 : 0;
}

function assertValidFlags(flags: GenFlags): void {
  const { insert, replace, format, heading, date, release } = flags;
  const mistakes: [found: boolean, message: string, hint: string][] = [
    [replace === true && insert === undefined, "--replace needs --insert", "add --insert"],
    [
      date !== undefined && (release ?? flags.pre) === undefined,
      "--date is the date of a new release",
      "add --release; the others have the date of their tag",
    ],
    [
      insert !== undefined && (format === "json" || format === "text"),
      "--insert writes Markdown",
      `for ${format === "json" ? "JSON" : "plain text"}, use -o FILE`,
    ],
    [
      insert !== undefined && !heading,
      "--insert finds releases by their headings",
      "leave out --no-heading",
    ],
    [
      typeof insert === "string" && looksLikeRange(insert),
      `--insert takes a file, and ${String(insert)} looks like a range`,
      `put the range first: mkchlog gen ${String(insert)} --insert`,
    ],
  ];
  for (const [found, message, hint] of mistakes)
    if (found) throw new MkchlogError("invalid-option", message, hint);
}

function looksLikeRange(text: string): boolean {
  return (parseVersion(text) !== null || /[^./\\]\.\.|\.\.[^./\\]/.test(text)) && !existsSync(text);
}
