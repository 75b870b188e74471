import { readFileSync, writeFileSync } from "node:fs";
import type { Config } from "../../core/config/config.js";
import { projectsOfPaths } from "../../core/config/projects.js";
import { allSections } from "../../core/config/sections.js";
import {
  type GitSettings,
  commentPrefix,
  isComment,
  isScissors,
  stripsComments,
} from "../../core/commit/cleanup.js";
import { CONVENTIONS } from "../../core/commit/conventions/conventions.js";
import { placeForBlock } from "../../core/commit/trailers.js";
import { splitLines } from "../../core/text/lines.js";
import { stripControls } from "../../core/text/printable.js";
import { oneLine } from "../../core/text/words.js";
import { pendingPaths } from "./pending-commit.js";

/** Adds the skeleton of an entry to the message file as comments, where git is sure to remove them. */
export async function addSkeleton(
  file: string,
  text: string,
  settings: GitSettings,
  config: Config,
): Promise<void> {
  const lines = splitLines(text);
  const comment = commentPrefix(lines, settings);
  const scissors = lines.findIndex((line) => isScissors(line, comment));
  const rows = (await skeleton(config, comment)).map(
    (row) => comment + stripControls(row).trimEnd(),
  );
  if (stripsComments(settings, true)) {
    const own = lines
      .slice(0, scissors < 0 ? undefined : scissors)
      .map((line) => (isComment(line, comment) ? "" : line));
    insertAt(file, placeForBlock(own), ["", ...rows]);
  } else if (settings.get("commit.cleanup") === "scissors" && scissors >= 0) {
    insertAt(file, scissors + 3, [
      comment,
      `${comment} Nothing down here is kept: copy your entry above the scissors line.`,
      ...rows,
    ]);
  }
}

async function skeleton(config: Config, comment: string): Promise<string[]> {
  const { conventions, projects } = config;
  const staged =
    projects.list.length === 0 ? [] : projectsOfPaths(projects, await pendingPaths(config));
  const sections = allSections(config.sections);
  const width = Math.max(...sections.map(({ id }) => id.length));
  return [
    ...conventions.flatMap((name) => CONVENTIONS[name].skeleton(config, comment, staged)),
    "",
    ` If users will not notice this commit, remove the ${comment} from this line:`,
    "changelog: skip",
    ...(config.require === "branch"
      ? [" One commit of a branch needs an entry; the others need none."]
      : []),
    "",
    " Sections:",
    ...sections.map(({ id, title }) => `   ${id.padEnd(width)}  ${oneLine(title)}`),
    ...(projects.list.length === 0
      ? []
      : [` Projects: ${projects.list.map(({ name }) => name).join(", ")}`]),
  ].map((row) => row.replaceAll("\n", " "));
}

/** Works on bytes, so that a legacy encoding and a diff below the message stay as they are. */
function insertAt(file: string, line: number, rows: readonly string[]): void {
  const bytes = readFileSync(file);
  let offset = 0;
  for (let index = 0; index < line; index++)
    offset = bytes.indexOf("\n", offset) + 1 || bytes.length;
  const opening = bytes[offset - 1] === 0x0a ? "" : "\n";
  writeFileSync(
    file,
    Buffer.concat([
      bytes.subarray(0, offset),
      Buffer.from(`${opening}${rows.join("\n")}\n`),
      bytes.subarray(offset),
    ]),
  );
}
