import { MkchlogError } from "../diagnostics/error.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import type { Config } from "../config/config.js";
import type { Template } from "./template.js";
import type { StyleName } from "../config/settings.js";
import clogs from "./styles/clogs.liquid?text";
import gitChangelog from "./styles/git-changelog.liquid?text";
import gitChglog from "./styles/git-chglog.liquid?text";
import gitCliff from "./styles/git-cliff.liquid?text";
import gitlab from "./styles/gitlab.liquid?text";
import keepachangelog from "./styles/keepachangelog.liquid?text";

/** The source of every style but the default. */
export const STYLE_TEMPLATES: Record<Exclude<StyleName, "default">, string> = {
  keepachangelog,
  clogs,
  gitlab,
  "git-cliff": gitCliff,
  "git-chglog": gitChglog,
  "git-changelog": gitChangelog,
};

/** Gives the template file that a configuration names. */
export type TemplateReader = (config: Config, name: string) => Template;

/** The template to print with, or null for the default style. The caller's choice wins. */
export function pickTemplate(
  config: Config,
  choice: { template?: string | undefined; style?: string | undefined },
  read: TemplateReader,
): Template | null {
  if (choice.template !== undefined) return { source: choice.template, name: "template" };
  const name = config.output.template;
  if (choice.style === undefined && name !== null) return read(config, name);
  const { style = config.output.style } = choice;
  return style === "default" ? null : { source: styleSource(style), name: style };
}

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
