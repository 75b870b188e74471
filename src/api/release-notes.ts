import { loadChangelog } from "../changelog-file/load.js";
import { writeAtomically } from "../files/write.js";
import { jsonPieces } from "../core/render/json.js";
import { chooseTemplate, type TemplateChoice } from "../config-file/load-template.js";
import { renderDocument, type MarkdownFormat } from "../core/render/render.js";
import { renderText } from "../core/render/text.js";
import { readChangelog, type GeneratedWithNotes, type GenerateOptions } from "./generate.js";
import { withDefaults } from "./options.js";

export { parseVersion } from "../core/model/version.js";

export interface ReleaseNotesOptions extends GenerateOptions, TemplateChoice {
  format?: "markdown" | "json" | "text";
  heading: boolean;
}

/** A changelog, and the way to print it. */
export interface ReleaseNotes extends GeneratedWithNotes {
  format: "markdown" | "json" | "text";
  markdown: MarkdownFormat;
  /** Whether the template is the user's, and so may print any format. */
  hasOwnTemplate: boolean;
}

/** Like `generate`, but reads only the details that the chosen format prints. */
export async function readReleaseNotes(given: ReleaseNotesOptions): Promise<ReleaseNotes> {
  const options = await withDefaults(given);
  const { config, heading, online, format = "markdown" } = options;
  const template = chooseTemplate(config, options);
  const printsDetails = format === "json" || template !== null || config.output.links !== null;
  const templateSource = format === "json" ? undefined : template?.source;
  const generated = await readChangelog(
    { ...options, templateSource },
    printsDetails || online ? "full" : "text",
  );
  const hasOwnTemplate =
    options.style === undefined && (options.templateFile ?? config.output.template) !== null;
  const markdown = { config, heading, template, styleIsSet: options.style !== undefined };
  return { ...generated, hasOwnTemplate, format, markdown };
}

/** The text in pieces, because the JSON of a long history is too large to hold twice. */
export function printReleaseNotes({ changelog, format, markdown }: ReleaseNotes): Iterable<string> {
  if (format === "text") return [renderText(changelog, markdown)];
  return format === "json" ? jsonPieces(changelog) : [renderDocument(changelog, markdown)];
}

export interface Overwrite {
  /** The file's format, if it is not the one that would be written. */
  otherFormat: string | null;
  /** The releases that the file has, and the new text lacks. */
  droppedVersions: string[];
}

/** What writing the notes over a file would spoil. */
export function inspectOverwrite(
  file: string,
  { changelog, format, hasOwnTemplate }: ReleaseNotes,
): Overwrite {
  const { releases, otherFormat } = loadChangelog(file);
  const kept = new Set(changelog.releases.map(({ version }) => version?.replace(/^v/i, "")));
  const versions = releases.flatMap(({ version }) => version?.text ?? []);
  return {
    otherFormat: format === "markdown" && !hasOwnTemplate ? otherFormat : null,
    droppedVersions: versions.filter((version) => !kept.has(version)),
  };
}

export function writeReleaseNotes(file: string, notes: ReleaseNotes): void {
  writeAtomically(file, printReleaseNotes(notes));
}
