import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { textAt, valueAt } from "../core/config/json-path.js";
import type { FoundPackage } from "../core/config/source.js";
import { brokenFile, errorMessage, withFileError } from "../core/diagnostics/error.js";
import { wildcardPattern } from "../core/text/wildcards.js";
import { composed } from "../files/paths.js";

type Description = Omit<FoundPackage, "dir">;

const PRIVATE_CLASSIFIER = /["']Private ::/;

/** Every commit waits for this, so it reads only the name, the version and whether the package is published. */
const MANIFESTS: Record<string, (text: string) => Description | null> = {
  "package.json"(text) {
    const json: unknown = JSON.parse(text);
    const isPrivate = String(valueAt(json, "private")) === "true";
    const name = textAt(json, "name");
    return name === null ? null : { name, version: textAt(json, "version"), isPrivate };
  },
  "Cargo.toml": (text) => fromToml(text, "package", /^\s*publish\s*=\s*(?:false|\[\s*\])/m),
  "pyproject.toml": (text) =>
    fromToml(text, "project", PRIVATE_CLASSIFIER) ??
    fromToml(text, "tool\\.poetry", PRIVATE_CLASSIFIER),
  "go.mod": () => ({ name: null, version: null, isPrivate: false }),
};

export const MANIFEST_NAMES = Object.keys(MANIFESTS);

/**
 * The packages in the folders that match `pattern`, from `top`. A private one counts only if it has
 * a changelog, so that examples and tools are left out.
 */
export function findPackagesIn(top: string, pattern: string): FoundPackage[] {
  return matchFolders(top, "", pattern.split("/")).flatMap((dir) => {
    const names = withFileError("read", dir, () => readdirSync(join(top, dir)));
    const all = MANIFEST_NAMES.filter((name) => names.includes(name)).flatMap((name) => {
      const path = `${dir}/${name}`;
      const text = withFileError("read", path, () => readFileSync(join(top, path), "utf8"));
      return describeManifest(name, text, path) ?? [];
    });
    const hasChangelog = () => names.some((name) => /^changelog(?:\.|$)/i.test(name));
    const found = all.find(({ isPrivate }) => !isPrivate) ?? (hasChangelog() ? all[0] : undefined);
    return found ? { ...found, dir } : [];
  });
}

export function describeManifest(name: string, text: string, path: string): Description | null {
  try {
    return MANIFESTS[name]?.(text.replace(/^\uFEFF/, "")) ?? null;
  } catch (error) {
    throw brokenFile(path, errorMessage(error));
  }
}

function fromToml(text: string, table: string, unpublished: RegExp): Description | null {
  const header = String.raw`^([ \t]*)\[[ \t]*${table}[ \t]*\]`;
  const body = new RegExp(String.raw`${header}[^]*?(?=^\1?\[|(?![^]))`, "m").exec(text)?.[0];
  const value = (key: string) =>
    new RegExp(String.raw`^\s*${key}\s*=\s*["']([^"']+)`, "m").exec(body ?? "")?.[1] ?? null;
  const name = value("name");
  return name === null
    ? null
    : { name, version: value("version"), isPrivate: unpublished.test(body ?? "") };
}

function matchFolders(top: string, dir: string, [first, ...rest]: readonly string[]): string[] {
  if (first === undefined) return dir === "" ? [] : [dir];
  if (first === "..") return [];
  if (!first.includes("*")) {
    const next = posix.join(dir, first);
    return existsSync(join(top, next, "/")) ? matchFolders(top, next, rest) : [];
  }
  const pattern = wildcardPattern(first);
  const below = (existsSync(top) ? readdirSync(join(top, dir), { withFileTypes: true }) : [])
    .filter((one) => one.isDirectory() && !/^(?:\.|node_modules$)/.test(one.name))
    .filter(({ name }) => pattern.test(name) || pattern.test(name.normalize()))
    .map(({ name }) => composed(top, posix.join(dir, name)))
    .sort();
  if (first !== "**") return below.flatMap((next) => matchFolders(top, next, rest));
  const deeper = below.flatMap((next) => matchFolders(top, next, [first, ...rest]));
  return [...matchFolders(top, dir, rest), ...deeper];
}
