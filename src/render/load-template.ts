import { realpathSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import type { Config } from "../config/config.js";
import { readSettingsFile } from "../config/load.js";
import { fileInProject } from "../config/project-file.js";
import { MkchlogError } from "../diagnostics/error.js";
import { isInside } from "../files/paths.js";
import type { Template } from "./template.js";
import { decodeText } from "../text/decode.js";

/** The template that the flags or the configuration ask for, if any. */
export function loadTemplate(
  flags: { template?: string; style?: string },
  config: Config,
): Template | undefined {
  const name = flags.template ?? (flags.style === undefined ? config.output.template : null);
  if (name === null) return undefined;
  const path = flags.template ?? fileInProject(config, name, "template");
  const source = decodeText(readSettingsFile(path, name));
  if (flags.template === undefined && !isLiquid(path)) {
    throw new MkchlogError(
      "invalid-config",
      `the template ${name} is not a .liquid file`,
      "rename it, or name it with --template",
    );
  }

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

/** The folder may be the top of the repository, with `.env` in it; a pull request must not print that. */
function isLiquid(path: string): boolean {
  return extname(realpathSync(path)) === ".liquid";
}
