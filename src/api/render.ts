import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { StyleName, WrittenConfig } from "../core/config/settings.js";
import type { Changelog } from "../core/model/changelog.js";
import { complete } from "../core/render/complete.js";
import { jsonPieces } from "../core/render/json.js";
import { chooseTemplate } from "../config-file/load-template.js";
import { renderDocument } from "../core/render/render.js";
import { renderText } from "../core/render/text.js";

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
 * Prints a changelog. Commit text cannot change the document around it. The only file that this
 * reads is the configuration's `template`, if it has one.
 *
 * @example
 * const { changelog } = await generate();
 * console.log(render(changelog, { config: await loadConfig() }));
 */
export function render(changelog: Changelog, options: RenderOptions = {}): string {
  if (options.format === "json") return [...jsonPieces(changelog)].join("");
  const config = resolveConfig(options.config);
  const model = complete(changelog);
  const heading = options.heading ?? model.releases.some(({ version }) => version !== null);
  const print = options.format === "text" ? renderText : renderDocument;
  return print(model, { config, heading, template: chooseTemplate(config, options) });
}
