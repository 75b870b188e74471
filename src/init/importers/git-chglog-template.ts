import { chglogData, type ChglogSettings } from "./templates/git-chglog-fields.js";
import { parseGoTemplate, type GoNode } from "./templates/go-parser.js";
import { translateGoTemplate } from "./templates/go-template.js";
import { printLiquid } from "./templates/print-liquid.js";
import { binary, literal, Untranslatable, variable, type TemplateNode } from "./templates/tree.js";
import type { ReadBeside } from "./files-beside.js";
import type { ToolSettings } from "./tool-settings.js";

/** The template of git-chglog. */
export interface ChglogTemplate {
  name: string;
  source: string;
}

/** A first-level heading at the start of a template, with the plain text below it. */
const TITLE = /^\s*# (?:(?!\{\{|\n## |\n<a )[^])*\n/;

/** Null, and reported, if the file cannot be read. */
export function readChglogTemplate(
  tool: ToolSettings,
  readBeside: ReadBeside,
): ChglogTemplate | null {
  const name = tool.text("template") || "CHANGELOG.tpl.md";
  const source = readBeside(name);
  if (source !== null) return { name, source };
  tool.differences.push(
    `template: ${name} is not a UTF-8 file in the work tree; the git-chglog style is used`,
  );
  return null;
}

/**
 * The template as Liquid, or only its title if it cannot be translated. The title becomes `header`,
 * so that it is not repeated with each release that is added to a file.
 */
export function translateChglogTemplate(
  tool: ToolSettings,
  { name, source }: ChglogTemplate,
  settings: ChglogSettings,
): { header: string | undefined; template?: string } {
  const titled = source.replace(/\{\{ *\$?\.Info\.Title *\}\}/, () =>
    settings.title.replace(/\{\{|\n/g, " "),
  );
  const top = TITLE.exec(titled)?.[0] ?? "";
  const header = top.trim() || undefined;
  try {
    const nodes = parseGoTemplate(top ? titled : source).map((node, index): GoNode =>
      index === 0 && node.kind === "text" ? { ...node, text: node.text.slice(top.length) } : node,
    );
    const tree = translateGoTemplate(nodes, (define) => chglogData(settings, define));
    const template = printLiquid(settings.hasUnreleased ? guardUnreleased(tree) : tree);
    if (!settings.hasUnreleased)
      tool.differences.push(
        `template: ${name} has no .Unreleased part; "mkchlog gen" prints unreleased changes like a version, and "gen --all" leaves them out once there is a release`,
      );
    return { header, template };
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    tool.differences.push(`template: ${name}, ${error.message}; the git-chglog style is used`);
    return { header };
  }
}

/**
 * Above the versions, templates print an "Unreleased" heading even without changes. It is left out
 * when a single release is printed, or each release that is added to a file would repeat it.
 */
function guardUnreleased(nodes: TemplateNode[]): TemplateNode[] {
  const end = nodes.findIndex((node) => node.kind === "for" && node.name === "release");
  if (end < 0) return nodes;
  const start = nodes.slice(0, end).findLastIndex(({ kind }) => kind === "assign") + 1;
  const test = binary(
    binary(variable("releases.size"), ">", literal(1)),
    "or",
    binary(variable("versions.size"), "==", literal(0)),
  );
  const branches = [{ test, body: nodes.slice(start, end) }];
  return nodes.toSpliced(start, end - start, { kind: "if", branches, otherwise: [] });
}
