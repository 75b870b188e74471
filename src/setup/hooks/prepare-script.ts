import { applyEdits, modify } from "jsonc-parser/lib/esm/main.js";
import { errorMessage, MkchlogError } from "../../diagnostics/error.js";

/** It must not fail where mkchlog is not installed (`--omit=dev`) or there is no repository. */
const COMMAND = "mkchlog install-hooks --husky --clone-only || exit 0";
const APPENDED = ` && (${COMMAND})`;

interface PackageJson {
  scripts?: Record<string, string | undefined>;
  dependencies?: object;
  devDependencies?: object;
}

export function parseManifest(text: string, name: string): PackageJson {
  try {
    return { ...(JSON.parse(text.trim()) as PackageJson) };
  } catch (error) {
    throw new MkchlogError(
      "cannot-install",
      `${name} is not valid JSON: ${errorMessage(error)}`,
      "fix it, or use: mkchlog install-hooks --plain",
    );
  }
}

/** Whether installing the project's packages also sets up husky. */
export function setsUpHusky({ scripts = {} }: PackageJson): boolean {
  return [scripts.prepare, scripts.postinstall].some((script) => script?.includes("husky"));
}

export function withPrepare(text: string, { scripts }: PackageJson): string {
  return setPrepare(text, scripts?.prepare ? scripts.prepare + APPENDED : COMMAND);
}

export function withoutPrepare(text: string, { scripts }: PackageJson): string {
  const prepare = scripts?.prepare ?? "";
  if (!prepare.includes(COMMAND)) return text;
  return setPrepare(text, prepare === COMMAND ? undefined : prepare.replace(APPENDED, ""));
}

/** Changes that one value, and leaves the rest of the file as it is written. */
function setPrepare(text: string, value: string | undefined): string {
  const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const json = text.slice(bom.length);
  const indent = /^[ \t]+(?=")/m.exec(json)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent !== "\t", tabSize: indent.length };
  return bom + applyEdits(json, modify(json, ["scripts", "prepare"], value, { formattingOptions }));
}
