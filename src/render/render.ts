import type { Config } from "../config/config.js";
import { resolveConfig } from "../config/resolve.js";
import type { StyleName, WrittenConfig } from "../config/settings.js";
import { MkchlogError } from "../diagnostics/error.js";
import { suggest } from "../diagnostics/suggest.js";
import type { Changelog } from "../model/changelog.js";
import { printable } from "../text/printable.js";
import { quote } from "../text/words.js";
import { complete } from "./complete.js";
import { renderDefault } from "./default-style.js";
import { jsonPieces } from "./json.js";
import { STYLE_TEMPLATES } from "./styles.js";
import { renderTemplate, type Template } from "./template.js";
import { toView } from "./view.js";

export interface RenderOptions {
  /** For its links, replacements, date format, scopes, style, header and footer. */
  config?: Config | WrittenConfig;
  /** Default: "markdown". */
  format?: "markdown" | "json";
  /** Whether each release opens with its version. Default: unless all of it is unreleased. */
  heading?: boolean;
  /** Default: the configuration's. */
  style?: StyleName;
  /** The source of a Liquid template, in place of a style. */
  template?: string;
  /** A template with its name and partials. @internal */
  templateFile?: Template;
  /** Leaves out what belongs to a whole document, for inserting into one. @internal */
  fragment?: boolean;
  /** Whether the changelog is straight from `generate`, and so has every field. @internal */
  isComplete?: boolean;
}

/** Prints a changelog. Commit text cannot change the document around it. */
export function render(changelog: Changelog, options: RenderOptions = {}): string {
  if (options.format === "json") return [...jsonPieces(changelog)].join("");
  const config = resolveConfig(options.config);
  const model = options.isComplete ? changelog : complete(changelog);
  const heading = options.heading ?? model.releases.some(({ version }) => version !== null);
  const body = renderReleases(model, config, heading, options);

  const { header, footer } = options.fragment ? { header: null, footer: null } : config.output;
  const above = header ? `${printable(header).trim()}\n\n` : "";
  return above + (footer ? `${body.trimEnd()}\n\n${printable(footer).trim()}\n` : body);
}

function renderReleases(
  model: Changelog,
  config: Config,
  heading: boolean,
  options: RenderOptions,
): string {
  const { style = config.output.style, template: source } = options;
  const own =
    options.templateFile ?? (source === undefined ? undefined : { source, name: "template" });
  if (!own && style === "default") return renderDefault(model, config, heading);

  const view = toView(model, config);
  const size = view.releases.reduce((sum, { entries }) => sum + entries.length + 1, 0);
  return printable(
    renderTemplate(own ?? { source: styleSource(style), name: style }, { ...view, heading }, size),
  );
}

/** @internal */
export function styleSource(style: string): string {
  const source = new Map(Object.entries(STYLE_TEMPLATES)).get(style);
  if (source !== undefined) return source;
  const message =
    style === "default" ? "the default style is not a template" : `unknown style ${quote(style)}`;
  throw new MkchlogError(
    "invalid-option",
    message,
    suggest(style, Object.keys(STYLE_TEMPLATES), "styles"),
  );
}
