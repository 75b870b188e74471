import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { StyleName, WrittenConfig } from "../core/config/settings.js";
import type { Changelog } from "../core/model/changelog.js";
import { complete } from "../core/render/complete.js";
import { jsonPieces } from "../core/render/json.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { pickTemplate, type TemplateReader } from "../core/render/styles.js";
import { renderDocument } from "../core/render/render.js";
import { renderText } from "../core/render/text.js";
import { checkOptions } from "./check-options.js";

/** The options of `render`. */
export interface RenderOptions {
  /** For its links, replacements, date format, scopes, style, template, header and footer. */
  config?: Config | WrittenConfig;
  /** "text" is plain text, for a tag message or a mail. Default: "markdown". */
  format?: "markdown" | "json" | "text";
  /** Whether each release opens with its version. Default: true, unless all of it is unreleased. */
  heading?: boolean;
  /** A built-in layout. Default: the configuration's template or style. */
  style?: StyleName;
  /** The source of a Liquid template, in place of a style. */
  template?: string;
}

/**
 * Prints a changelog. Commit text cannot change the document around it. This reads no file, so a
 * configuration that names a `template` needs its source in the option `template`.
 *
 * @example
 * console.log(render(buildChangelog([parseCommitMessage(text)]), { style: "keepachangelog" }));
 */
export function render(changelog: Changelog, options: RenderOptions = {}): string {
  return renderWith(changelog, options, (_, name) => {
    throw new MkchlogError(
      "invalid-option",
      `the configuration names the template ${name}, and mkchlog/core reads no file`,
      'give its source as the option "template", or choose a "style"',
    );
  });
}

/** @internal */
export function renderWith(
  changelog: Changelog,
  options: RenderOptions,
  read: TemplateReader,
): string {
  checkOptions("render", options, {
    config: "object",
    format: ["markdown", "json", "text"],
    heading: "boolean",
    style: "string",
    template: "string",
  });
  if (options.format === "json") return [...jsonPieces(changelog)].join("");
  const config = resolveConfig(options.config);
  const model = complete(changelog);
  const heading = options.heading ?? model.releases.some(({ version }) => version !== null);
  const print = options.format === "text" ? renderText : renderDocument;
  return print(model, { config, heading, template: pickTemplate(config, options, read) });
}
