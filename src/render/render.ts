import type { Config } from "../config/config.js";
import { resolveConfig } from "../config/resolve.js";
import type { WrittenConfig } from "../config/written.js";
import type { Changelog } from "../model/changelog.js";
import { printable, printableJson } from "../text/printable.js";
import { complete } from "./complete.js";
import { renderDefault } from "./default-style.js";

export interface RenderOptions {
  /** For its links, replacements, date format, scopes, style, header and footer. */
  config?: Config | WrittenConfig;
  /** Default: "markdown". */
  format?: "markdown" | "json";
  /** Whether each release opens with its version. Default: unless all of it is unreleased. */
  heading?: boolean;
  /** Leaves out what belongs to a whole document, for inserting into one. @internal */
  fragment?: boolean;
}

/** Prints a changelog. Commit text cannot change the document around it. */
export function render(changelog: Changelog, options: RenderOptions = {}): string {
  if (options.format === "json") return `${printableJson(changelog, 2)}\n`;
  const config = resolveConfig(options.config);
  const model = complete(changelog);
  const heading = options.heading ?? model.releases.some(({ version }) => version !== null);
  const body = renderDefault(model, config, heading);

  const { header, footer } = options.fragment ? { header: null, footer: null } : config.output;
  const above = header ? `${printable(header).trim()}\n\n` : "";
  return above + body + (footer ? `\n${printable(footer).trim()}\n` : "");
}
