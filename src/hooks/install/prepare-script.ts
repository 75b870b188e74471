import { parseTree, type Node } from "jsonc-parser/lib/esm/main.js";
import { errorMessage, MkchlogError } from "../../core/diagnostics/error.js";
import { isRecord } from "../../core/config/json-path.js";

export const SETUP_ARGUMENTS = ["install-hooks", "--husky", "--clone-only"];
/** It must not fail where mkchlog is not installed (`--omit=dev`) or there is no repository. */
const COMMAND = `mkchlog ${SETUP_ARGUMENTS.join(" ")} || exit 0`;
const APPENDED = ` && (${COMMAND})`;

/** The scripts that a package manager runs after it has installed a project's packages. */
export const INSTALL_SCRIPTS = ["prepare", "postinstall"] as const;
type InstallScript = (typeof INSTALL_SCRIPTS)[number];

export interface PackageJson {
  private?: unknown;
  scripts?: Record<string, string | undefined>;
  dependencies?: object;
  devDependencies?: object;
}

export function parseManifest(text: string, name: string): PackageJson {
  try {
    const manifest: unknown = JSON.parse(text.trim());
    if (!isRecord(manifest)) throw new Error("it must be an object");
    const { scripts = {} } = manifest;
    if (!isRecord(scripts)) throw new Error('"scripts" must be an object');
    const wrong = INSTALL_SCRIPTS.find((key) => key in scripts && typeof scripts[key] !== "string");
    if (wrong) throw new Error(`the script "${wrong}" must be a string`);
    return manifest;
  } catch (error) {
    throw new MkchlogError(
      "cannot-install",
      `${name} is not valid JSON for a package: ${errorMessage(error)}`,
      "fix it, or use: mkchlog install-hooks --plain",
    );
  }
}

/** Whether installing the project's packages also sets up husky. */
export function setsUpHusky({ scripts = {} }: PackageJson): boolean {
  return INSTALL_SCRIPTS.some((name) => scripts[name]?.includes("husky"));
}

/** Adds our command to a script. It only inserts text, so the rest stays as it is written. */
export function withSetupCommand(text: string, name: InstallScript): string {
  const { root, scripts, script } = locate(text, name);
  const old = script && valueOf(script);
  if (old) {
    if (String(old.value).includes(COMMAND)) return text;
    if (String(old.value).trim() === "") return splice(text, end(old) - 1, end(old) - 1, COMMAND);
    return splice(text, end(old) - 1, end(old) - 1, APPENDED);
  }
  const newline = /\r?\n/.exec(text.slice(root.offset, end(root)))?.[0] ?? "";
  const indent = newline && (/^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ");
  const line = (depth: number) => newline + indent.repeat(depth);
  const property = `"${name}": "${COMMAND}"`;
  return scripts
    ? withProperty(text, valueOf(scripts), property, line(2), line(1))
    : withProperty(text, root, `"scripts": {${line(2)}${property}${line(1)}}`, line(1), line(0));
}

/** The reverse of `withSetupCommand`. */
export function withoutSetupCommand(text: string, name: InstallScript): string {
  const { scripts, script } = locate(text, name);
  if (!scripts || !script) return text;
  if (valueOf(script).value === COMMAND)
    return withoutProperty(text, valueOf(scripts).children?.length === 1 ? scripts : script);
  const written = text.slice(script.offset, end(script));
  return splice(text, script.offset, end(script), written.replace(APPENDED, ""));
}

function locate(text: string, name: InstallScript) {
  const root = parseTree(text.replace(/^\uFEFF/, " "));
  if (!root) throw new TypeError("the text was not checked with parseManifest");
  // Of two properties with one name, JSON.parse takes the last.
  const find = (object: Node, key: string) =>
    object.children?.filter(({ children }) => children?.[0]?.value === key).at(-1);
  const scripts = find(root, "scripts");
  return { root, scripts, script: scripts && find(valueOf(scripts), name) };
}

function withProperty(
  text: string,
  object: Node,
  property: string,
  spaceBefore: string,
  spaceAfter: string,
): string {
  const last = object.children?.at(-1);
  if (!last)
    return splice(text, object.offset + 1, end(object) - 1, spaceBefore + property + spaceAfter);
  const space = text.slice(text.slice(0, last.offset).trimEnd().length, last.offset);
  return splice(text, end(last), end(last), `,${space}${property}`);
}

function withoutProperty(text: string, property: Node): string {
  const object = property.parent ?? property;
  const siblings = object.children ?? [];
  const index = siblings.indexOf(property);
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  if (previous) return splice(text, end(previous), end(property), "");
  if (next) return splice(text, property.offset, next.offset, "");
  return splice(text, object.offset + 1, end(object) - 1, "");
}

function valueOf(property: Node): Node {
  return property.children?.[1] ?? property;
}

function end({ offset, length }: Node): number {
  return offset + length;
}

function splice(text: string, from: number, to: number, inserted: string): string {
  return text.slice(0, from) + inserted + text.slice(to);
}
