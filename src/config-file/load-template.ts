import { isUtf8 } from "node:buffer";
import { realpathSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import type { Config } from "../core/config/config.js";
import { readSettingsFile } from "./load.js";
import { fileInProject } from "./project-file.js";
import { configError } from "../core/config/source.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { isInside } from "../files/paths.js";
import { pickTemplate } from "../core/render/styles.js";
import type { Template } from "../core/render/template.js";
import { decodeText, detectEncoding } from "../files/decode.js";

/** What a caller can name in place of the configuration's layout. The first one given wins. */
export interface TemplateChoice {
  /** Liquid source. */
  template?: string | undefined;
  templateFile?: string | undefined;
  style?: string | undefined;
}

/** The template to print with, or null for the default style. */
export function chooseTemplate(config: Config, choice: TemplateChoice): Template | null {
  return choice.template === undefined && choice.templateFile !== undefined
    ? readTemplate(choice.templateFile, choice.templateFile)
    : pickTemplate(config, choice, readConfiguredTemplate);
}

export function readConfiguredTemplate(config: Config, name: string): Template {
  const path = fileInProject(config, name, "template");
  const template = readTemplate(path, name);
  if (isLiquid(path)) return template;
  throw new MkchlogError(
    "invalid-config",
    `the template ${name} is not a .liquid file`,
    "rename it so that it ends in .liquid",
  );
}

function readTemplate(path: string, name: string): Template {
  const source = decodeTemplate(readSettingsFile(path, name), name);

  function readPartial(included: string): string {
    const partial = resolve(
      dirname(path),
      extname(included) === "" ? `${included}.liquid` : included,
    );
    const bytes = isInside(partial, resolve(dirname(path)))
      ? readSettingsFile(partial, included)
      : null;
    if (bytes && isLiquid(partial) && isInside(realpathSync(partial), realpathSync(dirname(path))))
      return decodeTemplate(bytes, included);
    throw new Error(`${included} is not a .liquid file in the template's folder`);
  }
  return { source, name, readPartial };
}

/** The bytes of a legacy code page do not say which page it is, so any reading of them is a guess. */
function decodeTemplate(bytes: Buffer, name: string): string {
  if (detectEncoding(bytes) !== "latin1") return decodeText(bytes);
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  throw configError(
    `${name}:${line}`,
    "this text is not UTF-8, and its encoding is unknown",
    "save the file as UTF-8",
  );
}

/** Only `.liquid` files count, so that a pull request cannot use `.env` as a template and print it. */
function isLiquid(path: string): boolean {
  return extname(realpathSync(path)) === ".liquid";
}
