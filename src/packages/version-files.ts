import { statSync } from "node:fs";
import { basename, join } from "node:path";
import type { VersionFileConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { parseVersion } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";
import { versionField, type VersionField } from "./manifest.js";
import type { SourceFile, WorkTree } from "./source-file.js";
import { readVersion } from "./spelling.js";

/** Only the usual words count as a pre-release, so that `app-1.0.0-linux.zip` keeps its end. */
const ANY_VERSION =
  /(?<!\d\.?)(\d+\.\d+\.\d+(?:-(?:alpha|beta|rc|pre|preview|next|canary|dev|snapshot)(?:\.?\d+)*\b|(?:a|b|rc|\.dev|\.post)\d+)?)(?!\.?\d)/dgi;

/** The version in a file named VERSION, if that is all it holds. */
export function plainVersionFile(files: WorkTree, dir: string): VersionField | null {
  // Where letter case is ignored, this name can also be a folder named version.
  const path = join(dir, "VERSION");
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? null : files.open(path);
  const [field] = file ? versionsIn(file, /^\s*v?(\S+)\s*$/dg) : [];
  return field && parseVersion(field.text) ? field : null;
}

/** The version in a file of `version-files`. Without a pattern, `known` tells it from other numbers. */
export function listedVersionFile(
  files: WorkTree,
  dir: string,
  { path, pattern }: VersionFileConfig,
  known?: string,
): VersionField {
  const file = files.open(join(dir, path));
  if (!file) throw listError(`${path} does not exist`, "correct the path, or remove it");
  const key = !pattern && path.endsWith(".json") ? versionField(file, ["version"], "any") : null;
  if (key) return key;

  const all = versionsIn(file, pattern ?? undefined);
  const exact = new RegExp(`(?<!\\d\\.?)(${escapePattern(known ?? "")})(?!\\.?\\d)`, "dg");
  // A pre-release may have a word that ANY_VERSION lacks.
  const candidates = known?.includes("-")
    ? [...versionsIn(file, exact), ...all.filter(({ text }) => text !== known)]
    : all;
  const same = pattern ? [] : candidates.filter((field) => readVersion(field) === known);
  const found = same.length > 0 ? same : all;
  if (found[0] && found.length === 1) return found[0];
  const lines = found.map(({ range }) => file.text.slice(0, range.start).split("\n").length);
  const problem = found[0]
    ? `${found.length} versions in ${file.name}, in lines ${lines.join(", ")}`
    : `no version in ${file.name}`;
  throw listError(
    `${pattern ? "the pattern finds" : "found"} ${problem}`,
    `give a pattern that matches once, with a group around the version:\n{ path: ${path}, pattern: 'version = "(.+?)"' }`,
  );
}

export function versionsIn(file: SourceFile, pattern = ANY_VERSION): VersionField[] {
  const format = /\.py$|^setup\.cfg$/.test(basename(file.name)) ? "pep440" : "any";
  return [...file.text.matchAll(pattern)].flatMap(({ indices }): VersionField[] => {
    const [start, end] = indices?.groups?.version ?? indices?.[1] ?? [];
    if (start === undefined || end === undefined) return [];
    return [{ file, range: { start, end }, text: file.text.slice(start, end), format }];
  });
}

function listError(problem: string, hint: string): MkchlogError {
  return new MkchlogError("invalid-config", `version-files: ${problem}`, hint);
}
