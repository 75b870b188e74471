import { realpathSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import type { Config } from "../config/config.js";
import { readSettingsFile } from "../config/load.js";
import { fileInProject } from "../config/project-file.js";
import { MkchlogError } from "../diagnostics/error.js";
import { isInside } from "../files/paths.js";
import { styleSource } from "./styles.js";
import type { Template } from "./template.js";
import { decodeText } from "../text/decode.js";

/** What a caller can name in place of the configuration's layout. The first one given wins. */
export interface TemplateChoice {
  /** Liquid source. */
  template?: string | undefined;
  templateFile?: string | undefined;
  style?: string | undefined;
}

/** The template to print with, or null for the default style. */
export function chooseTemplate(config: Config, choice: TemplateChoice): Template | null {
  if (choice.template !== undefined) return { source: choice.template, name: "template" };
  if (choice.templateFile !== undefined)
    return readTemplate(choice.templateFile, choice.templateFile);
  const name = config.output.template;
  if (choice.style === undefined && name !== null) return readConfiguredTemplate(config, name);
  const { style = config.output.style } = choice;
  return style === "default" ? null : { source: styleSource(style), name: style };
}

function readConfiguredTemplate(config: Config, name: string): Template {
  const path = fileInProject(config, name, "template");
  const template = readTemplate(path, name);
  if (isLiquid(path)) return template;
  throw new MkchlogError(
    "invalid-config",
    `the template ${name} is not a .liquid file`,
    "rename it, or name it with --template",
  );
}

function readTemplate(path: string, name: string): Template {
  const source = decodeText(readSettingsFile(path, name));

  function readPartial(included: string): string {
    const partial = resolve(
      dirname(path),
      extname(included) === "" ? `${included}.liquid` : included,
    );
    const bytes = isInside(partial, resolve(dirname(path)))
      ? readSettingsFile(partial, included)
      : null;
    if (bytes && isLiquid(partial) && isInside(realpathSync(partial), realpathSync(dirname(path))))
      return decodeText(bytes);
    throw new Error(`${included} is not a .liquid file in the template's folder`);
  }
  return { source, name, readPartial };
}

/** Only `.liquid` files count, so that a pull request cannot use `.env` as a template and print it. */
function isLiquid(path: string): boolean {
  return extname(realpathSync(path)) === ".liquid";
}
