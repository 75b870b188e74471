import type { WrittenReplacement } from "../../core/config/settings.js";
import { printLiquid } from "./templates/print-liquid.js";
import type { TeraContext } from "./templates/tera/fields.js";
import { translateTera } from "./templates/tera/translate.js";
import {
  binary,
  filter,
  literal,
  not,
  Untranslatable,
  variable,
  type Expression,
  type TemplateNode,
} from "./templates/tree.js";
import type { ConvertedConfig } from "./importer.js";
import type { ToolSettings } from "./tool-settings.js";

/** A pattern such as `<REPO>` or `\$REPO`, which stands for text that is filled in at the end. */
const PLACEHOLDER = /^(?:<[A-Z][\w-]*>|\\\$[A-Z]\w*)$/;

const IS_DOCUMENT = variable("document");
const IS_EMPTY = binary(variable("release.entries.size"), "==", literal(0));

/** Without `render_always`, git-cliff prints no empty release. One that goes into a file still needs its heading. */
const SKIP_EMPTY_RELEASE = when(binary(IS_DOCUMENT, "and", IS_EMPTY), [{ kind: "continue" }]);
const FILE_HEADING = when(binary(variable("heading"), "and", not(IS_DOCUMENT)), [
  { kind: "text", text: "## " },
  { kind: "output", value: filter(variable("release.version"), "default", literal("Unreleased")) },
  { kind: "text", text: "\n\n" },
]);

/** Adds git-cliff's header, body, footer and postprocessors as one Liquid template, if it can. */
export function addCliffTemplate(tool: ToolSettings, converted: ConvertedConfig): ConvertedConfig {
  const postprocessors = tool.replacements("changelog.postprocessors");
  const placeholders = postprocessors.filter(({ pattern }) => PLACEHOLDER.test(pattern));
  const fill = (text: string) =>
    placeholders.reduce(
      (result, { pattern, replace }) => result.replaceAll(pattern.replace("\\", ""), () => replace),
      text,
    );
  // A link must be whole before its text is escaped.
  for (const step of converted.settings.conventional?.replacements ?? [])
    step.replace = fill(step.replace);

  const body = translatePart(tool, "body", fill);
  if (!body) return converted;
  const [header, footer] = [
    translatePart(tool, "header", fill),
    translatePart(tool, "footer", fill),
  ];
  // Some projects print their releases in the header, and leave the body empty.
  if (body.length === 0 && !JSON.stringify([header, footer]).includes("releases")) {
    tool.differences.push('changelog.body: it is empty, so the style "git-cliff" is used');
    return converted;
  }
  if (JSON.stringify(body).includes(".commit.trailers"))
    tool.differences.push("commit.footers: only the last paragraph of a message counts as footers");
  const others = postprocessors.filter((step) => !placeholders.includes(step));
  const eachRelease = [
    ...(tool.peek("changelog.render_always") === true ? [] : SKIP_EMPTY_RELEASE),
    ...postprocess(withOptionalHeading(body), others),
  ];
  const template = printLiquid([
    {
      kind: "comment",
      text: "Translated from git-cliff's template. See mkchlog's docs/reference/templates.md.",
    },
    ...onlyInDocument(postprocess(header ?? [], others)),
    { kind: "for", name: "release", list: variable("releases"), body: eachRelease, otherwise: [] },
    ...postprocess(onlyInDocument(footer ?? []), others),
  ]);
  // The template prints all of these itself.
  const unset = {
    style: undefined,
    header: undefined,
    footer: undefined,
    links: undefined,
    replacements: undefined,
  };
  return { ...converted, settings: { ...converted.settings, ...unset }, template };
}

function translatePart(
  tool: ToolSettings,
  part: "header" | "body" | "footer",
  fill: (text: string) => string,
): TemplateNode[] | null {
  const path = `changelog.${part}`;
  const written = tool.peek(path);
  if (typeof written !== "string") return null;
  const lines = written.replace(/\r?\n$/, "").split(/\r?\n/);
  const trims = tool.peek("changelog.trim") !== false;
  const source = trims ? lines.map((line) => line.trim()).join("\n") : written;
  try {
    const nodes = translateTera(fill(source), readContext(tool), part === "body");
    tool.markConverted(path);
    return part === "body" || source === "" ? nodes : [...nodes, { kind: "text", text: "\n" }];
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    const outcome = part === "body" ? 'the style "git-cliff" is used' : `the ${part} is left out`;
    tool.reportUnconverted(path, `${error.message}, so ${outcome}`);
    return null;
  }
}

function readContext(tool: ToolSettings): TeraContext {
  for (const forge of Object.keys(tool.peek("remote") ?? {})) {
    const [owner, repo] = [tool.peek(`remote.${forge}.owner`), tool.peek(`remote.${forge}.repo`)];
    if (typeof owner === "string" && typeof repo === "string" && owner && repo)
      return { remote: { owner, repo } };
  }
  return { remote: null };
}

function postprocess(body: TemplateNode[], steps: readonly WrittenReplacement[]): TemplateNode[] {
  if (body.length === 0 || steps.length === 0) return body;
  const value = steps.reduce(
    (input, { pattern, replace }) =>
      filter(input, "replace_regex", literal(pattern), literal(replace)),
    variable("output"),
  );
  return [
    { kind: "capture", name: "output", body },
    { kind: "output", value },
  ];
}

function when(test: Expression, body: TemplateNode[]): TemplateNode[] {
  return body.length === 0 ? [] : [{ kind: "if", branches: [{ test, body }], otherwise: [] }];
}

/** A release that goes into an existing file brings its link definition, but no header or footer. */
function onlyInDocument(nodes: TemplateNode[]): TemplateNode[] {
  const at = nodes.findIndex((node) => node.kind === "for" && JSON.stringify(node).includes("]: "));
  const definitions = nodes[at];
  if (!definitions) return when(IS_DOCUMENT, nodes);
  return [
    ...when(IS_DOCUMENT, nodes.slice(0, at)),
    definitions,
    ...when(IS_DOCUMENT, nodes.slice(at + 1)),
  ];
}

/** Most bodies open with `if version`, which prints the heading and nothing else. */
function withOptionalHeading(body: TemplateNode[]): TemplateNode[] {
  // Without its version, a release could not go into a changelog file.
  if (!JSON.stringify(body).includes("release.name")) return [...FILE_HEADING, ...body];
  const first = body.find((node) => node.kind === "if" || node.kind === "for");
  const opensHeading = (nodes: TemplateNode[]): boolean => {
    const node = nodes.find((one) => one.kind !== "text" || one.text.trim() !== "");
    if (node?.kind === "if") return node.branches.every((branch) => opensHeading(branch.body));
    return node?.kind === "text" && /^\s*#{1,3} /.test(node.text);
  };
  if (!first || !opensHeading([first]) || !JSON.stringify(first).includes("release.name"))
    return body;
  if (/"kind":"(?:for|assign|capture)"/.test(JSON.stringify(first))) return body;
  return body.flatMap((node) => (node === first ? when(variable("heading"), [node]) : node));
}
