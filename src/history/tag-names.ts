import { posix } from "node:path";
import type { ProjectConfig } from "../core/config/config.js";
import { addTo } from "../core/model/groups.js";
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

/** Returns a function that gives the projects which a tag belongs to, each with the version in it. */
export function projectVersions(
  projects: readonly ProjectConfig[],
): (tagName: string) => Map<ProjectConfig, Version> {
  const taken = new Set(projects.flatMap(({ name, packageName }) => [name, packageName]));
  const byName = new Map<string, ProjectConfig[]>();
  for (const project of projects.filter(({ tagPattern }) => !tagPattern)) {
    const { name, packageName, dirs } = project;
    // Go modules are tagged with their folder, and release-please leaves out a package's scope.
    // A crate's folder often has `_` where its name has `-`.
    const guessed = [...dirs, posix.basename(packageName ?? ""), name.replaceAll("_", "-")];
    for (const one of [name, packageName, ...guessed.filter((other) => !taken.has(other))])
      if (one) addTo(byName, one, project);
  }
  const named = (name: string) => {
    const unscoped = taken.has(name) ? name : name.replace(/^@[^/]+\//, "");
    const withoutPackage = (one: ProjectConfig) => one.name === unscoped && !one.packageName;
    return byName.get(name) ?? byName.get(unscoped)?.filter(withoutPackage) ?? [];
  };
  const withPattern = projects.filter(({ tagPattern }) => tagPattern);

  return (tagName) => {
    const found = new Map<ProjectConfig, Version>();
    for (const project of withPattern) {
      const version = project.tagPattern && matchVersion(tagName, project.tagPattern);
      if (version) found.set(project, version);
    }
    for (const { index } of tagName.matchAll(/[@/_-](?=v?\d)/gi)) {
      const version = parseVersion(tagName.slice(index + 1));
      // In `core-2-v1.0.0` the 2 belongs to the name of another package.
      if (!version || (version.numbers.length === 1 && version.pre !== null)) continue;
      for (const project of named(tagName.slice(0, index)))
        if (!found.has(project)) found.set(project, version);
    }
    return found;
  };
}
