import { readConfiguredTemplate } from "../config-file/load-template.js";
import type { Changelog } from "../core/model/changelog.js";
import { renderWith, type RenderOptions } from "./render-without-files.js";

/**
 * Prints a changelog. Commit text cannot change the document around it. The only file that this
 * reads is the configuration's `template`, if it has one.
 *
 * @example
 * const { changelog } = await generate();
 * console.log(render(changelog, { config: await loadConfig() }));
 */
export function render(changelog: Changelog, options: RenderOptions = {}): string {
  return renderWith(changelog, options, readConfiguredTemplate);
}
