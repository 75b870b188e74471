import { writeAtomically } from "../files/write.js";
import { jsonPieces } from "../render/json.js";
import { chooseTemplate, type TemplateChoice } from "../render/load-template.js";
import { renderDocument, type MarkdownFormat } from "../render/render.js";
import { renderText } from "../render/text.js";
import { readChangelog, type GeneratedWithNotes, type GenerateOptions } from "./generate.js";
import { withDefaults } from "./options.js";

export { parseVersion } from "../model/version.js";

export interface ReleaseNotesOptions extends GenerateOptions, TemplateChoice {
  format?: "markdown" | "json" | "text";
  heading: boolean;
}

/** A changelog, and the way to print it. */
export interface ReleaseNotes extends GeneratedWithNotes {
  format: "markdown" | "json" | "text";
  markdown: MarkdownFormat;
}

/** Like `generate`, but reads only the details that the chosen format prints. */
export async function readReleaseNotes(given: ReleaseNotesOptions): Promise<ReleaseNotes> {
  const options = await withDefaults(given);
  const { config, heading, online, format = "markdown" } = options;
  const template = chooseTemplate(config, options);
  const printsDetails = format === "json" || template !== null || config.output.links !== null;
  const generated = await readChangelog(options, printsDetails || online ? "full" : "text");
  return { ...generated, format, markdown: { config, heading, template } };
}

/** The text in pieces, because the JSON of a long history is too large to hold twice. */
export function printReleaseNotes({ changelog, format, markdown }: ReleaseNotes): Iterable<string> {
  if (format === "text") return [renderText(changelog, markdown)];
  return format === "json" ? jsonPieces(changelog) : [renderDocument(changelog, markdown)];
}

export function writeReleaseNotes(file: string, notes: ReleaseNotes): void {
  writeAtomically(file, printReleaseNotes(notes));
}
