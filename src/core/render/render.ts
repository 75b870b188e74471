import type { Config } from "../config/config.js";
import type { Changelog } from "../model/changelog.js";
import { printable } from "../text/printable.js";
import { renderDefault } from "./default-style.js";
import { extend } from "./extend.js";
import { renderTemplate, type Template } from "./template.js";
import { toView } from "./view.js";

/** How a changelog is printed as Markdown. */
export interface MarkdownFormat {
  config: Config;
  /** Whether each release opens with its version. */
  heading: boolean;
  /** Null for the default style. */
  template: Template | null;
  /** Whether the caller named a style, which then wins over the form of an existing file. */
  styleIsSet?: boolean;
  /** Whether the default style prints entries with a description as list items, not as headings. */
  listOnly?: boolean;
}

/** The releases between the configuration's header and footer. */
export function renderDocument(changelog: Changelog, format: MarkdownFormat): string {
  const { header, footer } = format.config.output;
  const body = renderReleases(changelog, format, true);
  const above = header ? `${printable(header).trim()}\n\n` : "";
  return above + (footer ? `${body.trimEnd()}\n\n${printable(footer).trim()}\n` : body);
}

/** The releases alone, for a preview or to go into an existing file. */
export function renderReleases(
  changelog: Changelog,
  { config, heading, template, listOnly }: MarkdownFormat,
  document = false,
): string {
  if (template === null) return renderDefault(changelog, config, heading, listOnly);
  const view = toView(changelog, config);
  const size = view.releases.reduce((sum, { entries }) => sum + entries.length + 1, 0);
  return printable(renderTemplate(template, extend(view, { heading, document }), size));
}
