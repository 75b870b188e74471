import { readFileSync, writeFileSync } from "node:fs";
import type { Config } from "../../config/config.js";
import { projectsOfPaths } from "../../config/projects.js";
import { allSections } from "../../config/sections.js";
import { readMessage } from "../../commit/read.js";
import { cleanMessage, commentPrefix, isScissors, stripsComments } from "../../commit/cleanup.js";
import { placeForBlock } from "../../commit/trailers.js";
import { splitLines } from "../../text/lines.js";
import { stripControls } from "../../text/printable.js";
import { oneLine } from "../../text/words.js";
import { readMessageFile } from "../input.js";
import { hookConfig, messageSettings, usesEditor, withCleanupFlag } from "./environment.js";
import { pendingPaths } from "../../authoring/pending-commit.js";

/** Adds a commented skeleton to the message, where git is sure to remove it again. */
export async function prepareCommitMsgHook(
  file: string,
  source = process.env.PRE_COMMIT_COMMIT_MSG_SOURCE,
): Promise<number> {
  if (source === "message" || source === "merge" || !usesEditor()) return 0;
  const configured = await messageSettings();
  const settings = (await withCleanupFlag(configured)) ?? configured;
  const config = await hookConfig();
  const text = readMessageFile(file).toString();
  const { convention, message } = readMessage(cleanMessage(text, settings, true), config, {});
  if (convention !== null || message.kind !== "ordinary") return 0;

  const lines = splitLines(text);
  const comment = commentPrefix(lines, settings);
  const scissors = lines.findIndex((line) => isScissors(line, comment));
  const rows = (await skeleton(config, comment)).map((row) =>
    `${comment} ${stripControls(row)}`.trimEnd(),
  );
  if (stripsComments(settings, true)) {
    const own = lines
      .slice(0, scissors < 0 ? undefined : scissors)
      .map((line) => (line.startsWith(comment) ? "" : line));
    insertAt(file, placeForBlock(own), ["", ...rows]);
  } else if (settings.get("commit.cleanup") === "scissors" && scissors >= 0) {
    insertAt(file, scissors + 3, [comment, ...rows]);
  }
  return 0;
}

async function skeleton(config: Config, comment: string): Promise<string[]> {
  const { conventions, projects, trailerKey } = config;
  const staged =
    projects.list.length === 0 ? [] : projectsOfPaths(projects, await pendingPaths(config));
  const sections = allSections(config.sections);
  const width = Math.max(...sections.map(({ id }) => id.length));
  const forms = {
    block: [
      `End with what users should read. Remove the ${comment} from these lines and fill them in:`,
      "changelog:",
      "  section:",
      ...(projects.list.length === 0 ? [] : [`  project: ${staged.join(", ")}`]),
      "  title:",
      "  description:",
      'Without a description, write "title-is-enough: true" in its place.',
    ],
    trailer: [`Name the changelog's section in the last line, as "${trailerKey}: SECTION".`],
    conventional: [
      'Write the subject as "type(scope): description", with feat, fix, chore or a section as its type.',
    ],
    "tagged-lines": ['Add a line "- SECTION: text" for each change that users will notice.'],
  };
  return [
    ...conventions.flatMap((name) => forms[name]),
    'If users will not notice this commit, end with the line "changelog: skip".',
    "",
    "Sections:",
    ...sections.map(({ id, title }) => `  ${id.padEnd(width)}  ${oneLine(title)}`),
    ...(projects.list.length === 0
      ? []
      : [`Projects: ${projects.list.map(({ name }) => name).join(", ")}`]),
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
