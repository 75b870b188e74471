import { posix } from "node:path";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { parseVersion, VERSION, type Version } from "../core/model/version.js";

/** A tag's name in two parts: `core-v1.2.0` has the prefix `core-`. */
export interface TagName {
  prefix: string;
  version: Version;
}

const PREFIXED = new RegExp(String.raw`^(.+?[@/_-])(?=v?\d+\.\d)(v?${VERSION})$`, "i");
const TRAILING_VERSION = new RegExp(String.raw`(?<![\d.])(?=\d+\.\d|\d{4}-|\d+$)${VERSION}$`, "i");

/** Null for a name that does not look like a version. */
export function splitTagName(name: string): TagName | null {
  const plain = plainVersion(name);
  if (plain) return { prefix: "", version: plain };
  const [, prefix, text] = PREFIXED.exec(name) ?? [];
  const version = text === undefined ? null : parseVersion(text);
  return prefix !== undefined && version ? { prefix, version } : null;
}

/** A lone number is a version only with a `v` or as a date; `123` is as likely a build or an issue. */
function plainVersion(name: string): Version | null {
  const version = parseVersion(name);
  if (version?.numbers.length !== 1) return version;
  return /^(?:v\d+|(?:19|20)\d{6})$/i.test(name) ? version : null;
}

/** The version in a tag that `tag-pattern` takes; null for any other tag. */
export function matchVersion(name: string, pattern: RegExp): Version | null {
  const match = pattern.exec(name);
  if (!match) return null;
  const { major, minor, patch, pre, meta, version }: Record<string, string | undefined> =
    match.groups ?? {};
  const numbers = [major, minor, patch].filter((part) => part !== undefined).join(".");
  const text = numbers
    ? numbers + (pre ? `-${pre.replace(/^[.-]/, "")}` : "") + (meta ? `+${meta}` : "")
    : version;
  return (
    parseVersion(text ?? TRAILING_VERSION.exec(name)?.[0] ?? "") ?? {
      text: text ?? name,
      numbers: [],
      pre: null,
    }
  );
}

/** Returns a function that gives the version in a tag of this project, and null for any other tag. */
export function projectVersions(
  project: ProjectConfig,
  config: Config,
): (tagName: string) => Version | null {
  const { tagPattern, packageName } = project;
  if (tagPattern) return (tagName) => matchVersion(tagName, tagPattern);
  const others = config.projects.list.filter(({ name }) => name !== project.name);
  const taken = new Set(others.flatMap((other) => [other.name, other.packageName]));
  // Go modules are tagged with their folder, and release-please leaves out a package's scope.
  // A crate's folder often has `_` where its name has `-`.
  const guessed = [
    ...project.dirs,
    posix.basename(packageName ?? ""),
    project.name.replaceAll("_", "-"),
  ];
  const names = [project.name, packageName ?? "", ...guessed.filter((name) => !taken.has(name))];
  const known = [...new Set(names)].filter(Boolean);

  return (tagName) => {
    const scope = packageName === null ? (/^@[^/]+\//.exec(tagName)?.[0] ?? "") : "";
    const scoped = scope !== "" && !taken.has(scope + project.name) ? [scope + project.name] : [];
    for (const name of [...known, ...scoped]) {
      if (!tagName.startsWith(name) || !/[@/_-]/.test(tagName.charAt(name.length))) continue;
      const version = parseVersion(tagName.slice(name.length + 1));
      // In `core-2-v1.0.0` the 2 belongs to the name of another package.
      if (version && (version.numbers.length > 1 || version.pre === null)) return version;
    }
    return null;
  };
}
